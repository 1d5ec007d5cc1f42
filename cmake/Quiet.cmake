# On ARM, GCC notes at every interval passed by value that GCC 9 would pass it otherwise, and no
# pragma stops that. One installation serves all processors, so this runs in the user's build.
function(boxwood_quiet target)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64")
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_COMPILE_OPTIONS
      $<BUILD_INTERFACE:$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-psabi>>)
  endif()
  # On Windows, GCC aligns the stack to only 16 bytes, yet moves AVX registers there as if it did more.
  if(MINGW AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_COMPILE_OPTIONS
      $<BUILD_INTERFACE:$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wa$<COMMA>-muse-unaligned-vector-move>>)
  endif()
endfunction()

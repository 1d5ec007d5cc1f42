# How Boxwood's own programs are compiled. None of this reaches a user of boxwood::boxwood.

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
endif()

add_library(boxwood_warnings INTERFACE)
target_compile_options(boxwood_warnings INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${BOXWOOD_WERROR}>:-Werror>)

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 sees an overlap in "text" + std::string, depending on what it inlines. The command uses the
  # whole library and keeps the warning, so that it cannot reach users unseen.
  set(is_command $<STREQUAL:$<TARGET_PROPERTY:NAME>,boxwood_command_parts>)
  target_compile_options(boxwood_warnings INTERFACE $<$<NOT:${is_command}>:-Wno-restrict>)
endif()

add_library(boxwood_program INTERFACE)
target_link_libraries(boxwood_program INTERFACE boxwood::boxwood boxwood_warnings)

if(BOXWOOD_NATIVE)
  include(CheckCXXCompilerFlag)
  check_cxx_compiler_flag(-march=native BOXWOOD_HAS_MARCH_NATIVE)
  if(BOXWOOD_HAS_MARCH_NATIVE)
    target_compile_options(boxwood_program INTERFACE -march=native)
  endif()
endif()

if(BOXWOOD_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(boxwood_program INTERFACE ${sanitizers} -D_GLIBCXX_ASSERTIONS
    -D_LIBCPP_ENABLE_ASSERTIONS)
  target_link_options(boxwood_program INTERFACE ${sanitizers})
endif()

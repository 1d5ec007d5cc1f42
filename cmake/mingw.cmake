# A toolchain file: builds for 64-bit Windows with Debian's MinGW-w64, and tests under Wine.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)

# The programs then need no DLL of the compiler's.
set(CMAKE_EXE_LINKER_FLAGS_INIT -static)

# Boost, Catch2 and CLI11 are found in /usr/include, whose other headers are Linux's and must stay
# unseen. So they are reached through links, and CMake is told, once it has tried the compiler, that
# it need not name that folder.
set(host_headers ${CMAKE_BINARY_DIR}/host-headers)
file(MAKE_DIRECTORY ${host_headers})
foreach(library IN ITEMS boost catch2 CLI)
  file(CREATE_LINK /usr/include/${library} ${host_headers}/${library} SYMBOLIC)
endforeach()
set(CMAKE_CXX_STANDARD_INCLUDE_DIRECTORIES ${host_headers})
set(CMAKE_PROJECT_boxwood_INCLUDE ${CMAKE_CURRENT_LIST_FILE})
list(APPEND CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES /usr/include)

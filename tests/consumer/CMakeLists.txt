# A user's project. It fetches Boxwood if BOXWOOD_URL is given, and otherwise finds it installed.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(BOXWOOD_URL)
  include(FetchContent)
  FetchContent_Declare(boxwood GIT_REPOSITORY ${BOXWOOD_URL} GIT_TAG ${BOXWOOD_TAG})
  FetchContent_MakeAvailable(boxwood)
else()
  find_package(boxwood ${BOXWOOD_VERSION} REQUIRED)
endif()

set(LIBRARY boxwood CACHE STRING "boxwood or compiled")
add_executable(consumer ${SOURCE})
target_link_libraries(consumer PRIVATE boxwood::${LIBRARY})
target_compile_options(consumer PRIVATE -Wall -Wextra -Wpedantic -Werror -fno-fast-math)

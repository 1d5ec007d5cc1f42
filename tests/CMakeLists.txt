find_package(Catch2 2.13 REQUIRED)

add_library(catch_main STATIC main.cpp)
target_include_directories(catch_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(catch_main PUBLIC Catch2::Catch2)
target_compile_features(catch_main PUBLIC cxx_std_20)
target_compile_options(catch_main PRIVATE -O0)

# boxwood_test(NAME SOURCES...) makes the program test_NAME and registers it with CTest.
function(boxwood_test name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE catch_main boxwood_program)
  # Tests run briefly and compile slowly. The rounding tests try the other levels.
  target_compile_options(test_${name} PRIVATE -O1)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

foreach(folder interval io)
  add_subdirectory(${folder})
endforeach()

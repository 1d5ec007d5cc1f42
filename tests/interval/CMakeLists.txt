# Every rule in every kernel, compiled once for the two programs that check them against MPFR.
add_library(interval_operations STATIC operations.cpp)
target_link_libraries(interval_operations PUBLIC boxwood_program mpfr_oracle)
target_compile_options(interval_operations PUBLIC ${test_optimisation})

boxwood_test(interval accuracy.cpp conformance.cpp decimal.cpp interval.cpp kernel.cpp union.cpp)
target_link_libraries(test_interval PRIVATE interval_operations)

# The vectors are not part of the project, so CTest does not run this: give it their folder.
add_executable(itf1788 itf1788.cpp)
target_link_libraries(itf1788 PRIVATE interval_operations)

# These get only what a user's program gets from boxwood::boxwood, and the given options.
function(boxwood_rounding_test name)
  add_executable(test_rounding_${name} rounding.cpp)
  target_link_libraries(test_rounding_${name} PRIVATE boxwood::boxwood boxwood_warnings catch_main)
  target_compile_options(test_rounding_${name} PRIVATE ${ARGN})
  add_test(NAME rounding_${name} COMMAND test_rounding_${name})
  add_dependencies(tested test_rounding_${name})
endfunction()

include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native BOXWOOD_HAS_MARCH_NATIVE)
boxwood_rounding_test(O0 -O0)
boxwood_rounding_test(O2 -O2)
boxwood_rounding_test(O3 -O3 $<$<BOOL:${BOXWOOD_HAS_MARCH_NATIVE}>:-march=native>)

add_test(NAME fast_math_is_refused
  COMMAND ${CMAKE_CXX_COMPILER} ${CMAKE_CXX20_STANDARD_COMPILE_OPTION} -ffast-math -fsyntax-only
          -x c++ ${PROJECT_SOURCE_DIR}/include/boxwood/interval/scalar.hpp)
set_tests_properties(fast_math_is_refused PROPERTIES
  PASS_REGULAR_EXPRESSION "error[^\n]*Boxwood needs IEEE 754 arithmetic")

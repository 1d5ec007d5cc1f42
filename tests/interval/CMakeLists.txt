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

# boxwood_flags_test(NAME OUTCOME ARGUMENTS...) builds flags.cpp as a user would, and runs it.
function(boxwood_flags_test name outcome)
  add_test(NAME flags_${name} COMMAND sh -c "\"$@\" -o \"$0\" && \"./$0\"" flags_${name}
    ${compile_alone} -O1 -w -Wfatal-errors ${CMAKE_CURRENT_SOURCE_DIR}/flags.cpp ${ARGN})
  set_tests_properties(flags_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${outcome}")
endfunction()

set(refused "Boxwood needs IEEE 754 arithmetic")
set(right "all answers are right")
boxwood_flags_test(fast_math "${refused}" -ffast-math)
boxwood_flags_test(fast_but_infinite "${refused}" -ffast-math -fno-finite-math-only)
boxwood_flags_test(finite "${refused}" -ffinite-math-only)
boxwood_flags_test(unsafe "${refused}" -funsafe-math-optimizations)
boxwood_flags_test(associative "${refused}" -fassociative-math -fno-signed-zeros -fno-trapping-math)
boxwood_flags_test(reciprocal "${refused}" -freciprocal-math)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

set(harmless -O2 -ffp-contract=fast -fno-trapping-math -fno-math-errno
  $<$<BOOL:${BOXWOOD_HAS_MARCH_NATIVE}>:-march=native>)
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  boxwood_flags_test(harmless "${right}" ${harmless})
  boxwood_flags_test(unsigned_zeros "${refused}" -fno-signed-zeros)
  boxwood_flags_test(approximate "${refused}" -fapprox-func)
  boxwood_flags_test(no_subnormals "${refused}|${right}" -O2 -fdenormal-fp-math=preserve-sign)
  boxwood_flags_test(no_nans "${refused}" -fno-honor-nans)
  boxwood_flags_test(no_infinities "${refused}" -fno-honor-infinities)
else()
  boxwood_flags_test(harmless "${right}" ${harmless} -fno-signed-zeros)
  boxwood_flags_test(single_constants "${refused}" -fsingle-precision-constant)
  boxwood_flags_test(pragma_before "${refused}" -DPRAGMA_BEFORE)
  boxwood_flags_test(pragma_after "${refused}|${right}" -O2 -DPRAGMA_AFTER)
  boxwood_flags_test(pragma_elsewhere "${refused}" ${CMAKE_CURRENT_SOURCE_DIR}/unsafe_file.cpp)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    boxwood_flags_test(x87 "${refused}" -mfpmath=387)
    boxwood_flags_test(x87_and_sse "${refused}" -mfpmath=both)
  endif()
endif()

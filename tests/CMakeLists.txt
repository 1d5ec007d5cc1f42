find_package(Catch2 REQUIRED) # 2.13 or 3: each refuses a request for the other
find_path(MPFR_INCLUDE_DIR mpfr.h REQUIRED)
find_library(MPFR_LIBRARY mpfr REQUIRED)

add_library(mpfr_oracle INTERFACE)
target_include_directories(mpfr_oracle SYSTEM INTERFACE ${MPFR_INCLUDE_DIR})
target_link_libraries(mpfr_oracle INTERFACE ${MPFR_LIBRARY})

# Tests run briefly and compile slowly. The rounding tests try the other levels.
set(test_optimisation -Og)

add_library(catch_main STATIC main.cpp)
target_include_directories(catch_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(catch_main PUBLIC Catch2::Catch2)
target_compile_features(catch_main PUBLIC cxx_std_20)
target_compile_options(catch_main PRIVATE -O0)

# boxwood_test(NAME SOURCES...) makes the program test_NAME and registers it with CTest.
# Its sources are compiled as one, so that the templates are instantiated once.
function(boxwood_test name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE catch_main boxwood_program)
  target_compile_options(test_${name} PRIVATE ${test_optimisation})
  set_target_properties(test_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_definitions(test_${name} PRIVATE $<$<BOOL:${BOXWOOD_SANITIZE}>:BOXWOOD_SANITIZED>)
  add_test(NAME ${name} COMMAND test_${name})
  add_dependencies(tested test_${name})
endfunction()

# The compiler as a user would call it, for tests of what it says.
get_target_property(boost_headers Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
set(compile_alone ${CMAKE_CXX_COMPILER} ${CMAKE_CXX20_STANDARD_COMPILE_OPTION}
  -I${PROJECT_SOURCE_DIR}/include -idirafter ${boost_headers})

add_subdirectory(interval)
add_subdirectory(model)

boxwood_test(algebra algebra/linear.cpp algebra/numbers.cpp algebra/root_bound.cpp)

boxwood_test(io
  io/csv.cpp io/json.cpp io/json_reader.cpp io/minibex_meaning.cpp io/minibex_refusals.cpp io/svg.cpp
  io/derivatives.cpp io/oversized.cpp io/reading_modes.cpp io/realpaver.cpp search/queries.cpp)

boxwood_test(solver
  tape/evaluator.cpp
  domain/extreme_vertices.cpp domain/parallelepiped.cpp
  contract/complementary_boxing.cpp contract/contractors.cpp contract/parametric.cpp
  contract/homotopy.cpp contract/linear_relaxation.cpp contract/shaving.cpp
  search/branch_and_prune.cpp search/candidates.cpp search/most_distant.cpp search/resumption.cpp search/top_search.cpp
  strategy/dmbc.cpp strategy/manifolds.cpp strategy/max_ncsp.cpp strategy/properties.cpp
  strategy/discrete.cpp strategy/fixed.cpp strategy/logic.cpp strategy/pilot.cpp
  strategy/large_systems.cpp strategy/roots.cpp strategy/uca.cpp)
target_link_libraries(test_solver PRIVATE mpfr_oracle)

boxwood_test(everyday search/moderate_first.cpp strategy/far.cpp strategy/scale.cpp)
target_link_libraries(test_everyday PRIVATE mpfr_oracle)

boxwood_test(policies policies/trust.cpp policies/interface.cpp policies/stopping.cpp
  policies/wrapping.cpp)

boxwood_test(threads search/threads.cpp)

boxwood_test(allocations search/allocations.cpp)

# These spend their time in the library, which is optimised. The others test the headers alone.
foreach(name algebra allocations everyday io policies solver threads)
  # It comes first, or ASan would meet Catch's copies of std::vector, which it does not watch.
  get_target_property(others test_${name} LINK_LIBRARIES)
  set_property(TARGET test_${name} PROPERTY LINK_LIBRARIES boxwood::compiled boxwood_double ${others})
  target_compile_options(test_${name} PRIVATE -O0)
endforeach()

# One source for two instruction sets. Unoptimised, the two share every inline function.
add_executable(test_linking linking/main.cpp)
target_link_libraries(test_linking PRIVATE catch_main boxwood::boxwood boxwood_warnings)
target_compile_options(test_linking PRIVATE -O0)
foreach(unit plain native)
  add_library(${unit}_unit OBJECT linking/unit.cpp)
  target_compile_definitions(${unit}_unit PRIVATE UNIT=${unit}_unit)
  target_compile_options(${unit}_unit PRIVATE -O0)
  target_link_libraries(${unit}_unit PRIVATE boxwood::boxwood boxwood_warnings)
  target_link_libraries(test_linking PRIVATE ${unit}_unit)
endforeach()
target_compile_options(native_unit PRIVATE $<$<BOOL:${BOXWOOD_HAS_MARCH_NATIVE}>:-march=native>)
add_test(NAME linking COMMAND test_linking)
add_dependencies(tested test_linking)

if(TARGET boxwood_command)
  add_dependencies(tested boxwood_command)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  add_test(NAME command COMMAND Python3::Interpreter
    ${CMAKE_CURRENT_SOURCE_DIR}/command/test_command.py $<TARGET_FILE:boxwood_command>)
  add_test(NAME summary COMMAND Python3::Interpreter
    ${CMAKE_CURRENT_SOURCE_DIR}/command/test_summary.py $<TARGET_FILE:boxwood_command>)

  add_test(NAME mistakes COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/policies/mistakes.py
    ${CMAKE_CXX_COMPILER} ${CMAKE_CXX20_STANDARD_COMPILE_OPTION} -DBOXWOOD_COMPILED
    "-I$<JOIN:$<TARGET_PROPERTY:boxwood,INTERFACE_INCLUDE_DIRECTORIES>,;-I>" COMMAND_EXPAND_LISTS)
  add_subdirectory(docs)
  add_subdirectory(command)

  set(cluster "")
  if(TARGET boxwood_mpi AND NOT BOXWOOD_SANITIZE)
    add_dependencies(tested boxwood_mpi)
    set(cluster ${MPIEXEC_EXECUTABLE} $<TARGET_FILE:boxwood_mpi>)
  endif()
  add_test(NAME long_runs COMMAND Python3::Interpreter
    ${CMAKE_CURRENT_SOURCE_DIR}/command/test_long_runs.py $<TARGET_FILE:boxwood_command> ${cluster})
  if(BOXWOOD_SANITIZE)
    set_tests_properties(long_runs PROPERTIES ENVIRONMENT BOXWOOD_SANITIZED=1)
  endif()
endif()

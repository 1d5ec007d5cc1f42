boxwood_test(checkpoint checkpoint.cpp)
target_link_libraries(test_checkpoint PRIVATE boxwood_double)

if(WIN32 AND CMAKE_CROSSCOMPILING_EMULATOR)
  add_test(NAME windows COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/test_windows.py
    ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:boxwood_command>)
endif()

# The mocks are preloaded into the command, which takes Linux.
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  return()
endif()

add_library(mock_system MODULE mock_system.cpp)
target_link_libraries(mock_system PRIVATE boxwood_warnings catch_main)
add_dependencies(tested mock_system)
set(environment MOCK_SYSTEM=$<TARGET_FILE:mock_system>)
if(BOXWOOD_SANITIZE)
  list(APPEND environment BOXWOOD_SANITIZED=1 ASAN_OPTIONS=verify_asan_link_order=0)
endif()

set(cluster "")
if(TARGET boxwood_mpi AND NOT BOXWOOD_SANITIZE)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  add_library(mock_mpi MODULE mock_mpi.cpp)
  target_link_libraries(mock_mpi PRIVATE boxwood_warnings MPI::MPI_CXX)
  add_executable(cluster_user cluster_user.cpp)
  target_link_libraries(cluster_user PRIVATE boxwood_program boxwood::compiled MPI::MPI_CXX)
  target_compile_options(cluster_user PRIVATE -O0)
  add_dependencies(tested mock_mpi cluster_user)
  list(APPEND environment MOCK_MPI=$<TARGET_FILE:mock_mpi> CLUSTER_USER=$<TARGET_FILE:cluster_user>)
  set(cluster ${MPIEXEC_EXECUTABLE} $<TARGET_FILE:boxwood_mpi>)
endif()

add_test(NAME signals_and_files COMMAND Python3::Interpreter -B
  ${CMAKE_CURRENT_SOURCE_DIR}/test_signals_and_files.py $<TARGET_FILE:boxwood_command> ${cluster})
set_tests_properties(signals_and_files PROPERTIES ENVIRONMENT "${environment}")

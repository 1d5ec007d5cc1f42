find_package(CLI11 2.1 REQUIRED)

add_library(boxwood_command_parts STATIC
  command/search.cpp command/command.cpp command/machine.cpp
  command/options.cpp command/output_file.cpp command/plot.cpp command/report.cpp
  command/saved_search.cpp command/signals.cpp command/summary.cpp command/terminal.cpp
  command/summary/advice.cpp command/summary/conflicts.cpp command/summary/model_facts.cpp
  command/summary/numbers.cpp command/summary/root_list.cpp
  command/$<IF:$<PLATFORM_ID:Windows>,windows,posix>.cpp)
target_link_libraries(boxwood_command_parts PUBLIC boxwood_program PRIVATE CLI11::CLI11
  INTERFACE boxwood_double) # so that Make need not wait for it
target_compile_options(boxwood_command_parts PRIVATE $<$<CONFIG:Release>:-O2>)
target_compile_definitions(boxwood_command_parts PRIVATE BOXWOOD_COMPILED BOXWOOD_VERSION="${PROJECT_VERSION}")

# The light files are compiled as one, so that the headers are parsed once.
set_target_properties(boxwood_command_parts PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(command/search.cpp command/windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# These do little work, and take long to optimise.
set_source_files_properties(command/main.cpp command/mpi_main.cpp command/options.cpp
  PROPERTIES COMPILE_OPTIONS -Og)

add_executable(boxwood_command command/main.cpp)
target_link_libraries(boxwood_command PRIVATE boxwood_command_parts)
set_target_properties(boxwood_command PROPERTIES
  OUTPUT_NAME boxwood RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Loading the shared C++ library would take longer than solving a small system.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT BOXWOOD_SANITIZE)
  target_link_options(boxwood_command PRIVATE -static-libstdc++ -static-libgcc)
endif()

if(MINGW)
  target_link_options(boxwood_command PRIVATE -municode)
endif()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_FOUND)
  add_executable(boxwood_mpi command/mpi_main.cpp)
  target_link_libraries(boxwood_mpi PRIVATE boxwood_command_parts MPI::MPI_CXX)
  set_target_properties(boxwood_mpi PROPERTIES
    OUTPUT_NAME boxwood-mpi RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

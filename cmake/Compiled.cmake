# boxwood::compiled: the library's own code, compiled once and always optimised.
#
# A linker keeps one copy of each inline function, from whichever file comes first. That could be
# a user's unoptimised copy, or ours for AVX-512. So objcopy makes all but the exported functions
# local to their object file. Where that cannot be done, there is one instruction set only.

set(isolates OFF) # a parent project's variables are seen here
set(is_x86 OFF)
set(dispatches OFF)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF AND CMAKE_OBJCOPY AND NOT BOXWOOD_SANITIZE)
  set(isolates ON)
endif()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64|AMD64)$" AND NOT CMAKE_OSX_ARCHITECTURES)
  set(is_x86 ON)
endif()
if(isolates AND is_x86 AND NOT BOXWOOD_NATIVE)
  set(dispatches ON)
endif()

# Optimising with the sanitisers would take far longer than the tests run.
set(optimisation -O2)
if(BOXWOOD_SANITIZE)
  set(optimisation -O0)
endif()

# These options come after the user's, and so prevail.
function(boxwood_compile_part target)
  target_link_libraries(${target} PUBLIC boxwood::boxwood)
  target_compile_definitions(${target} PUBLIC BOXWOOD_COMPILED
    PRIVATE $<$<BOOL:${dispatches}>:BOXWOOD_DISPATCH>)
  target_compile_options(${target} PRIVATE ${optimisation} -fno-fast-math -ffp-contract=fast -fno-lto
    -fvisibility-ms-compat -fvisibility-inlines-hidden -ffunction-sections
    $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique -fno-single-precision-constant>
    $<$<BOOL:${is_x86}>:-mfpmath=sse>)
  if(TARGET boxwood_program)
    target_compile_options(${target} PRIVATE $<TARGET_PROPERTY:boxwood_program,INTERFACE_COMPILE_OPTIONS>)
  endif()
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF
    INTERPROCEDURAL_OPTIMIZATION OFF)
  if(BOXWOOD_NATIVE AND is_x86)
    target_compile_options(${target} PRIVATE -march=native)
  endif()
  if(NOT BOXWOOD_BUILD_COMPILED)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

# Type information stays global, so that a user's program can catch our exceptions.
function(boxwood_library target)
  add_library(${target} STATIC ${ARGN})
  boxwood_compile_part(${target})
  if(isolates)
    add_custom_command(TARGET ${target} POST_BUILD VERBATIM
      COMMAND ${CMAKE_OBJCOPY} --remove-section=.group --localize-hidden --wildcard
        -G _ZN7boxwood* -G _ZNK7boxwood* -G _ZTI* -G _ZTS* $<TARGET_FILE:${target}>)
  endif()
endfunction()

# The command needs only the first of the two.
boxwood_library(boxwood_double
  src/solver.cpp src/algebra.cpp src/homotopy.cpp src/readers.cpp src/writers.cpp
  src/instruction_set.cpp src/lanes.cpp)
boxwood_library(boxwood_compiled src/solver_long_double.cpp)
target_link_libraries(boxwood_compiled INTERFACE boxwood_double)
set_target_properties(boxwood_double PROPERTIES OUTPUT_NAME boxwood EXPORT_NAME compiled_double)
set_target_properties(boxwood_compiled PROPERTIES OUTPUT_NAME boxwood-long-double EXPORT_NAME compiled)
add_library(boxwood::compiled ALIAS boxwood_compiled)

if(dispatches)
  set_source_files_properties(src/lanes.cpp PROPERTIES COMPILE_DEFINITIONS BOXWOOD_REGISTERS=portable)
  target_sources(boxwood_double PRIVATE src/lanes_avx2.cpp src/lanes_avx512.cpp)
  set_source_files_properties(src/lanes_avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma")
  set_source_files_properties(src/lanes_avx512.cpp PROPERTIES
    COMPILE_OPTIONS "-mavx512f;-mavx512dq;-mavx512vl;-mfma")
endif()

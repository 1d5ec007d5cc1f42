# They take minutes to optimise, so they are built on request.
add_custom_target(benchmarks)

foreach(name anytime elementary kernels manifolds max_ncsp pavings reading results scaling top_search)
  add_executable(benchmark_${name} EXCLUDE_FROM_ALL ${name}.cpp)
  add_dependencies(benchmarks benchmark_${name})
  target_link_libraries(benchmark_${name} PRIVATE boxwood_program boxwood::compiled)
  target_compile_definitions(benchmark_${name} PRIVATE
    BOXWOOD_MODELS="${CMAKE_CURRENT_SOURCE_DIR}/models")
endforeach()

foreach(name elementary kernels)
  add_executable(benchmark_${name} ${name}.cpp)
  target_link_libraries(benchmark_${name} PRIVATE boxwood_program)
endforeach()

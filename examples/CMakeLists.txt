# Each is built on request. The tests run them all from one program, which compiles far sooner.
foreach(name circle_and_curve estimation linkage outliers robot_arm robot_workspace truss)
  add_executable(${name} EXCLUDE_FROM_ALL ${name}.cpp)
  target_link_libraries(${name} PRIVATE boxwood_program boxwood::compiled)
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()

# One program with every snippet of the manual, and every example.
file(GLOB sources CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/examples/*.cpp)
set(script ${CMAKE_CURRENT_SOURCE_DIR}/snippets.py)
add_custom_command(OUTPUT snippets.cpp DEPENDS ${script} ${sources}
  COMMAND Python3::Interpreter ${script} generate ${CMAKE_CURRENT_BINARY_DIR}/snippets.cpp)
add_executable(snippets snippets.cpp)
target_link_libraries(snippets PRIVATE boxwood_program boxwood::compiled)
target_compile_options(snippets PRIVATE -O0)
add_dependencies(tested snippets)

add_test(NAME manual
  COMMAND Python3::Interpreter ${script} check $<TARGET_FILE:snippets> $<TARGET_FILE:boxwood_command>)

# boxwood_example(NAME EXPECTED) tests an example's output against a regular expression.
function(boxwood_example name expected)
  add_test(NAME example_${name} COMMAND snippets ${name}.cpp)
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

set(line "[^\n]*\n")
boxwood_example(estimation "^amplitude in .4\\.[0-9]+, 5\\.${line}rate in .0\\.4[0-9]+, 0\\.5${line}some ")
boxwood_example(linkage "^2 loops, with 0 undecided")
boxwood_example(outliers "^8 of 12${line}outlier: beacon 2\noutlier: beacon 5\noutlier: beacon 8\noutlier: beacon 11\n")
boxwood_example(robot_arm "^unique ${line}unique ${line}complete ")
# The area is 0.5 · 0.4 · (cos 0.5 − cos 2.5) · 2.5 = 0.8394.
boxwood_example(robot_workspace "^area in .0\\.8[123][0-9]*, 0\\.8[456]${line}.* is certainly reached")
boxwood_example(truss "^safe joints cover .5[0-9]\\.[0-9]+, 5[0-9]\\.")

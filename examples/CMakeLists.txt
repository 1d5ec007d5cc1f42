# boxwood_example(NAME EXPECTED) builds NAME.cpp, and tests its output against a regular expression.
function(boxwood_example name expected)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE boxwood_program)
  target_compile_options(${name} PRIVATE -O0)
  add_test(NAME example_${name} COMMAND ${name})
  add_dependencies(tested ${name})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

set(line "[^\n]*\n")
boxwood_example(circle_and_curve "^unique .0\\.59${line}unique .-0\\.82${line}$")
boxwood_example(robot_arm "^unique ${line}unique ${line}complete ")
boxwood_example(outliers "^8 of 12${line}outlier: beacon 2\noutlier: beacon 5\noutlier: beacon 8\noutlier: beacon 11\n")
boxwood_example(own_policies "^unique .-4${line}unique .(3|2\\.999)${line}$")

# The README shows the first of these, word for word.
add_test(NAME readme COMMAND ${CMAKE_COMMAND} -DTEXT=${PROJECT_SOURCE_DIR}/README.md
  -DQUOTE=${CMAKE_CURRENT_SOURCE_DIR}/circle_and_curve.cpp -P ${PROJECT_SOURCE_DIR}/cmake/Quotes.cmake)

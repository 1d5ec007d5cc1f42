boxwood_test(model fingerprint.cpp host_mode.cpp problem.cpp)

# There must be a warning for each of its seven statements.
string(REPEAT "discarded.cpp:[0-9:]+ warning: [^\n]*-Wunused-.*" 7 warnings)
add_test(NAME discarded_constraints
  COMMAND ${compile_alone} -fsyntax-only ${CMAKE_CURRENT_SOURCE_DIR}/discarded.cpp)
set_tests_properties(discarded_constraints PROPERTIES PASS_REGULAR_EXPRESSION "${warnings}")

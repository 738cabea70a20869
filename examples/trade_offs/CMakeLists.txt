add_executable(example_trade_offs trade_offs.c)
target_link_libraries(example_trade_offs PRIVATE kith kith_warnings)
add_test(NAME example_trade_offs COMMAND example_trade_offs)
set_tests_properties(example_trade_offs PROPERTIES PASS_REGULAR_EXPRESSION
  "^A: worth.*\nB: worth.*\nC: front 1, beaten by A\nD: worth.*\nE: front 2, beaten by A\nF: worth.*\nG: front 1, beaten by D\n$")

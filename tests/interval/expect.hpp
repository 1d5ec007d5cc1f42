// An assertion for the inner loop of a property test, where Catch's own are too slow.
#pragma once

#include <sstream>
#include <string>

#include "boxwood/interval/decimal.hpp"
#include "support/catch.hpp"

namespace boxwood::test {

/// Unless the condition holds, ends the test with a complaint that shows the values.
template <class... Shown>
void expect(bool holds, const std::string& name, const char* complaint, const Shown&... shown) {
  if (holds) return;
  std::ostringstream operands;
  operands.precision(22);
  ((operands << ' ' << shown), ...);
  FAIL(name << ": " << complaint << ':' << operands.str());
}

}  // namespace boxwood::test

// Small models, as people type them.
#pragma once

#include <string>

#include "boxwood/io/minibex.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"

namespace boxwood::test {

/// From the text between `Variables` and `end`.
inline Problem model_of(const std::string& text) {
  return read_minibex("Variables " + text + "; end", "model");
}

/// The search must end.
inline Result<double> roots_of(const std::string& text, Settings settings = {}) {
  settings.node_limit = 1'000'000;
  Result result = find_roots(model_of(text), settings);
  REQUIRE(result.status == Status::complete);
  return result;
}

}  // namespace boxwood::test

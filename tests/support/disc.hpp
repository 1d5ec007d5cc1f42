// The unit disc, as a problem whose pavings are easy to check.
#pragma once

#include <cmath>
#include <numbers>

#include "boxwood/model/problem.hpp"
#include "support/catch.hpp"
#include "support/regions.hpp"

namespace boxwood::test {

inline Problem unit_disc() {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(sqr(x) + sqr(y) <= 1);
  return p;
}

/// The regions bracket the area, and hold a ring of points just inside the circle.
inline void check_covers_disc(const Result<double>& result) {
  CHECK(test::volume(result, Kind::inner).lower() <= std::numbers::pi);
  CHECK(test::volume(result).upper() >= std::numbers::pi);
  for (int k = 0; k < 50; ++k) {
    CHECK(holding(result, {0.999999 * std::cos(k), 0.999999 * std::sin(k)}) >= 1);
  }
}

}  // namespace boxwood::test

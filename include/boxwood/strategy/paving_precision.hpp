// A default precision for solution sets that are not isolated points, so that a first run is short.
#pragma once

#include <algorithm>
#include <cmath>

#include "boxwood/contract/hc4.hpp"

namespace boxwood::detail {

/// A set of dimension d in a box of width w takes about (w / ε)^d boxes of width ε. This chooses a
/// power of two for ε that makes that some thousands, and draws a curve finely enough to plot.
/// With an inner test, a region without equations is paved along its boundary only.
template <Scalar T>
double paving_precision(Workspace<T>& workspace, bool has_inner_test) {
  constexpr double boxes = 1e4;
  constexpr double most_per_side = 1e3;
  constexpr double width_if_unbounded = 10;

  Box<T> box = workspace.domain();
  if (Hc4{}.start(workspace).contract(box) == Verdict::empty) box = workspace.domain();
  double widest = 0;
  double dimension = 0;
  for (const Interval<T>& side : box) {
    const auto width = static_cast<double>(side.width());
    widest = std::max(widest, std::isinf(width) ? width_if_unbounded : width);
  }
  for (const Interval<T>& side : workspace.domain()) dimension += side.is_point() ? 0 : 1;
  const auto equations = static_cast<double>(workspace.engine().tape->equations.size());
  dimension -= std::max(equations, has_inner_test ? 1.0 : 0.0);

  const double finest = workspace.engine().precision;
  if (dimension < 1) return finest;
  const double per_side = std::min(std::pow(boxes, 1 / dimension), most_per_side);
  return widest / per_side > finest ? std::ldexp(1.0, std::ilogb(widest / per_side) + 1) : finest;
}

}  // namespace boxwood::detail

// A default precision for solution sets that are not isolated points, so that a first run is short.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "boxwood/contract/hc4.hpp"
#include "boxwood/strategy/common/equation_count.hpp"

namespace boxwood::detail {

/// A set of dimension d takes about N^d boxes if each side is cut in N. This chooses a power of two
/// for each variable that makes that some thousands, and draws a curve finely enough to plot.
/// The set lies in `box`, and has `codimension` dimensions fewer than there are free variables.
template <Scalar T>
std::vector<T> paving_precisions(Workspace<T>& workspace, Box<T> box, std::size_t codimension) {
  constexpr double boxes = 1e4;
  constexpr double most_per_side = 1e3;
  constexpr double per_side_of_points = 1e8;
  constexpr T width_if_unbounded = 10;

  const double dimension =
      static_cast<double>(workspace.free_variables()) - static_cast<double>(codimension);
  for (const Index i : workspace.discrete().indices()) box[i] = 0;
  const double per_side =
      dimension < 1 ? per_side_of_points : std::min(std::pow(boxes, 1 / dimension), most_per_side);

  std::vector<T> precisions;
  for (const Interval<T>& side : box) {
    const T width = side.is_bounded() ? std::min(side.width(), largest<T> / 4) : width_if_unbounded;
    // A side that an equation has pinned down is only as wide as its rounding errors.
    const T noise = std::max(0x1p-40 * side.mignitude(), T{0x1p-100});
    precisions.push_back(std::ldexp(T{2}, std::ilogb(std::max(width / per_side, noise))));
  }
  return precisions;
}

/// For the solutions of all constraints. With an inner test, a region without equations is paved
/// along its boundary only.
template <Scalar T>
std::vector<T> paving_precisions(Workspace<T>& workspace, bool has_inner_test) {
  Box<T> box = workspace.domain();
  if (Hc4{}.start(workspace).contract(box) == Verdict::empty) box = workspace.domain();
  const std::size_t equations = count_equations(workspace).fewest;
  return paving_precisions(workspace, box,
                           std::max<std::size_t>(equations, has_inner_test ? 1 : 0));
}

}  // namespace boxwood::detail

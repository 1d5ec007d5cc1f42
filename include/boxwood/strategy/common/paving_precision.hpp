// A default precision for solution sets that are not isolated points, so that a first run is short.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "boxwood/strategy/common/equation_count.hpp"
#include "boxwood/strategy/common/parts.hpp"

namespace boxwood::detail {

/// A set of dimension d takes about N^d boxes if each side is cut in N. This chooses a power of two
/// for each variable that makes that some thousands, and draws a curve finely enough to plot.
/// The set lies in `box`, and has `codimension` dimensions fewer than there are free variables.
template <Scalar T>
std::vector<T> precisions_within(Workspace<T>& workspace, Box<T> box, std::size_t codimension) {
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

/// In Max-NCSP any equation may be dropped, so none lowers the dimension.
template <class T>
BOXWOOD_API std::vector<T> paving_precisions(Workspace<T>& workspace, Cover cover) {
  Box<T> box = workspace.domain();
  if (cover == Cover::scores) return precisions_within(workspace, box, 1);
  if (Hc4State<T>({}, workspace).contract(box, {}) == Verdict::empty) box = workspace.domain();
  const std::size_t equations = count_equations(workspace).fewest;
  return precisions_within(workspace, box,
                           std::max<std::size_t>(equations, cover == Cover::boundary ? 1 : 0));
}

}  // namespace boxwood::detail

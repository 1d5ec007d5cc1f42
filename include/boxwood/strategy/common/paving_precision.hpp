// A first guess at a precision for solution sets that are not isolated points, from their dimension
// and from the box that holds them. The pilot searches of strategy/pilot/ improve on it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "boxwood/strategy/common/equation_count.hpp"
#include "boxwood/strategy/common/parts.hpp"

namespace boxwood::detail {

struct CoverShape {
  Cover cover;
  std::size_t equations;
  double dimension;  ///< of what is covered by regions as thin as the precision

  /// A set of dimension d takes about N^d boxes if each side is cut in N. This makes that some
  /// thousands, and draws a curve finely enough to plot.
  double cells_per_side() const {
    constexpr double boxes = 1e4;
    constexpr double most_per_side = 1e3;
    constexpr double per_side_of_points = 1e8;
    return dimension < 1 ? per_side_of_points
                         : std::min(std::pow(boxes, 1 / dimension), most_per_side);
  }
};

/// In Max-NCSP any equation may be dropped, so none lowers the dimension.
template <Scalar T>
CoverShape shape_of(Workspace<T>& workspace, Cover cover) {
  const std::size_t equations = cover == Cover::scores ? 0 : count_equations(workspace).fewest;
  const std::size_t codimension = std::max<std::size_t>(equations, cover == Cover::all ? 0 : 1);
  return {cover, equations,
          static_cast<double>(workspace.free_variables()) - static_cast<double>(codimension)};
}

/// The box after HC4, or as it is if that refutes it.
template <Scalar T>
Box<T> contracted(Workspace<T>& workspace, const Box<T>& box) {
  Box<T> narrow = box;
  return Hc4State<T>({}, workspace).contract(narrow, {}) == Verdict::empty ? box : narrow;
}

template <Scalar T>
T extent_of(const Interval<T>& side) {
  constexpr T if_unbounded = 10;
  return side.is_bounded() ? std::min(side.width(), largest<T> / 4) : if_unbounded;
}

/// The power of two above `width`, for a variable whose values lie in `side`. It stays clear of the
/// rounding errors there, which are all the width that a side has if an equation pins it down.
template <Scalar T>
T cell_width(const Workspace<T>& workspace, std::size_t variable, const Interval<T>& side,
             T width) {
  constexpr T noise = 0x1p-40;
  constexpr T near_zero = 0x1p-100;
  if (workspace.discrete().has(variable)) return 2 * near_zero;
  const T in_domain = noise * workspace.domain()[variable].width();
  const T least = in_domain > smallest_normal<double> ? std::min(in_domain, near_zero) : near_zero;
  return std::ldexp(T{2}, std::ilogb(std::max({width, noise * side.mignitude(), least})));
}

template <class T>
BOXWOOD_API std::vector<T> paving_precisions(Workspace<T>& workspace, Cover cover) {
  const Box<T>& domain = workspace.domain();
  const Box<T> box = cover == Cover::scores ? domain : contracted(workspace, domain);
  const auto cells = static_cast<T>(shape_of(workspace, cover).cells_per_side());
  std::vector<T> precisions(box.size());
  for (std::size_t i = 0; i < box.size(); ++i) {
    precisions[i] = cell_width(workspace, i, box[i], extent_of(box[i]) / cells);
  }
  return precisions;
}

}  // namespace boxwood::detail

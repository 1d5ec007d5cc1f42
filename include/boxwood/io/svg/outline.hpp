// View: what a picture shows; and the outline that one region has in it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "boxwood/io/svg/axis.hpp"

namespace boxwood::detail::svg {

/// Shapes are drawn on a grid of cells, whose rows count down from the top.
inline constexpr int cells_per_pixel = 2;

struct Point {
  double x;
  double y;
};

struct Axis {
  std::size_t variable = 0;
  Range range;
};

struct View {
  Axis across;
  std::optional<Axis> up;  ///< a strip has none
  int width = 0;           ///< in pixels
  int height = 0;

  int columns() const { return width * cells_per_pixel; }
  int rows() const { return height * cells_per_pixel; }

  double column(double value) const { return across.range.share(value) * columns(); }
  double row(double value) const { return (1 - up->range.share(value)) * rows(); }
};

/// The corners of a convex polygon, in turn. They are finite, but may lie outside the view.
using Outline = std::vector<Point>;

/// Sets `outline` to the projection of a region, in cells.
template <Scalar T>
void project(const Region<T>& region, const View& view, Outline& outline) {
  const auto clip = [](double cell, int size) { return std::clamp(cell, -1.0 * size, 2.0 * size); };
  const Interval<double> x(region.box[view.across.variable]);
  const double left = clip(view.column(x.lower()), view.columns());
  const double right = clip(view.column(x.upper()), view.columns());
  double top = 0.25 * view.rows();
  double bottom = 0.75 * view.rows();
  if (view.up) {
    const Interval<double> y(region.box[view.up->variable]);
    top = clip(view.row(y.upper()), view.rows());
    bottom = clip(view.row(y.lower()), view.rows());
  }
  outline = {{left, top}, {right, top}, {right, bottom}, {left, bottom}};
}

/// The smallest upright rectangle round an outline.
struct Extent {
  Range x;
  Range y;

  explicit Extent(const Outline& outline) {
    for (const Point corner : outline) {
      x.include(corner.x);
      y.include(corner.y);
    }
  }
};

}  // namespace boxwood::detail::svg

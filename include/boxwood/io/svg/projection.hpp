// The polygon that a region projects to in a picture, in cells.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "boxwood/io/svg/view.hpp"

namespace boxwood::detail::svg {

struct Point {
  double x;
  double y;
};

/// The corners of a convex polygon, in turn. They are finite, but may lie outside the view.
using Polygon = std::vector<Point>;

/// The smallest upright rectangle round a polygon.
struct BoundingBox {
  Range x;
  Range y;

  explicit BoundingBox(const Polygon& polygon) {
    for (const Point corner : polygon) {
      x.include(corner.x);
      y.include(corner.y);
    }
  }
};

template <Scalar T>
void project(const Box<T>& box, const View& view, Polygon& polygon) {
  const auto clip = [](double cell, int size) { return std::clamp(cell, -1.0 * size, 2.0 * size); };
  const Interval<double> x(box[view.across.variable]);
  const double left = clip(view.column(x.lower()), view.columns());
  const double right = clip(view.column(x.upper()), view.columns());
  double top = 0.25 * view.rows();
  double bottom = 0.75 * view.rows();
  if (view.up) {
    const Interval<double> y(box[view.up->variable]);
    top = clip(view.row(y.upper()), view.rows());
    bottom = clip(view.row(y.lower()), view.rows());
  }
  polygon = {{left, top}, {right, top}, {right, bottom}, {left, bottom}};
}

/// Keeps the part of a polygon where `sign` times one coordinate is at most `limit`.
inline void clip_to(Polygon& polygon, double Point::* coordinate, double sign, double limit) {
  const auto excess = [&](const Point& point) { return sign * (point.*coordinate) - limit; };
  if (std::ranges::all_of(polygon, [&](const Point& point) { return excess(point) <= 0; })) return;
  Polygon kept;
  Point a = polygon.back();
  for (const Point b : polygon) {
    if ((excess(a) > 0) != (excess(b) > 0)) {
      const double share = excess(a) / (excess(a) - excess(b));
      kept.push_back({std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)});
    }
    if (excess(b) <= 0) kept.push_back(b);
    a = b;
  }
  polygon = kept;
}

/// A parallelepiped projects to a zonotope: the sum of one segment for each axis. Its edges are
/// those segments in the order of their slopes, and then their opposites. It is empty far outside
/// the view.
///
/// Returns false if the piece is so large that rounding would misplace its edges.
template <Scalar T>
bool project(const Parallelepiped<T>& piece, const View& view, Polygon& polygon) {
  constexpr double farthest = 1e12;
  const Axis& across = view.across;
  const Axis& up = view.up.value();
  const long double x_scale = view.columns() / 2.0L / across.range.radius();
  const long double y_scale = -view.rows() / 2.0L / up.range.radius();
  long double x =
      (static_cast<long double>(piece.center(across.variable)) - across.range.lower) * x_scale;
  long double y = (static_cast<long double>(piece.center(up.variable)) - up.range.upper) * y_scale;
  long double reach = std::abs(x) + std::abs(y);

  // Each edge points rightward, from the leftmost corner.
  std::vector<Point> edges;
  for (std::size_t j = 0; j < piece.size(); ++j) {
    const long double dx = piece.axis(across.variable, j) * x_scale;
    const long double dy = piece.axis(up.variable, j) * y_scale;
    const Interval<T>& side = piece.coordinates()[j];
    reach += (std::abs(dx) + std::abs(dy)) * side.magnitude();
    if (!(reach < farthest)) return false;
    const long double from = dx < 0 ? side.upper() : side.lower();
    const long double to = dx < 0 ? side.lower() : side.upper();
    x += dx * from;
    y += dy * from;
    edges.push_back(
        {std::abs(static_cast<double>(dx * (to - from))), static_cast<double>(dy * (to - from))});
  }
  std::ranges::sort(edges, {}, [](Point edge) { return std::atan2(edge.y, edge.x); });

  polygon.clear();
  Point corner{static_cast<double>(x), static_cast<double>(y)};
  for (const double sign : {1, -1}) {
    for (const Point edge : edges) {
      polygon.push_back(corner);
      corner = {corner.x + sign * edge.x, corner.y + sign * edge.y};
    }
  }
  clip_to(polygon, &Point::x, -1, view.columns());
  clip_to(polygon, &Point::x, 1, 2 * view.columns());
  clip_to(polygon, &Point::y, -1, view.rows());
  clip_to(polygon, &Point::y, 1, 2 * view.rows());
  return true;
}

}  // namespace boxwood::detail::svg

// The outline of a parallelepiped in a picture. Its projection is the sum of one segment for each
// axis, so its edges are those segments in the order of their slopes, and then their opposites.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "boxwood/domain/parallelepiped.hpp"
#include "boxwood/io/svg/outline.hpp"

namespace boxwood::detail::svg {

/// Keeps the part of an outline where `sign` times one coordinate is at most `limit`.
inline void cut_off(Outline& outline, double Point::* coordinate, double sign, double limit) {
  const auto excess = [&](const Point& point) { return sign * (point.*coordinate) - limit; };
  if (std::ranges::all_of(outline, [&](const Point& point) { return excess(point) <= 0; })) return;
  Outline kept;
  Point a = outline.back();
  for (const Point b : outline) {
    if ((excess(a) > 0) != (excess(b) > 0)) {
      const double share = excess(a) / (excess(a) - excess(b));
      kept.push_back({std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)});
    }
    if (excess(b) <= 0) kept.push_back(b);
    a = b;
  }
  outline = kept;
}

/// Sets `outline` to the projection on two axes, in cells; it is empty far outside the view.
/// Returns false if the piece is so large that rounding would misplace its edges.
template <Scalar T>
bool project(const Parallelepiped<T>& piece, const View& view, Outline& outline) {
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

  outline.clear();
  Point corner{static_cast<double>(x), static_cast<double>(y)};
  for (const double sign : {1, -1}) {
    for (const Point edge : edges) {
      outline.push_back(corner);
      corner = {corner.x + sign * edge.x, corner.y + sign * edge.y};
    }
  }
  cut_off(outline, &Point::x, -1, view.columns());
  cut_off(outline, &Point::x, 1, 2 * view.columns());
  cut_off(outline, &Point::y, -1, view.rows());
  cut_off(outline, &Point::y, 1, 2 * view.rows());
  return true;
}

}  // namespace boxwood::detail::svg

// Mask: the union of any number of polygons, rounded outward to a grid, as one path.
//
// Only the border of the union is drawn. So the path grows with the detail that can be seen, not
// with the number of regions, and no renderer can leave a seam between two of them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "boxwood/io/svg/markup.hpp"
#include "boxwood/io/svg/projection.hpp"

namespace boxwood::detail::svg {

/// Call `cover` for each polygon, then `finish`, and then the rest.
class Mask {
public:
  Mask(int columns, int rows) : columns_(columns), rows_(rows), counts_(index(0, rows + 1)) {}

  /// Covers each cell that the polygon touches, and a pixel's width at least.
  void cover(const Polygon& polygon) {
    const BoundingBox extent(polygon);
    const Cells rows = touched(extent.y, rows_);
    if (is_upright(polygon)) return cover(touched(extent.x, columns_), rows);
    for (int row = rows.first; row < rows.last; ++row) {
      const double top = std::clamp<double>(row, extent.y.lower, extent.y.upper);
      const double bottom = std::clamp<double>(row + 1, extent.y.lower, extent.y.upper);
      cover(touched(slice(polygon, top, bottom), columns_), {row, row + 1});
    }
  }

  /// Sums the differences that `cover` left, to the number of polygons on each cell.
  void finish() {
    for (int y = 0; y < rows_; ++y) {
      std::int32_t in_row = 0;
      for (int x = 0; x < columns_; ++x) {
        in_row += counts_[index(x, y)];
        counts_[index(x, y)] = in_row + (y > 0 ? counts_[index(x, y - 1)] : 0);
      }
    }
  }

  bool is_covered(int x, int y) const {
    return 0 <= x && x < columns_ && 0 <= y && y < rows_ && counts_[index(x, y)] != 0;
  }

  /// Whether a cell is covered on the square that lies `radius` cells round this one.
  bool meets_ring(int x, int y, int radius) const {
    for (int i = -radius; i <= radius; ++i) {
      if (is_covered(x + i, y - radius) || is_covered(x + i, y + radius) ||
          is_covered(x - radius, y + i) || is_covered(x + radius, y + i)) {
        return true;
      }
    }
    return false;
  }

  /// Closed loops, clockwise round what is covered and anticlockwise round its holes.
  Path border() const {
    Path path;
    std::vector<bool> is_traced(counts_.size());  // the top side of each cell
    for (int y = 0; y < rows_; ++y) {
      for (int x = 0; x < columns_; ++x) {
        if (is_covered(x, y) && !is_covered(x, y - 1) && !is_traced[index(x, y)]) {
          trace({x, y}, path, is_traced);
        }
      }
    }
    return path;
  }

private:
  struct Cells {
    int first;
    int last;  ///< one past the end
  };

  struct Step {
    int x;
    int y;
    bool operator==(const Step&) const = default;
  };

  std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y) * static_cast<std::size_t>(columns_ + 1) +
           static_cast<std::size_t>(x);
  }

  /// Ranges that share a bound share a cell, which leaves no seam between colours either.
  static Cells touched(Range range, int size) {
    const double lack = std::max(0.0, (cells_per_pixel - 1) / 2.0 - range.radius());
    const auto cell = [&](double at) { return static_cast<int>(std::clamp<double>(at, 0, size)); };
    return {cell(std::ceil(range.lower - lack) - 1), cell(range.upper + lack + 1)};
  }

  static bool is_upright(const Polygon& corners) {
    return corners.size() == 4 && corners[0].y == corners[1].y && corners[1].x == corners[2].x &&
           corners[2].y == corners[3].y && corners[3].x == corners[0].x;
  }

  /// How far a polygon reaches across, between two heights that it spans.
  static Range slice(const Polygon& polygon, double top, double bottom) {
    Range reach;
    Point a = polygon.back();
    for (const Point b : polygon) {
      if (top <= b.y && b.y <= bottom) reach.include(b.x);
      for (const double y : {top, bottom}) {
        if ((a.y < y) != (b.y < y)) reach.include(std::lerp(a.x, b.x, (y - a.y) / (b.y - a.y)));
      }
      a = b;
    }
    return reach;
  }

  /// Marks only the corners, so a large rectangle costs no more than a small one.
  void cover(Cells columns, Cells rows) {
    ++counts_[index(columns.first, rows.first)];
    --counts_[index(columns.last, rows.first)];
    --counts_[index(columns.first, rows.last)];
    ++counts_[index(columns.last, rows.last)];
  }

  /// Walks from the top left corner of a cell with covered cells on the right, until it is back.
  void trace(Step start, Path& path, std::vector<bool>& is_traced) const {
    // East, south, west and north; and for each, the cell ahead on the right of a corner.
    constexpr std::array<Step, 4> ahead{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    constexpr std::array<Step, 4> on_right{{{0, 0}, {-1, 0}, {-1, -1}, {0, -1}}};
    Step at = start;
    const auto may_go = [&](std::size_t way) {
      return is_covered(at.x + on_right[way].x, at.y + on_right[way].y);
    };
    path.move_to(at.x, at.y);
    std::size_t heading = 0;
    while (true) {
      if (heading == 0) is_traced[index(at.x, at.y)] = true;
      at = {at.x + ahead[heading].x, at.y + ahead[heading].y};
      const std::size_t left = (heading + 3) % 4;
      const std::size_t next = !may_go(heading) ? (heading + 1) % 4 : may_go(left) ? left : heading;
      if (at == start && next == 0) return path.close();
      if (next != heading) path.line_to(at.x, at.y);
      heading = next;
    }
  }

  int columns_;
  int rows_;
  std::vector<std::int32_t> counts_;  // with a spare column and row for the far corners
};

}  // namespace boxwood::detail::svg

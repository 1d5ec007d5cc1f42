// The extreme vertex representation of a union of boxes, in any dimension (Aguilera and Ayala;
// Bournez, Maler and Pnueli), and compaction by way of it.
//
// A box is the alternating sum of the forward cones at its corners. Where boxes line up, corners
// cancel, and what is left describes the union however it was cut up. The usual representation
// keeps only the parity of each corner; keeping its signed count also lets boxes overlap.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <stdexcept>
#include <utility>
#include <vector>

#include "boxwood/domain/box.hpp"

namespace boxwood {

template <Scalar T = double>
class ExtremeVertices {
public:
  using Point = std::vector<T>;

  /// A box has 2^dimension corners, so this is for low dimensions.
  static constexpr std::size_t most_dimensions = 16;

  explicit ExtremeVertices(std::size_t dimension) : dimension_(dimension) {
    if (dimension == 0 || dimension > most_dimensions) {
      throw std::invalid_argument("extreme vertices need 1 to 16 dimensions");
    }
  }

  /// A box with no interior adds nothing.
  void add(const Box<T>& box) {
    Point corner(dimension_);
    detail::require_same_size(box, Box<T>(dimension_));
    if (box.is_empty()) return;
    const detail::UpwardRounding<T> rounding;  // so that subnormal corners differ
    for (std::size_t uppers = 0; uppers < std::size_t{1} << dimension_; ++uppers) {
      int sign = 1;
      for (std::size_t i = 0; i < dimension_; ++i) {
        const bool is_upper = (uppers >> i & 1) != 0;
        corner[i] = is_upper ? box[i].upper() : box[i].lower();
        sign = is_upper ? -sign : sign;
      }
      count(corners_, corner, sign);
    }
  }

  /// The corners that an odd number of boxes have, in lexicographic order.
  std::vector<Point> vertices() const {
    std::vector<Point> extreme;
    for (const auto& [corner, weight] : corners_) {
      if (weight % 2 != 0) extreme.push_back(corner);
    }
    return extreme;
  }

  /// The union, as boxes that overlap only on faces.
  std::vector<Box<T>> boxes() const {
    const detail::UpwardRounding<T> rounding;
    std::vector<Box<T>> result;
    for (const Point& bounds : decompose(corners_, dimension_)) {
      Box<T>& box = result.emplace_back(dimension_);
      for (std::size_t i = 0; i < dimension_; ++i) box[i] = {bounds[2 * i], bounds[2 * i + 1]};
    }
    return result;
  }

private:
  using Corners = std::map<Point, int>;

  static void count(Corners& corners, const Point& corner, int weight) {
    const auto place = corners.try_emplace(corner, 0).first;
    if ((place->second += weight) == 0) corners.erase(place);
  }

  /// Sweeps the first axis. The corners behind the plane describe its section, and each box of the
  /// section grows along the axis for as long as the section keeps it. A box is a list of bounds.
  static std::vector<Point> decompose(const Corners& corners, std::size_t dimension) {
    if (dimension == 0) return std::vector<Point>(corners.empty() ? 0 : 1);
    std::vector<Point> finished;
    std::map<Point, T> growing;  // the boxes of the section, and where each began
    Corners section;
    for (auto corner = corners.begin(); corner != corners.end();) {
      const T plane = corner->first.front();
      for (; corner != corners.end() && corner->first.front() == plane; ++corner) {
        count(section, Point(corner->first.begin() + 1, corner->first.end()), corner->second);
      }
      std::map<Point, T> next;
      for (Point& part : decompose(section, dimension - 1)) {
        const auto kept = growing.extract(part);
        next.emplace(std::move(part), kept ? kept.mapped() : plane);
      }
      for (const auto& [part, start] : growing) {
        Point& bounds = finished.emplace_back(Point{start, plane});
        bounds.insert(bounds.end(), part.begin(), part.end());
      }
      growing = std::move(next);
    }
    return finished;
  }

  std::size_t dimension_;
  Corners corners_;
};

/// The same set of points, in no more boxes and usually far fewer. Only the variables in which the
/// boxes differ count towards the dimension.
template <Scalar T>
std::vector<Box<T>> compact(std::vector<Box<T>> boxes) {
  if (boxes.size() < 2) return boxes;
  for (const Box<T>& box : boxes) detail::require_same_size(box, boxes[0]);
  std::vector<std::size_t> axes;
  for (std::size_t i = 0; i < boxes[0].size(); ++i) {
    const auto differs = [&](const Box<T>& box) { return box[i] != boxes[0][i]; };
    if (std::any_of(boxes.begin(), boxes.end(), differs)) axes.push_back(i);
  }
  if (axes.empty()) return {boxes[0]};
  if (axes.size() > ExtremeVertices<T>::most_dimensions) return boxes;

  ExtremeVertices<T> vertices(axes.size());
  std::vector<Box<T>> fewer;
  Box<T> part(axes.size());
  for (const Box<T>& box : boxes) {
    for (std::size_t k = 0; k < axes.size(); ++k) part[k] = box[axes[k]];
    if (std::any_of(part.begin(), part.end(), [](const auto& side) { return side.is_point(); })) {
      fewer.push_back(box);
    } else {
      vertices.add(part);
    }
  }
  for (const Box<T>& merged : vertices.boxes()) {
    Box<T>& box = fewer.emplace_back(boxes[0]);
    for (std::size_t k = 0; k < axes.size(); ++k) box[axes[k]] = merged[k];
  }
  return fewer.size() < boxes.size() ? fewer : boxes;
}

}  // namespace boxwood

// PointIndex: says what a result proves about a point, without looking at all its regions.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "boxwood/search/query/box_tree.hpp"

namespace boxwood {

enum class Location : std::uint8_t {
  outside,    ///< The point is no solution: no region holds it.
  undecided,  ///< Nothing is proved about it.
  inside,     ///< It is a solution: an inner region holds it, or a unique one holds nothing else.
};

constexpr std::string_view name(Location location) {
  switch (location) {
    case Location::outside: return "outside";
    case Location::undecided: return "undecided";
    case Location::inside: return "inside";
  }
  return {};
}

/// It keeps no reference to the result, and any number of threads may ask it at once. A query takes
/// logarithmic time where boxes hardly overlap, as in a paving.
template <Scalar T = double>
class PointIndex {
public:
  explicit PointIndex(const Result<T>& result) : PointIndex(result, {}) {}

  /// Boxes are closed, so a point on the face of an inner box is inside. Throws
  /// std::invalid_argument unless the point has a finite coordinate for each variable.
  Location locate(std::span<const T> point) const {
    const detail::UpwardRounding<T> rounding;
    check(point);
    Location location = Location::outside;
    for (std::size_t i = 0; i < tree_.nodes().size();) {
      const auto& node = tree_.nodes()[i];
      if (!holds(tree_.hull(i), point)) {
        i = node.next;
        continue;
      }
      for (std::size_t place = node.first; node.is_leaf() && place < node.last; ++place) {
        if (!holds(tree_.box(place), point)) continue;
        if (is_all_solutions_[place]) return Location::inside;
        if (pieces_.empty() || !pieces_[place] || pieces_[place]->contains(point)) {
          location = Location::undecided;
        }
      }
      ++i;
    }
    return location;
  }

  Location locate(std::initializer_list<T> point) const { return locate(std::span(point)); }

private:
  PointIndex(const Result<T>& result, const detail::UpwardRounding<T>& /*rounding*/)
      : tree_(result), is_all_solutions_(tree_.size()) {
    for (std::size_t place = 0; place < tree_.size(); ++place) {
      const Region<T>& region = result.regions[tree_.region(place)];
      is_all_solutions_[place] =
          region.kind == Kind::inner || (region.kind == Kind::unique && region.box.is_point());
      if (!region.parallelepiped) continue;
      pieces_.resize(tree_.size());
      pieces_[place] = region.parallelepiped;
    }
  }

  static bool holds(typename detail::BoxTree<T>::Sides box, std::span<const T> point) {
    for (std::size_t i = 0; i < point.size(); ++i) {
      if (point[i] < box[i].lower || box[i].upper < point[i]) return false;
    }
    return true;
  }

  void check(std::span<const T> point) const {
    if (point.size() != tree_.dimension()) {
      throw std::invalid_argument("a point has " + std::to_string(point.size()) +
                                  " coordinates where " + std::to_string(tree_.dimension()) +
                                  " are needed");
    }
    if (!std::ranges::all_of(point, [](T x) { return std::isfinite(x); })) {
      throw std::invalid_argument("a coordinate of a point is infinite or NaN");
    }
  }

  detail::BoxTree<T> tree_;
  std::vector<bool> is_all_solutions_;                            // by place in the tree
  std::vector<std::shared_ptr<const Parallelepiped<T>>> pieces_;  // likewise, if there are any
};

}  // namespace boxwood

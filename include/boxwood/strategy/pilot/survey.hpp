// Survey: what a pilot search has seen of a solution set. It keeps sums, and no regions.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/search/region.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

/// The union of some sides of one variable. Unlike their hull, it is short for two small sets that
/// lie far apart.
template <Scalar T>
class Shadow {
public:
  void add(const Interval<T>& side) {
    if (side.is_empty()) return;
    parts_.emplace_back(side.lower(), side.upper());
    if (parts_.size() >= 2 * merged_ + 64) merge();
  }

  T length() {
    merge();
    T sum = 0;
    for (const auto& [lower, upper] : parts_) sum += upper - lower;
    return std::min(sum, largest<T> / 4);
  }

private:
  void merge() {
    std::ranges::sort(parts_);
    merged_ = 0;
    for (const std::pair<T, T>& part : parts_) {
      if (merged_ > 0 && part.first <= parts_[merged_ - 1].second) {
        parts_[merged_ - 1].second = std::max(parts_[merged_ - 1].second, part.second);
      } else {
        parts_[merged_++] = part;
      }
    }
    parts_.resize(merged_);
  }

  std::vector<std::pair<T, T>> parts_;
  std::size_t merged_ = 0;
};

/// The *outline* is made of the regions that are not inner: a boundary, a curve or a surface.
template <Scalar T>
struct Survey {
  Box<T> frame;  ///< lengths and volumes are taken within it
  bool is_complete = false;
  bool overflows = false;
  double work = 0;
  std::size_t nodes = 0;

  std::size_t regions = 0;
  std::size_t inner = 0;
  std::size_t manifold = 0;
  std::size_t undecided = 0;
  T inner_volume = 0;  ///< as a share of the frame, like the next
  T undecided_volume = 0;

  std::optional<Box<T>> hull{};  ///< of all regions, the pending ones too
  std::optional<Box<T>> outline_hull{};
  std::optional<Box<T>> nearest{};  ///< the region of the outline that is nearest to the origin
  std::vector<Shadow<T>> shadows = std::vector<Shadow<T>>(frame.size());
  std::vector<Shadow<T>> outline_shadows = shadows;

  bool is_empty() const { return !hull; }

  void add(const Region<T>& region) {
    const Box<T>& box = region.box;
    include(hull, box);
    if (region.kind == Kind::pending) return;
    ++regions;
    overflows = overflows || region.reason == Reason::overflow;
    T volume = 1;
    for (std::size_t i = 0; i < box.size(); ++i) {
      const Interval<T> side = intersect(box[i], frame[i]);
      shadows[i].add(side);
      if (region.kind != Kind::inner) outline_shadows[i].add(side);
      volume *= share(side, frame[i]);
    }
    if (region.kind == Kind::inner) {
      ++inner;
      inner_volume += volume;
      return;
    }
    include(outline_hull, box);
    if (!nearest || distance(box) < distance(*nearest)) nearest = box;
    if (region.kind == Kind::manifold) ++manifold;
    if (region.kind != Kind::undecided) return;
    ++undecided;
    undecided_volume += volume;
  }

private:
  static void include(std::optional<Box<T>>& all, const Box<T>& box) {
    if (!all) all = box;
    if (!all->contains(box)) *all |= box;
  }

  /// A side of one value, as of a discrete variable, takes no part in a volume.
  static T share(const Interval<T>& side, const Interval<T>& whole) {
    if (side.is_empty()) return 0;
    if (side.is_point() || !whole.is_bounded()) return 1;
    return std::min(rough_width(side), largest<T>) / std::min(rough_width(whole), largest<T>);
  }

  static T distance(const Box<T>& box) {
    T most = 0;
    for (const Interval<T>& side : box) most = std::max(most, side.mignitude());
    return most;
  }
};

}  // namespace boxwood::detail

// The regions found so far, in a k-d tree, to answer MinDist: how far a box is from the nearest.
//
// The distance between two boxes is the largest between their points, as in (3) of Chenouard,
// Goldsztejn and Jermann. The tree is never rebalanced: regions that come farthest first fill it
// evenly.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "boxwood/search/order/distance.hpp"

namespace boxwood::detail {

template <Scalar T, Distance<T> D>
class FoundRegions {
public:
  FoundRegions(const D& distance, Workspace<T>& workspace)
      : distance_(detail::start(distance, workspace)), steps_(workspace.domain().size()) {}

  std::size_t size() const { return entries_.size(); }
  std::size_t bytes() const {
    return 2 * size() * (sizeof(Entry) + 2 * steps_.size() * sizeof(Side));
  }

  void insert(const Box<T>& box) {
    const std::size_t added = size();
    entries_.push_back({.newest = added});
    for (int copy = 0; copy < 2; ++copy) {
      for (const Interval<T>& side : box) sides_.push_back({side.lower(), side.upper()});
    }
    for (std::size_t at = 0; at != added;) {
      Entry& entry = entries_[at];
      if (entry.newest == at) entry.axis = most_telling_axis(box, at);
      entry.newest = added;
      for (std::size_t i = 0; i < box.size(); ++i) {
        Side& reach = hull_of(at)[i];
        reach = {std::min(reach.lower, box[i].lower()), std::max(reach.upper, box[i].upper())};
      }
      std::size_t& child = entry.children[side_of(box, at)];
      if (child == none) child = added;
      at = child;
    }
  }

  /// The least of `known` and the distances to the regions from number `first` on. With `known` the
  /// distance to those before, this is the paper's update (13) for several regions at once.
  T nearest(const Box<T>& box, T known, std::size_t first) {
    todo_.clear();
    if (first < size()) todo_.push_back(0);
    while (!todo_.empty()) {
      const std::size_t at = todo_.back();
      todo_.pop_back();
      if (!(bound(box, at) < known)) continue;
      if (at >= first) known = std::min(known, distance(box, at));
      const std::size_t near = side_of(box, at);
      for (const std::size_t child :
           {entries_[at].children[1 - near], entries_[at].children[near]}) {
        if (child != none && entries_[child].newest >= first) todo_.push_back(child);
      }
    }
    return known;
  }

private:
  static constexpr std::size_t none = 0;  // the root is no one's child

  struct Side {
    T lower;
    T upper;
  };

  struct Entry {
    std::size_t newest = 0;  // in this subtree
    std::size_t axis = 0;
    std::array<std::size_t, 2> children{none, none};
  };

  Side* box_of(std::size_t entry) { return &sides_[2 * entry * steps_.size()]; }
  Side* hull_of(std::size_t entry) { return box_of(entry) + steps_.size(); }  // of its subtree

  static T farthest(const Interval<T>& side, const Side& other) {
    return std::max(side.upper() - other.lower, other.upper - side.lower());
  }

  std::size_t side_of(const Box<T>& box, std::size_t entry) {
    const std::size_t axis = entries_[entry].axis;
    return box[axis].midpoint() < box_of(entry)[axis].lower ? 0 : 1;
  }

  T distance(const Box<T>& box, std::size_t entry) {
    const Side* const other = box_of(entry);
    for (std::size_t i = 0; i < box.size(); ++i) steps_[i] = farthest(box[i], other[i]);
    return distance_.length(steps_);
  }

  /// No region of the subtree is nearer than the point of its hull that is closest to the middle.
  T bound(const Box<T>& box, std::size_t entry) {
    const Side* const hull = hull_of(entry);
    for (std::size_t i = 0; i < box.size(); ++i) {
      const T lower = box[i].lower();
      const T upper = box[i].upper();
      steps_[i] = std::max({(upper - lower) / 2, upper - hull[i].upper, hull[i].lower - lower});
    }
    return distance_.length(steps_);
  }

  /// The variable that adds most to the distance between the two.
  std::size_t most_telling_axis(const Box<T>& box, std::size_t entry) {
    std::fill(steps_.begin(), steps_.end(), T{0});
    std::pair<T, std::size_t> best{0, 0};
    for (std::size_t i = 0; i < box.size(); ++i) {
      steps_[i] = farthest(box[i], box_of(entry)[i]);
      best = std::max(best, {distance_.length(steps_), i});
      steps_[i] = 0;
    }
    return best.second;
  }

  Started<D, T> distance_;
  std::vector<Entry> entries_;
  std::vector<Side> sides_;  // for each entry, its box and then its subtree's hull
  std::vector<T> steps_;
  std::vector<std::size_t> todo_;
};

}  // namespace boxwood::detail

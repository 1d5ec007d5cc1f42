// Gathers undecided boxes that touch, or nearly, into their hulls.
//
// Rounding noise scatters boxes round a multiple root, with small gaps between them. A user wants
// to hear of the place once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "boxwood/search/core/any_tree.hpp"
#include "boxwood/strategy/roots/box_index.hpp"

namespace boxwood::detail {

template <Scalar T>
class Clusters {
public:
  explicit Clusters(const Workspace<T>& workspace) : workspace_(&workspace) {}

  std::size_t size() const { return index_.size(); }

  struct Cluster {
    Box<T> box;
    Box<T> reach;
    Reason reason;
    std::size_t boxes = 1;
  };

  /// Returns the cluster that the box joins. That has the gravest reason of its boxes.
  Cluster add(const Box<T>& box, Reason reason) {
    Cluster cluster{box, reach_of(box), reason};
    for (bool grew = true; std::exchange(grew, false);) {
      index_.take_near(cluster.reach, [&](const Cluster& other) {
        if (!other.reach.overlaps(cluster.reach)) return false;
        cluster.box |= other.box;
        cluster.reason = std::max(cluster.reason, other.reason);
        cluster.boxes += other.boxes;
        return grew = true;
      });
      if (grew) cluster.reach = reach_of(cluster.box);
    }
    index_.insert(cluster.reach, cluster);
    return cluster;
  }

  /// Whether the box would join one.
  bool are_near(const Box<T>& box) const {
    return index_.any_near(box,
                           [&](const Cluster& cluster) { return cluster.reach.overlaps(box); });
  }

  void for_each(const RegionVisitor<T>& visit) const {
    index_.any_near(Box<T>(workspace_->domain().size()), [&](const Cluster& cluster) {
      visit({Kind::undecided, cluster.box, cluster.reason});
      return false;
    });
  }

  void clear() { index_ = {}; }

private:
  /// The box, widened by the precision and some ulps, and by a share of its own width, since a
  /// larger patch of noise has a more ragged edge. That share is capped, to keep a curve of
  /// solutions from swallowing distant points.
  Box<T> reach_of(Box<T> box) const {
    for (std::size_t i = 0; i < box.size(); ++i) {
      const T size = std::max(T{1}, box[i].mignitude());
      const T margin = workspace_->precision(i, box[i]) + 4 * epsilon<T> * box[i].mignitude() +
                       std::min(box[i].width() / 2, size / 256);
      box[i] += Interval<T>(-margin, margin);
    }
    return box;
  }

  const Workspace<T>* workspace_;
  BoxIndex<T, Cluster> index_;
};

}  // namespace boxwood::detail

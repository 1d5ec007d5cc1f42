// What a search for roots has found. It alone decides whether a root is new, so each is reported
// once, whichever box, thread or saved search it comes from.
//
// Two proofs are of the same root only if one's enclosure lies in a box in which the other is
// alone. They are of different roots only if their enclosures are disjoint.
#pragma once

#include <cstddef>
#include <utility>

#include "boxwood/strategy/roots/clusters.hpp"
#include "boxwood/strategy/roots/patches.hpp"
#include "boxwood/strategy/roots/prover.hpp"

namespace boxwood::detail {

template <Scalar T>
class Findings {
public:
  explicit Findings(Workspace<T>& workspace) : clusters_(workspace), patches_(workspace) {}

  std::size_t roots() const { return roots_.size(); }
  std::size_t size() const { return roots_.size() + clusters_.size() + patches_.size(); }

  /// Whether every solution in the box is a known root.
  bool accounts_for(const Box<T>& box) const {
    return roots_.any_near(box, [&](const Root& root) { return root.isolation.contains(box); });
  }

  /// Reports a proved solution, unless it is known. If its enclosure meets that of a known one, one
  /// proof must hold both. It is a copy, because that proof overwrites the prover's own.
  void add_root(Box<T> enclosure, const Box<T>& isolation, RootProver<T>& prover,
                Regions<T>& regions) {
    const auto is_isolated = [&](const Root& root) { return isolation.contains(root.enclosure); };
    if (accounts_for(enclosure) || roots_.any_near(isolation, is_isolated)) return;
    if (Box<T> both = enclosure; widen_to_roots(both)) {
      if (prover.prove(both) == Proof::failed) add_undecided(enclosure, Reason::singular);
      return;
    }
    roots_.insert(isolation, {enclosure, isolation});
    regions.push_back({Kind::unique, std::move(enclosure)});
  }

  void add_undecided(const Box<T>& box, Reason reason) { clusters_.add(box, reason); }

  /// The same, for a box that the search has split in vain. It may get a patch.
  void add_dead_end(const Box<T>& box, Reason reason) {
    if (const auto patch = patches_.add(box, clusters_.add(box, reason)))
      clusters_.add(*patch, reason);
  }

  /// Whether the box lies in a patch, and so in a cluster.
  bool has_given_up(const Box<T>& box) const { return patches_.cover(box); }

  bool is_near_a_cluster(const Box<T>& box) const { return clusters_.are_near(box); }

  void for_each_cluster(const RegionVisitor<T>& visit) const {
    clusters_.for_each([&](const Region<T>& cluster) {
      if (!accounts_for(cluster.box)) visit(cluster);
    });
  }

  /// Leaves out those that hold only a known root. A root from elsewhere comes without the box in
  /// which it is alone, so that may take a proof.
  void report_clusters(RootProver<T>& prover, Regions<T>& regions) {
    for_each_cluster([&](const Region<T>& cluster) {
      Box<T> both = cluster.box;
      if (!widen_to_roots(both) || prover.prove(both) == Proof::failed) regions.push_back(cluster);
    });
    clusters_.clear();
    patches_.clear();
  }

private:
  struct Root {
    Box<T> enclosure;
    Box<T> isolation;
  };

  /// Grows the box to hold each known root that may lie in it, and says whether there was any.
  bool widen_to_roots(Box<T>& box) const {
    const Box<T> original = box;
    bool any = false;
    roots_.any_near(original, [&](const Root& root) {
      if (root.enclosure.overlaps(original)) {
        box |= root.enclosure;
        any = true;
      }
      return false;
    });
    return any;
  }

  BoxIndex<T, Root> roots_;
  Clusters<T> clusters_;
  Patches<T> patches_;
};

}  // namespace boxwood::detail

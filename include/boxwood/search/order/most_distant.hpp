// Mdfs and Dmdfs: orders that spread the results over the solution set, so that a search can be
// stopped at any time (Chenouard, Goldsztejn and Jermann, 2009).
//
// Mdfs always explores the node most distant from the regions found so far. Dmdfs chooses so only
// after each result, and then dives depth first, taking the more distant child first. Each choice
// depends on all results before it, so both run on one thread.
//
// The paper updates and sorts all nodes after each result. But a distance can only shrink, so a
// stale one is an upper bound, and it is enough to update the top of a heap until it stays there.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "boxwood/search/order/found_regions.hpp"
#include "boxwood/search/order/order.hpp"
#include "boxwood/search/strategy.hpp"

namespace boxwood {
namespace detail {

template <SearchNode Node, Scalar T, Distance<T> D>
class MostDistantStore {
public:
  MostDistantStore(const D& distance, bool always_dives, Workspace<T>& workspace)
      : found_(distance, workspace), always_dives_(always_dives) {}

  bool empty() const { return dive_.empty() && heap_.empty(); }
  std::size_t bytes() const { return found_.bytes(); }

  void push(Node&& node) {
    dive_.push_back({std::move(node), parent_distance_});
    ++siblings_;
  }

  Node pop() {
    const std::size_t siblings = std::exchange(siblings_, 0);
    // With no region to be distant from, Mdfs dives too.
    if (std::exchange(has_news_, false) || (!always_dives_ && found_.size() > 0)) end_dive();
    if (dive_.empty()) return pop_most_distant();
    if (siblings > 1) sort_siblings(siblings);
    return take_last(dive_);
  }

  void found(const Region<T>& region) {
    found_.insert(region.box);
    has_news_ = true;
  }

  template <std::invocable<const Node&> Visit>
  void for_each(const Visit& visit) const {
    std::ranges::for_each(dive_, visit, &Leaf::node);
    std::ranges::for_each(heap_, visit, &Leaf::node);
  }

private:
  struct Leaf {
    Node node;
    T distance = infinity<T>;
    std::size_t seen = 0;  // how many of the regions the distance accounts for
  };

  static bool is_nearer(const Leaf& a, const Leaf& b) { return a.distance < b.distance; }

  Node take_last(std::vector<Leaf>& leaves) {
    parent_distance_ = leaves.back().distance;
    Node node = std::move(leaves.back().node);
    leaves.pop_back();
    return node;
  }

  void update(Leaf& leaf) {
    leaf.distance = found_.nearest(leaf.node.domain.hull(), leaf.distance, leaf.seen);
    leaf.seen = found_.size();
  }

  /// An insertion sort: it is stable, and allocates nothing.
  void sort_siblings(std::size_t count) {
    const auto first = dive_.end() - static_cast<std::ptrdiff_t>(count);
    for (auto leaf = first; leaf != dive_.end(); ++leaf) {
      update(*leaf);
      std::rotate(std::upper_bound(first, leaf, *leaf, is_nearer), leaf, leaf + 1);
    }
  }

  void end_dive() {
    for (Leaf& leaf : dive_) {
      heap_.push_back(std::move(leaf));
      std::push_heap(heap_.begin(), heap_.end(), is_nearer);
    }
    dive_.clear();
  }

  Node pop_most_distant() {
    for (;;) {
      std::pop_heap(heap_.begin(), heap_.end(), is_nearer);
      update(heap_.back());
      if (!is_nearer(heap_.back(), heap_.front())) return take_last(heap_);
      std::push_heap(heap_.begin(), heap_.end(), is_nearer);
    }
  }

  FoundRegions<T, D> found_;
  bool always_dives_;
  bool has_news_ = false;            // a region was found since the last pop
  T parent_distance_ = infinity<T>;  // no part of the last node popped is more distant
  std::vector<Leaf> dive_;           // a stack
  std::vector<Leaf> heap_;
  std::size_t siblings_ = 0;  // on top of the stack: those pushed since the last pop
};

template <class D>
concept AnyScalarDistance = Distance<D, double> || Distance<D, long double>;

}  // namespace detail

template <detail::AnyScalarDistance D = Norm>
struct Mdfs {
  D distance{};

  template <SearchNode Node, Scalar T>
  detail::MostDistantStore<Node, T, D> store(Workspace<T>& workspace) const {
    return {distance, false, workspace};
  }
};

template <detail::AnyScalarDistance D = Norm>
struct Dmdfs {
  D distance{};

  template <SearchNode Node, Scalar T>
  detail::MostDistantStore<Node, T, D> store(Workspace<T>& workspace) const {
    return {distance, true, workspace};
  }
};

template <class D>
Mdfs(D) -> Mdfs<D>;

template <class D>
Dmdfs(D) -> Dmdfs<D>;

}  // namespace boxwood

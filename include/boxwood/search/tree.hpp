// The search tree of one thread: a strategy's run state, the nodes that wait, and the step that
// grows it. It knows nothing of limits or of the caller.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "boxwood/search/result.hpp"
#include "boxwood/search/strategy.hpp"

namespace boxwood::detail {

template <class State, class Store, Scalar T>
class Tree {
  using Node = typename State::Node;

public:
  Tree(State strategy, Store store) : strategy_(std::move(strategy)), store_(std::move(store)) {
    parent_ = strategy_.root();
    children_.add(*parent_);
  }

  bool is_exhausted() const { return children_.nodes_.empty() && store_.empty(); }
  bool has_child_to_prune() const { return !children_.nodes_.empty(); }

  /// Takes the next waiting node, and has the strategy branch on it.
  void branch(Regions<T>& regions, Stats& stats) {
    parent_ = store_.pop();
    --stats.waiting;
    strategy_.branch(*parent_, children_, regions);
    if (has_child_to_prune()) ++stats.splits;
    stats.gap_splits = children_.gaps_;
    retire_parent();
  }

  /// Prunes one child, which then waits or is done with.
  void prune(Regions<T>& regions, Stats& stats) {
    ++stats.nodes;
    Node& child = children_.nodes_.back();
    if (strategy_.prune(child, regions)) {
      most_held_by_a_node_ = std::max(most_held_by_a_node_, held_by(child));
      store_.push(std::move(child));
      ++stats.waiting;
    } else {
      children_.spare_.push_back(std::move(child));
    }
    children_.nodes_.pop_back();
    retire_parent();
  }

  /// Tells the order of a result, if it cares.
  void note(const Region<T>& region) {
    if constexpr (requires { store_.found(region); }) store_.found(region);
  }

  /// After an exception the children are in no known state, so their parent stands for them.
  void undo_step() {
    if (!parent_) return;
    children_.nodes_.clear();
    children_.nodes_.push_back(std::move(*parent_));
    parent_.reset();
  }

  void finish(Regions<T>& regions) {
    if constexpr (requires { strategy_.finish(regions); }) strategy_.finish(regions);
    children_.spare_ = {};
  }

  void conclude(Result<T>& result) const {
    if constexpr (requires { strategy_.conclude(result); }) strategy_.conclude(result);
  }

  /// Gives up on one node of a tree that is not exhausted.
  Region<T> abandon() {
    if (!has_child_to_prune()) return pending(store_.pop());
    Region<T> region = pending(children_.nodes_.back());
    children_.nodes_.pop_back();
    return region;
  }

  /// What the strategy's nodes and regions hold beside a box.
  std::size_t shape_bytes() const {
    if constexpr (requires { strategy_.shape_bytes(); }) return strategy_.shape_bytes();
    return 0;
  }

  /// An estimate. A growing vector may be half empty, so a node counts twice.
  std::size_t bytes(std::size_t waiting, std::size_t box_bytes) const {
    const std::size_t nodes =
        (waiting + children_.spare_.size()) * (2 * sizeof(Node) + box_bytes + most_held_by_a_node_);
    return nodes + held_by(strategy_) + held_by(store_);
  }

private:
  static std::size_t held_by(const auto& part) {
    if constexpr (requires { part.bytes(); }) return part.bytes();
    return 0;
  }

  Region<T> pending(const Node& node) const {
    if constexpr (requires { strategy_.abandon(node); }) return strategy_.abandon(node);
    return {Kind::pending, node.domain.hull()};
  }

  void retire_parent() {
    if (has_child_to_prune() || !parent_) return;
    children_.spare_.push_back(std::move(*parent_));
    parent_.reset();
  }

  State strategy_;
  Store store_;
  std::optional<Node> parent_;  // of the children, until the last of them is pruned
  Children<Node> children_;
  std::size_t most_held_by_a_node_ = 0;
};

}  // namespace boxwood::detail

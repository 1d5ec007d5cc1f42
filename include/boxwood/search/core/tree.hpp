// The search loop, on the tree of one thread. It knows nothing of limits, of other threads or of
// the caller, and needs upward rounding.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

#include "boxwood/search/core/frontier.hpp"

namespace boxwood::detail {

template <class Node, Scalar T>
class Tree final : public AnyTree<T> {
public:
  explicit Tree(TreeParts<Node, T>&& parts)
      : AnyTree<T>(std::move(parts.workspace)),
        strategy_(std::move(parts.strategy)),
        frontier_(std::move(parts.store)) {}

  /// Branch and prune. The order sees only nodes that are pruned.
  [[gnu::hot]] void grow(Regions<T>& regions, Monitor& monitor) override {
    while (monitor.may_step() && frontier_.size() > 0) {
      auto [parent, is_pruned] = pop();
      try {
        if (is_pruned) {
          branch(parent, regions);
        } else {
          children_.add(parent);
        }
        for (; !children_.nodes_.empty(); children_.nodes_.pop_back()) {
          Node& child = children_.nodes_.back();
          if (!monitor.may_prune()) {
            frontier_.push_unpruned(std::move(child));
          } else if (prune(child, regions)) {
            frontier_.push(std::move(child));
          } else {
            children_.spare_.push_back(std::move(child));
          }
        }
      } catch (...) {
        // The children are in no known state, so their parent stands for them.
        children_.nodes_.clear();
        frontier_.push_seed(std::move(parent));
        throw;
      }
      children_.spare_.push_back(std::move(parent));
    }
  }

  AnyStrategy<T>& strategy() override { return *strategy_; }
  AnyFrontier<T>& frontier() override { return frontier_; }

  void add_root() override { frontier_.push_seed(strategy_->root()); }
  void add_root_within(const Box<T>& box) override {
    if (auto node = strategy_->root_within(box)) frontier_.push_seed(std::move(*node));
  }
  void add_node_of(const Region<T>& region) override {
    restore_upward_rounding<T>();
    if (auto node = strategy_->node_of(region)) frontier_.push_seed(std::move(*node));
  }

  Region<T> abandon() override { return strategy_->abandon(pop().node); }

  void for_each_open(const RegionVisitor<T>& visit) const override {
    strategy_->for_each_held(visit);
    for (const Region<T>& region : this->outside) visit(region);
    frontier_.for_each([&](const Node& node) { visit(strategy_->abandon(node)); });
  }

  void conclude(Result<T>& result) override {
    children_.spare_ = {};
    strategy_->conclude(result);
    if (strategy_->concludes_nodes) {
      frontier_.for_each([&](const Node& node) { strategy_->conclude_node(result, node); });
    }
  }

  std::size_t region_bytes() const override { return 2 * sizeof(Region<T>) + heap_bytes(); }
  std::size_t node_bytes() const override {
    return 2 * sizeof(Node) + heap_bytes() + most_held_by_a_node_;
  }
  std::size_t bytes() const override {
    return (frontier_.size() + children_.spare_.size()) * node_bytes() + strategy_->bytes() +
           frontier_.store_bytes();
  }

private:
  /// If an order fails, the whole domain stands for what it may have lost.
  typename Frontier<Node, T>::Next pop() {
    try {
      return frontier_.pop();
    } catch (...) {
      add_root();
      throw;
    }
  }

  void branch(Node& parent, Regions<T>& regions) {
    restore_upward_rounding<T>();
    strategy_->branch(parent, children_, regions);
    if (!children_.nodes_.empty()) ++this->stats.splits;
    this->stats.gap_splits += std::exchange(children_.gaps_, 0);
  }

  bool prune(Node& child, Regions<T>& regions) {
    restore_upward_rounding<T>();
    ++this->stats.nodes;
    ++this->workspace->effort().nodes;
    if (!strategy_->prune(child, regions)) return false;
    most_held_by_a_node_ = std::max(most_held_by_a_node_, bytes_of(child));
    return true;
  }

  /// Of a node or a region.
  std::size_t heap_bytes() const {
    return box_bytes<T>(this->workspace->domain().size()) + strategy_->shape_bytes();
  }

  std::shared_ptr<StrategyState<Node, T>> strategy_;
  Frontier<Node, T> frontier_;
  Children<Node> children_;
  std::size_t most_held_by_a_node_ = 0;
};

template <class Node, class T>
std::unique_ptr<AnyTree<T>> make_tree(TreeParts<Node, T> parts) {
  return std::unique_ptr<AnyTree<T>>(new Tree<Node, T>(std::move(parts)));
}

}  // namespace boxwood::detail

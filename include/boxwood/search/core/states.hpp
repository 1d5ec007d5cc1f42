// The run states of strategies and orders, as a tree calls them. So the tree is compiled once for
// each type of node, and the library's own strategies need not be seen by the code that picks them.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "boxwood/search/core/any_tree.hpp"

namespace boxwood::detail {

template <class X>
std::size_t bytes_of(const X& part) {
  if constexpr (MemoryCounted<X>) {
    return part.bytes();
  } else {
    static_assert(!BOXWOOD_DECLARES(X, bytes), "bytes must be `std::size_t bytes() const`");
    return 0;
  }
}

/// An order's store. order.hpp explains each member.
template <SearchNode Node, Scalar T>
class NodeStore {
public:
  virtual ~NodeStore() = default;
  /// Whether a node of a saved search should come next, before those that it has.
  virtual bool wants_seed() = 0;
  virtual void push(Node&& node) = 0;
  virtual bool empty() = 0;
  virtual Node pop() = 0;
  virtual std::vector<Node> share() = 0;
  virtual void found(const Region<T>& region) = 0;
  /// Returns false if it cannot show its nodes.
  virtual bool for_each(const std::function<void(const Node&)>& visit) = 0;
  virtual std::size_t bytes() const = 0;
};

template <SearchNode Node, Scalar T>
class StrategyState;

template <SearchNode Node, Scalar T>
struct TreeParts {
  std::unique_ptr<Workspace<T>> workspace;
  std::shared_ptr<StrategyState<Node, T>> strategy{};
  std::unique_ptr<NodeStore<Node, T>> store{};
};

template <class Node, class T>
std::unique_ptr<AnyTree<T>> make_tree(TreeParts<Node, T> parts);

template <SearchNode Node, Scalar T>
class StrategyState : public AnyStrategy<T> {
public:
  /// So the tree is compiled where the strategy is.
  decltype(&detail::make_tree<Node, T>) make_tree;
  bool concludes_nodes = false;

  StrategyState() : make_tree(&detail::make_tree<Node, T>) {}

  virtual Node root() = 0;
  virtual bool prune(Node& node, Regions<T>& regions) = 0;
  virtual void branch(Node& node, Children<Node>& children, Regions<T>& regions) = 0;
  virtual void conclude_node(Result<T>& /*result*/, const Node& /*node*/) {}
  virtual Region<T> abandon(const Node& node) const { return {Kind::pending, node.domain.hull()}; }

  /// Nothing if the region lies outside the root.
  virtual std::optional<Node> node_of(const Region<T>& region) {
    if constexpr (std::same_as<decltype(Node::domain), Box<T>>) {
      Node node = root();
      return (node.domain &= region.box).is_empty() ? std::nullopt : std::optional(std::move(node));
    }
    throw std::invalid_argument("this strategy cannot resume, as it has no node_of");
  }

  /// The root, cut to the part of the domain that is to be searched.
  virtual std::optional<Node> root_within(const Box<T>& box) {
    return node_of({Kind::pending, box});
  }
};

struct Abilities {
  bool merges = false;  ///< and defers
  bool bounds = false;
  bool is_conjunction = false;     ///< it asks only where all constraints hold, as Tape explains
  bool drops_constraints = false;  ///< only those that are required must hold
  bool has_adaptive_precision = false;
};

/// What the library's own strategies return from `start`. A search takes `state` out of it; the
/// rest is for a strategy that wraps this one.
template <SearchNode N, Scalar T, Abilities Can = Abilities{}>
struct StartedStrategy {
  using Node = N;
  static constexpr Abilities abilities = Can;

  std::shared_ptr<StrategyState<Node, T>> state;

  // clang-format off
  Node root() const { return state->root(); }
  bool prune(Node& node, Regions<T>& regions) const { return state->prune(node, regions); }
  void branch(Node& node, Children<Node>& children, Regions<T>& regions) const { state->branch(node, children, regions); }
  Node node_of(const Region<T>& region) const { return state->node_of(region).value(); }
  Region<T> abandon(const Node& node) const { return state->abandon(node); }
  bool refines(const Region<T>& region) const { return state->refines(region); }
  std::size_t bytes() const { return state->bytes(); }
  std::size_t shape_bytes() const { return state->shape_bytes(); }
  void finish(Regions<T>& regions) const requires(Can.merges) { state->finish(regions); }
  void for_each_held(const RegionVisitor<T>& visit) const requires(Can.merges) { state->for_each_held(visit); }
  void absorb(Region<T>&& region, Regions<T>& regions) const requires(Can.merges) { state->absorb(std::move(region), regions); }
  void conclude(Result<T>& result) const requires(Can.bounds) { state->conclude(result); }
  void conclude(Result<T>& result, const Node& node) const requires(Can.bounds) { state->conclude_node(result, node); }
  std::optional<Region<T>> incumbent() const requires(Can.bounds) { return state->incumbent(); }
  std::optional<Region<T>> news(bool /*is_due*/) const requires(Can.bounds) { return incumbent(); }
  // clang-format on
};

template <class State>
inline constexpr bool is_own_strategy = false;

template <SearchNode Node, Scalar T, Abilities Can>
inline constexpr bool is_own_strategy<StartedStrategy<Node, T, Can>> = true;

}  // namespace boxwood::detail

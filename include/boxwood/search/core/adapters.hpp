// Fits a user's strategy, and any order, to what a tree calls. A member that is there but cannot be
// called as strategy.hpp or order.hpp says is a compile error.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/search/core/tree.hpp"
#include "boxwood/search/order/order.hpp"

namespace boxwood::detail {

/// An argument that binds to a reference, and is ambiguous as a value.
template <class X>
struct Reference {
  operator X() const;
  operator X&() const;
};

// What is added to a copy is lost. Braces suit a value or a constant reference, and nothing else.
// clang-format off
template <class State, class Node, class T>
concept CopiesOutput =
    requires(State s, Node n, Regions<T> r) { s.branch(n, {}, r); } ||
    requires(State s, Regions<T> r) { s.finish({}); s.finish(r); } ||
    requires(State s, Result<T> r) { s.conclude({}); s.conclude(r); } ||
    requires(State s, Node n, Reference<Regions<T>> r) {
      s.prune(n, {}); requires !requires { s.prune(n, r); }; } ||
    requires(State s, Node n, Children<Node> c, Reference<Regions<T>> r) {
      s.branch(n, c, {}); requires !requires { s.branch(n, c, r); }; } ||
    requires(State s, Reference<Regions<T>> r) {
      s.absorb(Region<T>(), {}); requires !requires { s.absorb(Region<T>(), r); }; };
// clang-format on

template <class S, Scalar T>
  requires Strategy<S, T>
class StrategyAdapter final : public StrategyState<NodeOf<S, T>, T> {
  using State = Started<S, T>;
  using Node = NodeOf<S, T>;
  using Default = StrategyState<Node, T>;

  static_assert(!CopiesOutput<State, Node, T>,
                "prune, branch, finish, absorb and conclude must take their regions, children and "
                "result by reference");

public:
  StrategyAdapter(const S& strategy, Workspace<T>& workspace)
      : state_(detail::start(strategy, workspace)) {
    this->concludes_nodes = has_conclude_node;
  }

  Node root() override { return state_.root(); }
  bool prune(Node& node, Regions<T>& regions) override { return state_.prune(node, regions); }
  /// It gets a copy to change, since the node must stand for its children if one of them throws.
  void branch(Node& node, Children<Node>& children, Regions<T>& regions) override {
    state_.branch(*(parent_ = node), children, regions);
  }
  std::size_t bytes() const override { return bytes_of(state_); }

  void finish(Regions<T>& regions) override {
    if constexpr (DeferringStrategy<S, T>) {
      restore_upward_rounding<T>();
      state_.finish(regions);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, finish), "finish must be `void finish(Regions<T>&)`");
    }
  }

  void for_each_held(const RegionVisitor<T>& visit) const override {
    if constexpr (shows_held) {
      state_.for_each_held(visit);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, for_each_held),
                    "for_each_held must be `void for_each_held(auto visit) const`");
      for (const Region<T>& region : held_) visit(region);
    }
  }

  /// A strategy that does not merge cannot take its regions back, so they are reported for good.
  void prepare_snapshot(Regions<T>& regions) override {
    if (shows_held) return;
    held_.clear();
    finish(MergingStrategy<S, T> ? held_ : regions);
    for (const Region<T>& region : held_) absorb(Region<T>(region), regions);
  }

  void absorb(Region<T>&& region, Regions<T>& regions) override {
    if constexpr (MergingStrategy<S, T>) {
      restore_upward_rounding<T>();
      state_.absorb(std::move(region), regions);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, absorb),
                    "absorb must be `void absorb(Region<T>&&, Regions<T>&)`");
      regions.push_back(std::move(region));
    }
  }

  void conclude(Result<T>& result) override {
    if constexpr (BoundingStrategy<S, T>) state_.conclude(result);
  }

  void conclude_node(Result<T>& result, const Node& node) override {
    if constexpr (has_conclude_node) {
      state_.conclude(result, node);
    } else if constexpr (BoundingStrategy<S, T>) {
      static_assert(
          !requires(Anything any) { state_.conclude(any, any); },
          "conclude for a node must be `void conclude(Result<T>&, const Node&)`");
    } else {
      static_assert(!BOXWOOD_DECLARES(State, conclude),
                    "conclude must be `void conclude(Result<T>&)`");
    }
  }

  /// `news(true)` is its name in release 0.1.
  std::optional<Region<T>> incumbent() override {
    if constexpr (has_incumbent) {
      return state_.incumbent();
    } else if constexpr (requires { state_.news(true); }) {
      return state_.news(true);
    } else {
      // One that returns something else is the strategy's own affair.
      static_assert((requires { state_.incumbent(); } || !BOXWOOD_DECLARES(State, incumbent)) &&
                        !BOXWOOD_DECLARES(State, news),
                    "incumbent must be `std::optional<Region<T>> incumbent()`, or news(bool)");
      return std::nullopt;
    }
  }

  std::optional<Node> node_of(const Region<T>& region) override {
    if constexpr (ResumingStrategy<S, T>) {
      return state_.node_of(region);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, node_of),
                    "node_of must be `Node node_of(const Region<T>&)`");
      return Default::node_of(region);
    }
  }

  Region<T> abandon(const Node& node) const override {
    if constexpr (requires { state_.abandon(node); }) {
      return state_.abandon(node);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, abandon),
                    "abandon must be `Region<T> abandon(const Node&) const`");
      return Default::abandon(node);
    }
  }

  bool refines(const Region<T>& region) const override {
    if constexpr (requires { state_.refines(region); }) {
      return state_.refines(region);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, refines),
                    "refines must be `bool refines(const Region<T>&) const`");
      return Default::refines(region);
    }
  }

  std::size_t shape_bytes() const override {
    if constexpr (requires { state_.shape_bytes(); }) {
      return state_.shape_bytes();
    } else {
      static_assert(!BOXWOOD_DECLARES(State, shape_bytes),
                    "shape_bytes must be `std::size_t shape_bytes() const`");
      return 0;
    }
  }

private:
  static constexpr bool shows_held =
      requires(const State& s, const RegionVisitor<T>& visit) { s.for_each_held(visit); };
  static constexpr bool has_incumbent = requires(State& s) {
    { s.incumbent() } -> std::convertible_to<std::optional<Region<T>>>;
  };
  static constexpr bool has_conclude_node =
      requires(State& s, Result<T>& result, const Node& node) { s.conclude(result, node); };

  State state_;
  std::optional<Node> parent_;
  Regions<T> held_;  // a copy, for a strategy that cannot show them
};

template <class Store>
concept DepthFirstStore = requires { typename Store::DepthFirst; };

template <class Store>
concept SharingStore = requires(Store& store) { store.share(); };

template <SearchNode Node, class O, Scalar T>
  requires Order<O, Node, T>
class StoreAdapter final : public NodeStore<Node, T> {
  using Store = StoreOf<O, Node, T>;

public:
  StoreAdapter(const O& order, Workspace<T>& workspace)
      : store_(order.template store<Node>(workspace)) {}

  bool wants_seed() override {
    if constexpr (requires { store_.wants_seed(); }) return store_.wants_seed();
    return !DepthFirstStore<Store>;
  }
  void push(Node&& node) override { store_.push(std::move(node)); }
  bool empty() override { return store_.empty(); }
  Node pop() override { return store_.pop(); }
  std::size_t bytes() const override { return bytes_of(store_); }

  std::vector<Node> share() override {
    if constexpr (SharingStore<Store>) {
      return store_.share();
    } else {
      static_assert(!BOXWOOD_DECLARES(Store, share), "share must be `std::vector<Node> share()`");
      return {};
    }
  }

  void found(const Region<T>& region) override {
    if constexpr (requires { store_.found(region); }) {
      store_.found(region);
      restore_upward_rounding<T>();
    } else {
      static_assert(!BOXWOOD_DECLARES(Store, found),
                    "found must be `void found(const Region<T>&)`");
    }
  }

  bool for_each(const std::function<void(const Node&)>& visit) override {
    if constexpr (requires { store_.for_each(visit); }) {
      store_.for_each(visit);
      return true;
    } else {
      static_assert(!BOXWOOD_DECLARES(Store, for_each),
                    "for_each must be `void for_each(auto visit) const`");
      return false;
    }
  }

private:
  Store store_;
};

template <class S, class O, Scalar T>
  requires Strategy<S, T>
std::unique_ptr<AnyTree<T>> start_tree(std::unique_ptr<Workspace<T>> workspace, const S& strategy,
                                       const O& order) {
  TreeParts<NodeOf<S, T>, T> parts{std::move(workspace)};
  if constexpr (is_own_strategy<Started<S, T>>) {
    parts.strategy = detail::start(strategy, *parts.workspace).state;
  } else {
    parts.strategy.reset(new StrategyAdapter<S, T>(strategy, *parts.workspace));
  }
  parts.store.reset(new StoreAdapter<NodeOf<S, T>, O, T>(order, *parts.workspace));
  restore_upward_rounding<T>();
  const auto make = parts.strategy->make_tree;
  return make(std::move(parts));
}

}  // namespace boxwood::detail

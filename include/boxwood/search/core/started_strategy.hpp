// The run state of any strategy, with a default for each member that it lacks. A member that is
// there but cannot be called as strategy.hpp says is a compile error.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <utility>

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
class StartedStrategy final : public AnyStrategy<T> {
  using State = Started<S, T>;
  using Node = NodeOf<S, T>;

  static_assert(!CopiesOutput<State, Node, T>,
                "prune, branch, finish, absorb and conclude must take their regions, children and "
                "result by reference");

public:
  static constexpr bool concludes_nodes =
      requires(State& s, Result<T>& result, const Node& node) { s.conclude(result, node); };

  State state;

  StartedStrategy(const S& strategy, Workspace<T>& workspace)
      : state(detail::start(strategy, workspace)) {}

  void finish(Regions<T>& regions) override {
    if constexpr (DeferringStrategy<S, T>) {
      restore_upward_rounding<T>();
      state.finish(regions);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, finish), "finish must be `void finish(Regions<T>&)`");
    }
  }

  void for_each_held(const RegionVisitor<T>& visit) const {
    if constexpr (shows_held) {
      state.for_each_held(visit);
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
      state.absorb(std::move(region), regions);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, absorb),
                    "absorb must be `void absorb(Region<T>&&, Regions<T>&)`");
      regions.push_back(std::move(region));
    }
  }

  void conclude(Result<T>& result) {
    if constexpr (BoundingStrategy<S, T>) state.conclude(result);
    if constexpr (!concludes_nodes && BoundingStrategy<S, T>) {
      static_assert(
          !requires(Anything any) { state.conclude(any, any); },
          "conclude for a node must be `void conclude(Result<T>&, const Node&)`");
    } else if constexpr (!concludes_nodes) {
      static_assert(!BOXWOOD_DECLARES(State, conclude),
                    "conclude must be `void conclude(Result<T>&)`");
    }
  }

  /// `news(true)` is its name in release 0.1.
  std::optional<Region<T>> incumbent() override {
    if constexpr (requires { state.incumbent(); }) {
      return state.incumbent();
    } else if constexpr (requires { state.news(true); }) {
      return state.news(true);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, incumbent) && !BOXWOOD_DECLARES(State, news),
                    "incumbent must be `std::optional<Region<T>> incumbent()`, or news(bool)");
      return std::nullopt;
    }
  }

  std::optional<Node> node_of(const Region<T>& region) {
    restore_upward_rounding<T>();
    if constexpr (ResumingStrategy<S, T>) {
      return state.node_of(region);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, node_of),
                    "node_of must be `Node node_of(const Region<T>&)`");
      if constexpr (std::same_as<decltype(Node::domain), Box<T>>) {
        Node node = state.root();
        return (node.domain &= region.box).is_empty() ? std::nullopt
                                                      : std::optional(std::move(node));
      }
      throw std::invalid_argument("this strategy cannot resume, as it has no node_of");
    }
  }

  Region<T> abandon(const Node& node) const {
    if constexpr (requires { state.abandon(node); }) {
      return state.abandon(node);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, abandon),
                    "abandon must be `Region<T> abandon(const Node&) const`");
      return {Kind::pending, node.domain.hull()};
    }
  }

  bool refines(const Region<T>& region) const override {
    if constexpr (requires { state.refines(region); }) {
      return state.refines(region);
    } else {
      static_assert(!BOXWOOD_DECLARES(State, refines),
                    "refines must be `bool refines(const Region<T>&) const`");
      return region.kind == Kind::undecided || region.kind == Kind::manifold;
    }
  }

  std::size_t shape_bytes() const {
    if constexpr (requires { state.shape_bytes(); }) {
      return state.shape_bytes();
    } else {
      static_assert(!BOXWOOD_DECLARES(State, shape_bytes),
                    "shape_bytes must be `std::size_t shape_bytes() const`");
      return 0;
    }
  }

private:
  static constexpr bool shows_held =
      requires(const State& s, const RegionVisitor<T>& visit) { s.for_each_held(visit); };

  Regions<T> held_;  // a copy, for a strategy that cannot show them
};

}  // namespace boxwood::detail

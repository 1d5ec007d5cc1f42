// Strategy: all that a search knows of its problem. It names a node type, prunes a node and
// branches on it. The driver does the rest.
#pragma once

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "boxwood/domain/domain.hpp"
#include "boxwood/search/result.hpp"
#include "boxwood/tape/policy.hpp"

namespace boxwood {
namespace detail {

template <class Node, Scalar T>
class Tree;

template <class S, Scalar T>
using NodeOf = typename Started<S, T>::Node;

}  // namespace detail

/// A part of the search space, in its member `domain`, with whatever else its strategy needs.
template <class N>
concept SearchNode = std::copyable<N> && Domain<decltype(N::domain)>;

/// Where a strategy appends the regions that it has settled.
template <Scalar T>
using Regions = std::vector<Region<T>>;

/// Where a strategy puts the parts of a node. They reuse the storage of finished nodes, so the
/// search allocates only when more nodes wait than ever before.
template <SearchNode Node>
class Children {
public:
  /// Adds a copy of `parent`, for the strategy to narrow before it adds another.
  Node& add(const Node& parent) {
    if (spare_.empty()) return nodes_.emplace_back(parent);
    Node& child = nodes_.emplace_back(std::move(spare_.back()));
    spare_.pop_back();
    return child = parent;
  }

  /// Says that the children leave out a part of their parent, which holds no solution.
  void note_gap() { ++gaps_; }

  /// For a strategy that wraps another, and so collects its children.
  std::vector<Node> take() { return std::exchange(nodes_, {}); }

private:
  template <class, Scalar>
  friend class detail::Tree;

  std::vector<Node> nodes_;
  std::vector<Node> spare_;
  std::size_t gaps_ = 0;
};

/// A policy whose run state has a type `Node`, and:
///   root()                           the node of the whole domain
///   prune(node, regions)             narrows a new node; false if nothing is left to explore
///   branch(node, children, regions)  turns a pruned node into children, regions or both
/// Neither step may lose a solution, and both run with upward rounding. If `branch` throws, its
/// node must still hold all its solutions. The concepts below name what else a state can do.
template <class S, class T = double>
concept Strategy = SearchNode<detail::NodeOf<S, T>> &&
                   requires(detail::Started<S, T> state, detail::NodeOf<S, T>& node,
                            Children<detail::NodeOf<S, T>>& children, Regions<T>& regions) {
                     { state.root() } -> std::same_as<detail::NodeOf<S, T>>;
                     { state.prune(node, regions) } -> std::same_as<bool>;
                     state.branch(node, children, regions);
                   };

/// It holds regions back, and `finish` reports them. If it has no `for_each_held(visit)` to show
/// them to a checkpoint, `finish` is called before each checkpoint too.
template <class S, class T = double>
concept DeferringStrategy =
    Strategy<S, T> &&
    requires(detail::Started<S, T> state, Regions<T>& regions) { state.finish(regions); };

/// The regions of other threads and of a saved search pass through `absorb`. A deferring or
/// bounding strategy runs on several threads only if it merges.
template <class S, class T = double>
concept MergingStrategy =
    Strategy<S, T> && requires(detail::Started<S, T> state, Region<T>&& region,
                               Regions<T>& regions) { state.absorb(std::move(region), regions); };

/// `conclude(result)` adds what it knows of the whole search, and then `conclude(result, node)`, if
/// there is one, what it knows of each node that is left. `incumbent()` may give the region that
/// sets its bound, for other threads to absorb.
template <class S, class T = double>
concept BoundingStrategy =
    Strategy<S, T> &&
    requires(detail::Started<S, T> state, Result<T>& result) { state.conclude(result); };

/// `node_of` makes a node of a saved region. Without it a node's domain must be a box, and the root
/// is cut to the region's. `abandon(node)` may give a better pending region than the node's hull,
/// and `refines(region)` may say whether a finer precision can improve on a region.
template <class S, class T = double>
concept ResumingStrategy =
    Strategy<S, T> && requires(detail::Started<S, T> state, const Region<T>& region) {
      { state.node_of(region) } -> std::convertible_to<detail::NodeOf<S, T>>;
    };

/// A run state, a node or an order's store, whose memory counts against the limit. A run state may
/// also have `shape_bytes()`: what each node and region holds beside a box.
template <class X>
concept MemoryCounted = requires(const X& part) {
  { part.bytes() } -> std::convertible_to<std::size_t>;
};

}  // namespace boxwood

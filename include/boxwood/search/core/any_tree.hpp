// A search tree as the driver and the threads see it, without the types of its policies. So they
// are compiled once, for all strategies and orders. Everything here needs upward rounding.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/search/strategy.hpp"

namespace boxwood::detail {

template <Scalar T>
using RegionVisitor = std::function<void(const Region<T>&)>;

/// Tells the search loop when to return. Once it has refused a node, it must soon refuse a step.
class Monitor {
public:
  virtual bool may_step() = 0;
  virtual bool may_prune() = 0;

protected:
  ~Monitor() = default;
};

/// What a strategy does with regions. strategy.hpp explains each member.
template <Scalar T>
class AnyStrategy {
public:
  virtual ~AnyStrategy() = default;
  virtual void finish(Regions<T>& /*regions*/) {}
  virtual void for_each_held(const RegionVisitor<T>& /*visit*/) const {}
  /// Readies a user's strategy that has no `for_each_held`. It may add to `regions`.
  virtual void prepare_snapshot(Regions<T>& /*regions*/) {}
  virtual void absorb(Region<T>&& region, Regions<T>& regions) {
    regions.push_back(std::move(region));
  }
  virtual void conclude(Result<T>& /*result*/) {}
  virtual std::optional<Region<T>> incumbent() { return std::nullopt; }
  virtual bool refines(const Region<T>& region) const {
    return region.kind == Kind::undecided || region.kind == Kind::manifold;
  }
  virtual std::size_t bytes() const { return 0; }
  virtual std::size_t shape_bytes() const { return 0; }
};

/// Nodes on their way from one tree to another.
struct NodeBatch {
  std::shared_ptr<void> nodes{};  ///< of a type that only the frontiers know
  std::size_t size = 0;
};

/// The nodes that wait.
template <Scalar T>
class AnyFrontier {
public:
  virtual std::size_t size() const = 0;
  /// Tells the order of a result.
  virtual void found(const Region<T>& region) = 0;
  /// Of two or more nodes, some that it would get to late.
  virtual NodeBatch give_some() = 0;
  /// All nodes in the order of their turns, the first few each in a batch of its own.
  virtual std::vector<NodeBatch> give_all(std::size_t singles) = 0;
  /// These come before the nodes that it has.
  virtual void take(NodeBatch&& batch) = 0;

protected:
  ~AnyFrontier() = default;
};

template <Scalar T>
class AnyTree {
public:
  const std::unique_ptr<Workspace<T>> workspace;  ///< the run states point to it
  Stats stats{};                                  ///< only its counts of nodes and splits
  Regions<T> outside{};                           ///< of its window; they are reported last

  explicit AnyTree(std::unique_ptr<Workspace<T>> own) : workspace(std::move(own)) {}
  virtual ~AnyTree() = default;

  virtual AnyStrategy<T>& strategy() = 0;
  virtual AnyFrontier<T>& frontier() = 0;

  /// The search loop. After an exception the nodes and `regions` still hold every solution.
  virtual void grow(Regions<T>& regions, Monitor& monitor) = 0;

  virtual void add_root() = 0;
  /// The box and the regions `outside` must hold every solution.
  virtual void add_root_within(const Box<T>& box) = 0;
  virtual void add_node_of(const Region<T>& region) = 0;
  /// Gives up on the next node.
  virtual Region<T> abandon() = 0;
  /// What is held back, and then what abandoning each node would give.
  virtual void for_each_open(const RegionVisitor<T>& visit) const = 0;
  /// Adds what the strategy knows of the whole search.
  virtual void conclude(Result<T>& result) = 0;

  // Estimates. A growing vector may be half empty, so each item counts twice.
  virtual std::size_t bytes() const = 0;
  virtual std::size_t node_bytes() const = 0;
  virtual std::size_t region_bytes() const = 0;
};

/// Makes a tree with no node.
template <Scalar T>
using TreeFactory = std::function<std::unique_ptr<AnyTree<T>>(std::unique_ptr<Workspace<T>>)>;

}  // namespace boxwood::detail

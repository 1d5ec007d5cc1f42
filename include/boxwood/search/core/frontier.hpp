// Frontier: the nodes of a tree that wait. The order's store has those that are pruned.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <stdexcept>
#include <utility>
#include <vector>

#include "boxwood/search/core/started_strategy.hpp"
#include "boxwood/search/order/order.hpp"

namespace boxwood::detail {

template <SearchNode Node, class Store, Scalar T>
class Frontier final : public AnyFrontier<T> {
public:
  static constexpr bool is_depth_first = requires { typename Store::DepthFirst; };
  static constexpr bool can_share = requires(Store store) { store.share(); };

  struct Next {
    Node node;
    bool is_pruned;
  };

  template <Order<Node, T> O>
  Frontier(const O& order, Workspace<T>& workspace)
      : store_(order.template store<Node>(workspace)) {}

  std::size_t size() const override { return stored_ + unpruned_.size() + seeds_.size(); }
  std::size_t store_bytes() const { return bytes_of(store_); }

  void push(Node&& node) {
    store_.push(std::move(node));
    ++stored_;
  }

  /// A child that a stop has left unpruned. It comes before all other nodes.
  void push_unpruned(Node&& node) { unpruned_.push_back(std::move(node)); }

  /// A root, or a node of a saved search. The last comes first.
  void push_seed(Node&& node) { seeds_.push_back(std::move(node)); }

  /// Seeds take their turn after the store's nodes if the order is depth first, and otherwise
  /// between them. Either way a search gets on, however often it is stopped and resumed.
  Next pop() {
    if (!unpruned_.empty()) return {take_last(unpruned_), false};
    const bool takes_seed = !seeds_.empty() && (stored_ == 0 || is_seeds_turn_);
    is_seeds_turn_ = !takes_seed && !is_depth_first;
    return {takes_seed ? take_last(seeds_) : pop_stored(), !takes_seed};
  }

  /// A store that cannot show its nodes is emptied and filled again. Twice over, that restores a
  /// stack as well as a queue.
  template <std::invocable<const Node&> Visit>
  void for_each(Visit visit) const {
    std::for_each(unpruned_.rbegin(), unpruned_.rend(), visit);
    if constexpr (requires { store_.for_each(visit); }) {
      store_.for_each(visit);
    } else {
      static_assert(!BOXWOOD_DECLARES(Store, for_each),
                    "for_each must be `void for_each(auto visit) const`");
      std::vector<Node> nodes = drain();
      fill(std::vector(nodes));
      fill(drain());
      std::ranges::for_each(nodes, visit);
    }
    std::for_each(seeds_.rbegin(), seeds_.rend(), visit);
  }

  void found(const Region<T>& region) override {
    if constexpr (requires { store_.found(region); }) {
      store_.found(region);
    } else {
      static_assert(!BOXWOOD_DECLARES(Store, found),
                    "found must be `void found(const Region<T>&)`");
    }
  }

  NodeBatch give_some() override {
    Nodes some;
    if (!seeds_.empty()) {
      const auto middle = seeds_.begin() + (std::ssize(seeds_) + 1) / 2;
      some.seeds.assign(std::move_iterator(seeds_.begin()), std::move_iterator(middle));
      seeds_.erase(seeds_.begin(), middle);
    } else if constexpr (can_share) {
      if (stored_ > 1) some.pruned = store_.share();
      stored_ -= some.pruned.size();
    } else {
      static_assert(!BOXWOOD_DECLARES(Store, share), "share must be `std::vector<Node> share()`");
    }
    return batch_of(std::move(some));
  }

  std::vector<NodeBatch> give_all(std::size_t singles) override {
    Nodes rest{drain(), std::exchange(seeds_, {})};
    std::ranges::move(std::exchange(unpruned_, {}), std::back_inserter(rest.seeds));
    std::vector<NodeBatch> batches;
    auto next = rest.pruned.begin();
    for (; next != rest.pruned.end() && batches.size() < singles; ++next) {
      batches.push_back(batch_of({{std::move(*next)}}));
    }
    rest.pruned.erase(rest.pruned.begin(), next);
    batches.push_back(batch_of(std::move(rest)));
    return batches;
  }

  void take(NodeBatch&& batch) override {
    auto nodes = std::any_cast<Nodes>(std::move(batch.nodes));
    fill(std::move(nodes.pruned));
    if (seeds_.empty()) std::swap(seeds_, nodes.seeds);
    std::ranges::move(nodes.seeds, std::back_inserter(seeds_));
  }

private:
  struct Nodes {
    std::vector<Node> pruned{};  // the next one first
    std::vector<Node> seeds{};
  };

  static NodeBatch batch_of(Nodes&& nodes) {
    const std::size_t size = nodes.pruned.size() + nodes.seeds.size();
    return {std::move(nodes), size};
  }

  static Node take_last(std::vector<Node>& nodes) {
    Node node = std::move(nodes.back());
    nodes.pop_back();
    return node;
  }

  /// A store that drops nodes, as a std::map does those with equal keys, would lose solutions.
  Node pop_stored() const {
    if (store_.empty()) {
      stored_ = 0;
      throw std::logic_error("an order has lost nodes: its store must keep all that is pushed");
    }
    --stored_;
    return store_.pop();
  }

  std::vector<Node> drain() const {
    std::vector<Node> nodes;
    nodes.reserve(stored_);
    while (stored_ > 0) nodes.push_back(pop_stored());
    return nodes;
  }

  void fill(std::vector<Node>&& nodes) const {
    for (; !nodes.empty(); ++stored_) store_.push(take_last(nodes));
  }

  // `for_each` leaves these two as it finds them.
  mutable Store store_;
  mutable std::size_t stored_ = 0;
  std::vector<Node> unpruned_;
  std::vector<Node> seeds_;
  bool is_seeds_turn_ = false;
};

}  // namespace boxwood::detail

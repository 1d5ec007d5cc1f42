// Frontier: the nodes of a tree that wait. The order's store has those that are pruned.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "boxwood/search/core/states.hpp"

namespace boxwood::detail {

template <SearchNode Node, Scalar T>
class Frontier final : public AnyFrontier<T> {
public:
  struct Next {
    Node node;
    bool is_pruned;
  };

  explicit Frontier(std::unique_ptr<NodeStore<Node, T>> store) : store_(std::move(store)) {}

  std::size_t size() const override { return stored_ + unpruned_.size() + seeds_.size(); }
  std::size_t store_bytes() const { return store_->bytes(); }

  void push(Node&& node) {
    store_->push(std::move(node));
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
    const bool takes_seed =
        !seeds_.empty() && (stored_ == 0 || (may_be_seeds_turn_ && store_->wants_seed()));
    may_be_seeds_turn_ = !takes_seed;
    return {takes_seed ? take_last(seeds_) : pop_stored(), !takes_seed};
  }

  /// A store that cannot show its nodes is emptied and filled again. Twice over, that restores a
  /// stack as well as a queue.
  void for_each(const std::function<void(const Node&)>& visit) const {
    for (std::size_t k = unpruned_.size(); k-- > 0;) visit(unpruned_[k]);
    if (!store_->for_each(visit)) {
      const std::vector<Node> nodes = drain();
      fill(std::vector(nodes));
      fill(drain());
      for (const Node& node : nodes) visit(node);
    }
    for (std::size_t k = seeds_.size(); k-- > 0;) visit(seeds_[k]);
  }

  void found(const Region<T>& region) override { store_->found(region); }

  NodeBatch give_some() override {
    Nodes some;
    if (!seeds_.empty()) {
      const std::size_t half = (seeds_.size() + 1) / 2;
      for (Node& node : std::exchange(seeds_, {}))
        (some.seeds.size() < half ? some.seeds : seeds_).push_back(std::move(node));
    } else if (stored_ > 1) {
      some.pruned = store_->share();
      stored_ -= some.pruned.size();
    }
    return batch_of(std::move(some));
  }

  std::vector<NodeBatch> give_all(std::size_t singles) override {
    std::vector<NodeBatch> batches;
    while (stored_ > 0 && batches.size() < singles) batches.push_back(batch_of({drain(1)}));
    Nodes rest{drain(), std::exchange(seeds_, {})};
    for (Node& node : std::exchange(unpruned_, {})) rest.seeds.push_back(std::move(node));
    batches.push_back(batch_of(std::move(rest)));
    return batches;
  }

  void take(NodeBatch&& batch) override {
    if (!batch.nodes) return;  // its worker failed while it held them
    Nodes& nodes = *static_cast<Nodes*>(batch.nodes.get());
    fill(std::move(nodes.pruned));
    if (seeds_.empty()) std::swap(seeds_, nodes.seeds);
    for (Node& node : nodes.seeds) push_seed(std::move(node));
    batch = {};
  }

private:
  struct Nodes {
    std::vector<Node> pruned{};  // the next one first
    std::vector<Node> seeds{};
  };

  static NodeBatch batch_of(Nodes&& nodes) {
    const std::size_t size = nodes.pruned.size() + nodes.seeds.size();
    return {std::make_shared<Nodes>(std::move(nodes)), size};
  }

  static Node take_last(std::vector<Node>& nodes) {
    Node node = std::move(nodes.back());
    nodes.pop_back();
    return node;
  }

  /// A store that drops nodes, as a std::map does those with equal keys, would lose solutions.
  Node pop_stored() const {
    if (store_->empty()) {
      stored_ = 0;
      throw std::logic_error("an order has lost nodes: its store must keep all that is pushed");
    }
    --stored_;
    return store_->pop();
  }

  std::vector<Node> drain(std::size_t most = SIZE_MAX) const {
    std::vector<Node> nodes;
    nodes.reserve(std::min(stored_, most));
    while (stored_ > 0 && nodes.size() < most) nodes.push_back(pop_stored());
    return nodes;
  }

  void fill(std::vector<Node>&& nodes) const {
    for (; !nodes.empty(); ++stored_) store_->push(take_last(nodes));
  }

  std::unique_ptr<NodeStore<Node, T>> store_;
  mutable std::size_t stored_ = 0;  // `for_each` leaves it as it finds it
  std::vector<Node> unpruned_;
  std::vector<Node> seeds_;
  bool may_be_seeds_turn_ = false;
};

}  // namespace boxwood::detail

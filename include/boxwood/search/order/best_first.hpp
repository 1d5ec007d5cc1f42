// BestFirst: explores the node with the highest `merit()`, and of equals the newest.
// It needs a strategy whose nodes have one, such as MaxNcsp.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "boxwood/search/order/order.hpp"

namespace boxwood {

template <class Node>
concept Ranked = std::movable<Node> && requires(const Node& node) {
  { node.merit() } -> std::totally_ordered;
};

namespace detail {

template <Ranked Node>
class MeritHeap {
public:
  bool empty() const { return entries_.empty(); }

  void push(Node&& node) {
    entries_.push_back({std::move(node), pushed_++});
    std::push_heap(entries_.begin(), entries_.end());
  }

  Node pop() {
    std::pop_heap(entries_.begin(), entries_.end());
    Node node = std::move(entries_.back().node);
    entries_.pop_back();
    return node;
  }

  template <std::invocable<const Node&> Visit>
  void for_each(const Visit& visit) const {
    for (const Entry& entry : entries_) visit(entry.node);
  }

  /// Every other one of the best, so that both threads have promising nodes.
  std::vector<Node> share() {
    constexpr std::size_t most = 64;
    std::vector<Node> kept;
    std::vector<Node> given;
    while (entries_.size() > 1 && given.size() < most) {
      kept.push_back(pop());
      given.push_back(pop());
    }
    for (; !kept.empty(); kept.pop_back()) push(std::move(kept.back()));
    return given;
  }

private:
  struct Entry {
    Node node;
    std::size_t number;

    bool operator<(const Entry& other) const {
      return std::pair(node.merit(), number) < std::pair(other.node.merit(), other.number);
    }
  };

  std::vector<Entry> entries_;
  std::size_t pushed_ = 0;
};

}  // namespace detail

struct BestFirst {
  template <Ranked Node, Scalar T>
  detail::MeritHeap<Node> store(Workspace<T>& /*workspace*/) const {
    return {};
  }
};

}  // namespace boxwood

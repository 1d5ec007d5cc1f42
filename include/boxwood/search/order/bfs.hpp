// Bfs: breadth first. Stopped early, it leaves an even cover of the whole solution set.
#pragma once

#include <algorithm>
#include <boost/circular_buffer.hpp>
#include <concepts>
#include <utility>
#include <vector>

#include "boxwood/search/order/order.hpp"

namespace boxwood {
namespace detail {

/// A ring, because std::deque allocates as it turns.
template <std::movable Node>
class Queue {
public:
  bool empty() const { return nodes_.empty(); }
  void push(Node&& node) {
    if (nodes_.full()) nodes_.set_capacity(2 * nodes_.capacity() + 1);
    nodes_.push_back(std::move(node));
  }
  Node pop() {
    Node node = std::move(nodes_.front());
    nodes_.pop_front();
    return node;
  }

  template <std::invocable<const Node&> Visit>
  void for_each(const Visit& visit) const {
    std::ranges::for_each(nodes_, visit);
  }

  std::vector<Node> share() {
    std::vector<Node> oldest;
    while (oldest.size() < nodes_.size()) oldest.push_back(pop());
    return oldest;
  }

private:
  boost::circular_buffer<Node> nodes_;
};

}  // namespace detail

struct Bfs {
  template <std::movable Node, Scalar T>
  detail::Queue<Node> store(Workspace<T>& /*workspace*/) const {
    return {};
  }
};

}  // namespace boxwood

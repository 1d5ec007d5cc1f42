// Dfs: depth first. It needs the least memory, and finds its first region soonest.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

#include "boxwood/search/order/order.hpp"

namespace boxwood {
namespace detail {

template <std::movable Node>
class Stack {
public:
  /// Promises that `share` gives away the nodes that would have been explored last.
  using DepthFirst = void;

  bool empty() const { return nodes_.empty(); }
  std::size_t size() const { return nodes_.size(); }
  void push(Node&& node) { nodes_.push_back(std::move(node)); }
  Node pop() {
    Node node = std::move(nodes_.back());
    nodes_.pop_back();
    return node;
  }

  template <std::invocable<const Node&> Visit>
  void for_each(const Visit& visit) const {
    std::for_each(nodes_.rbegin(), nodes_.rend(), visit);
  }

  /// The oldest node has about half of the work, unless the stack is far deeper than a tree is.
  std::vector<Node> share() {
    const auto count = static_cast<std::ptrdiff_t>(nodes_.size() > 256 ? nodes_.size() / 2 : 1);
    std::vector<Node> oldest(std::move_iterator(nodes_.rend() - count),
                             std::move_iterator(nodes_.rend()));
    nodes_.erase(nodes_.begin(), nodes_.begin() + count);
    return oldest;
  }

private:
  std::vector<Node> nodes_;
};

}  // namespace detail

struct Dfs {
  template <std::movable Node, Scalar T>
  detail::Stack<Node> store(Workspace<T>& /*workspace*/) const {
    return {};
  }
};

}  // namespace boxwood

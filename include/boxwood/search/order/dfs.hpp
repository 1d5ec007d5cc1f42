// Dfs: depth first. It needs the least memory, and finds its first region soonest.
#pragma once

#include <utility>
#include <vector>

#include "boxwood/search/order/order.hpp"

namespace boxwood {
namespace detail {

template <std::movable Node>
class Stack {
public:
  bool empty() const { return nodes_.empty(); }
  void push(Node&& node) { nodes_.push_back(std::move(node)); }
  Node pop() {
    Node node = std::move(nodes_.back());
    nodes_.pop_back();
    return node;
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

// Order: keeps the nodes that wait, and so decides which is explored next.
#pragma once

#include <concepts>
#include <utility>

#include "boxwood/tape/policy.hpp"

namespace boxwood {
namespace detail {

template <class O, class Node, Scalar T>
using StoreOf =
    decltype(std::declval<const O&>().template store<Node>(std::declval<Workspace<T>&>()));

}  // namespace detail

/// A policy whose `store<Node>(workspace)` makes an empty store of nodes. A node is pruned before
/// it is pushed, and the children of one node are pushed last first, with no pop between them.
/// Each node that is pushed must be popped once, unchanged.
/// The store may also have `found(region)`, to hear of each result, `bytes()`, and
/// `for_each(visit)`, to show its nodes. It runs on threads only if it has `share()`, which takes
/// some of two or more nodes out, as a vector, the most urgent first.
template <class O, class Node, class T = double>
concept Order = requires(detail::StoreOf<O, Node, T> store, Node node) {
  store.push(std::move(node));
  { store.pop() } -> std::same_as<Node>;
  { store.empty() } -> std::same_as<bool>;
};

}  // namespace boxwood

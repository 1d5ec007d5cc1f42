// ModerateFirst: depth first, but no part of the domain can hold back the rest.
//
// A subtree is searched for a turn of about a millisecond of counted work. If it is not finished
// then, its oldest node becomes a subtree of its own, and both wait behind the others. While they
// are few, half of the time goes to turns of one node, which is breadth first. A strategy's nodes
// may have a `remoteness`. The subtrees with the least get half of the time, the next a quarter,
// and so on. It takes a few megabytes more than Dfs at most.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <deque>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

#include "boxwood/search/order/dfs.hpp"

namespace boxwood {
namespace detail {

template <std::movable Node>
class RoundOfStacks {
public:
  RoundOfStacks(const Effort& effort, std::size_t node_bytes)
      : effort_(&effort), most_nodes_(std::max<std::size_t>(spare_bytes / node_bytes, 16)) {}

  bool empty() const { return size_ == 0; }

  void push(Node&& node) {
    const int remoteness = remoteness_of(node);
    if (remoteness == remoteness_ || !has_room()) {
      current_.push(std::move(node));
    } else {
      waiting_[remoteness].emplace_back().push(std::move(node));
    }
    ++size_;
  }

  Node pop() {
    if (current_.empty() || clock() >= end_of_turn_) next_turn();
    --size_;
    ++pops_;
    return current_.pop();
  }

  /// Once in a round, the search should start on a node of a saved search.
  bool wants_seed() { return has_room() && std::exchange(seeded_round_, rounds_) != rounds_; }

  template <std::invocable<const Node&> Visit>
  void for_each(const Visit& visit) const {
    current_.for_each(visit);
    for (const auto& [remoteness, stacks] : waiting_) {
      for (const Stack<Node>& stack : stacks) stack.for_each(visit);
    }
  }

  /// The nearest subtree that waits, if others are left.
  std::vector<Node> share() {
    std::vector<Node> given;
    if (current_.empty()) next_turn();
    if (waiting_.empty()) {
      given = current_.share();
    } else {
      for (Stack<Node> stack = take(waiting_.begin()); !stack.empty();)
        given.push_back(stack.pop());
    }
    size_ -= given.size();
    return given;
  }

private:
  using Queues = std::map<int, std::deque<Stack<Node>>>;

  static constexpr std::size_t spare_bytes = 4'000'000;
  static constexpr std::size_t work_of_a_pop = 1000;  // that no sweep counts
  static constexpr std::size_t least_turn = 1'000'000;
  static constexpr std::size_t deep_rounds = 16;  // so that a short search stays depth first

  static int remoteness_of(const Node& node) {
    if constexpr (requires { int{node.remoteness}; }) {
      return node.remoteness;
    } else {
      return 0;
    }
  }

  std::size_t clock() const { return effort_->work + work_of_a_pop * pops_; }
  bool has_room() const { return size_ < most_nodes_; }

  /// A subtree that is finished early leaves the rest of its time to those as remote as it is.
  void next_turn() {
    if (!current_.empty()) {
      std::deque<Stack<Node>>& queue = waiting_[remoteness_];
      if (current_.size() > 1 && has_room()) {
        for (Node& node : current_.share()) queue.emplace_back().push(std::move(node));
      }
      queue.push_back(std::exchange(current_, {}));
    }
    if (clock() >= end_of_round_) {
      ++rounds_;
      end_of_round_ = clock() + least_turn;
    }
    const auto rank = static_cast<std::size_t>(std::countr_zero(rounds_ / 2 + 1));
    current_ =
        take(std::next(waiting_.begin(), rank < waiting_.size() ? static_cast<int>(rank) : 0));
    const bool goes_wide = rounds_ % 2 == 1 && rounds_ > deep_rounds && 4 * size_ < most_nodes_;
    end_of_turn_ = clock() + (goes_wide ? 1 : least_turn);
  }

  Stack<Node> take(typename Queues::iterator queue) {
    if (current_.empty()) remoteness_ = queue->first;
    Stack<Node> stack = std::move(queue->second.front());
    queue->second.pop_front();
    if (queue->second.empty()) waiting_.erase(queue);
    return stack;
  }

  const Effort* effort_;
  std::size_t most_nodes_;  // before it stops making subtrees
  Stack<Node> current_;
  int remoteness_ = 0;  // of the current subtree
  Queues waiting_;      // by remoteness; none is empty
  std::size_t size_ = 0;
  std::size_t pops_ = 0;
  std::size_t rounds_ = 1;  // each as long as a full turn
  std::size_t seeded_round_ = 0;
  std::size_t end_of_turn_ = least_turn;
  std::size_t end_of_round_ = least_turn;
};

}  // namespace detail

struct ModerateFirst {
  template <std::movable Node, Scalar T>
  detail::RoundOfStacks<Node> store(Workspace<T>& workspace) const {
    return {workspace.effort(), sizeof(Node) + detail::box_bytes<T>(workspace.domain().size())};
  }
};

}  // namespace boxwood

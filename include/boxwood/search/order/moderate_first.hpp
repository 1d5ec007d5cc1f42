// ModerateFirst: depth first, but no part of the domain can hold back the rest.
//
// A subtree is searched for a turn of about a millisecond of counted work. If it is not finished
// then, its oldest node becomes a subtree of its own, and the rest waits behind the others. While
// there is room, three quarters of the time go to turns of one node, which is breadth first. Beyond
// the memory of Dfs it takes 2 MB, and 2 MB more for each doubling of the time.
//
// A strategy's nodes may have a `depth`, by which subtrees are begun, and a `remoteness`. Those
// with the least remoteness get half of the time, the next a quarter, and so on.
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
      : effort_(&effort), room_(std::max<std::size_t>(spare_bytes / node_bytes, 16)) {}

  bool empty() const { return size_ == 0; }

  /// More than two in a row are no halves of one box, but come from a saved search or a thread.
  void push(Node&& node) {
    const int remoteness = remoteness_of(node);
    if (++pushes_ <= 2 && (remoteness == remoteness_ || !has_room())) {
      current_.push(std::move(node));
    } else {
      waiting_[remoteness].add(std::move(node));
    }
    ++size_;
  }

  Node pop() {
    if (current_.empty() || clock() >= end_of_turn_) next_turn();
    --size_;
    ++pops_;
    pushes_ = 0;
    return current_.pop();
  }

  /// Once in a round, the search should start on a node of a saved search.
  bool wants_seed() { return has_room() && std::exchange(seeded_round_, rounds_) != rounds_; }

  template <std::invocable<const Node&> Visit>
  void for_each(const Visit& visit) const {
    current_.for_each(visit);
    for (const auto& [remoteness, queue] : waiting_) {
      for (const auto& [depth, node] : queue.fresh) visit(node);
      for (const Stack<Node>& stack : queue.begun) stack.for_each(visit);
    }
  }

  /// Every other one of the nearest subtrees that are not begun, or else the next subtree.
  std::vector<Node> share() {
    if (current_.empty()) next_turn();
    std::vector<Node> given;
    if (waiting_.empty()) {
      given = current_.share();
    } else {
      auto& fresh = waiting_.begin()->second.fresh;
      for (auto kept = fresh.begin(); kept != fresh.end() && std::next(kept) != fresh.end(); ++kept)
        given.push_back(std::move(fresh.extract(std::next(kept)).mapped()));
      if (given.empty()) {
        for (Stack<Node> stack = take(waiting_.begin(), false); !stack.empty();)
          given.push_back(stack.pop());
      }
    }
    size_ -= given.size();
    return given;
  }

private:
  struct Queue {
    std::multimap<int, Node> fresh;  // by depth
    std::deque<Stack<Node>> begun;

    void add(Node&& node) {
      int depth = 0;
      if constexpr (requires { int{node.depth}; }) depth = node.depth;
      fresh.emplace(depth, std::move(node));
    }
  };
  using Queues = std::map<int, Queue>;

  static constexpr std::size_t spare_bytes = 2'000'000;
  static constexpr std::size_t work_of_a_pop = 1000;  // that no sweep counts
  static constexpr std::size_t work_of_a_turn = 1'000'000;
  static constexpr std::size_t deep_rounds = 16;  // so that a short search stays depth first

  static int remoteness_of(const Node& node) {
    if constexpr (requires { int{node.remoteness}; }) {
      return node.remoteness;
    } else {
      return 0;
    }
  }

  std::size_t clock() const { return effort_->work + work_of_a_pop * pops_; }
  /// It grows each time that the search has run twice as long, so every subtree is begun in the
  /// end.
  bool has_room() const { return size_ < room_ * (1 + std::bit_width(rounds_ / 128)); }

  /// A round is as long as a full turn, and has as many short ones as fit in.
  void next_turn() {
    if (!current_.empty()) set_aside();
    if (clock() >= end_of_round_) {
      ++rounds_;
      end_of_round_ = clock() + work_of_a_turn;
    }
    const int rank = std::countr_zero(rounds_ / 4 + 1);
    const auto queue = std::next(waiting_.begin(), rank < std::ssize(waiting_) ? rank : 0);
    const bool goes_wide = rounds_ % 4 != 0 && rounds_ > deep_rounds && has_room();
    remoteness_ = queue->first;
    // Each subtree that is begun takes the memory of a depth-first search.
    const bool may_begin = goes_wide || (has_room() && ++deep_turns_ % 8 == 0);
    current_ = take(queue, !may_begin);
    end_of_turn_ = clock() + (goes_wide ? 1 : work_of_a_turn);
  }

  void set_aside() {
    Queue& queue = waiting_[remoteness_];
    if (current_.size() > 1 && has_room()) {
      for (Node& node : current_.share()) queue.add(std::move(node));
    }
    if (current_.size() == 1 && has_room()) return queue.add(current_.pop());
    queue.begun.push_back(std::exchange(current_, {}));
  }

  Stack<Node> take(typename Queues::iterator place, bool prefers_begun) {
    auto& [fresh, begun] = place->second;
    Stack<Node> stack;
    if (fresh.empty() || (prefers_begun && !begun.empty())) {
      stack = std::move(begun.front());
      begun.pop_front();
    } else {
      stack.push(std::move(fresh.extract(fresh.begin()).mapped()));
    }
    if (fresh.empty() && begun.empty()) waiting_.erase(place);
    return stack;
  }

  const Effort* effort_;
  std::size_t room_;  // in nodes, at first
  Stack<Node> current_;
  int remoteness_ = 0;  // of the current subtree
  Queues waiting_;      // by remoteness; none is empty
  std::size_t size_ = 0;
  std::size_t pops_ = 0;
  std::size_t pushes_ = 0;  // since the last pop
  std::size_t rounds_ = 1;
  std::size_t deep_turns_ = 0;
  std::size_t seeded_round_ = 0;
  std::size_t end_of_turn_ = work_of_a_turn;
  std::size_t end_of_round_ = work_of_a_turn;
};

}  // namespace detail

struct ModerateFirst {
  template <std::movable Node, Scalar T>
  detail::RoundOfStacks<Node> store(Workspace<T>& workspace) const {
    return {workspace.effort(), sizeof(Node) + detail::box_bytes<T>(workspace.domain().size())};
  }
};

}  // namespace boxwood

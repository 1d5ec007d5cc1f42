// What the strategies on plain boxes share: their node, and cutting it in two with a splitter.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <vector>

#include "boxwood/search/split/splitter.hpp"
#include "boxwood/search/strategy.hpp"

namespace boxwood::detail {

template <Scalar T>
struct BoxNode {
  Box<T> domain;
  std::optional<Cut<T>> cut{};  ///< chosen while the node is pruned; none if it is not to be split
  std::size_t next_in_turn = 0;
  int overflows = 0;  ///< how often this box and its ancestors were seen to overflow
};

template <Scalar T, Splitter<T> S>
class Bisection {
public:
  Bisection(const S& splitter, Workspace<T>& workspace)
      : workspace_(&workspace), splitter_(detail::start(splitter, workspace)) {
    candidates_.reserve(workspace.domain().size());
  }

  /// Finds the variables that may be split, and says whether there are any.
  bool find_candidates(const BoxNode<T>& node) {
    candidates_.clear();
    const auto consider = [&](std::size_t i) {
      if (is_splittable(node.domain[i], workspace_->precision(i))) candidates_.push_back(i);
    };
    for (std::size_t i = node.next_in_turn; i < node.domain.size(); ++i) consider(i);
    for (std::size_t i = 0; i < node.next_in_turn; ++i) consider(i);
    return !candidates_.empty();
  }

  /// Chooses among the candidates just found.
  void choose_cut(BoxNode<T>& node) {
    const Cut<T> cut = splitter_.cut(node.domain, candidates_);
    if (cut.variable >= node.domain.size() || !divides(cut, node.domain[cut.variable])) {
      throw std::logic_error("a splitter chose a cut that does not divide the box");
    }
    node.cut = cut;
  }

  template <std::derived_from<BoxNode<T>> Node>
  static void split(Node& node, Children<Node>& children) {
    const Cut<T> cut = node.cut.value();
    const Interval<T> side = node.domain[cut.variable];
    node.cut.reset();
    node.next_in_turn = cut.variable + 1;
    children.add(node).domain[cut.variable] = {side.lower(), cut.below};
    children.add(node).domain[cut.variable] = {cut.above, side.upper()};
    if (cut.below < cut.above) children.note_gap();
  }

private:
  static bool divides(const Cut<T>& cut, const Interval<T>& side) {
    return side.contains(cut.below) && side.contains(cut.above) && cut.below <= cut.above &&
           side.lower() < cut.above && cut.below < side.upper();
  }

  const Workspace<T>* workspace_;
  Started<S, T> splitter_;
  std::vector<std::size_t> candidates_;
};

}  // namespace boxwood::detail

// Cuts the box of a node in two, with a splitter.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <tuple>
#include <utility>

#include "boxwood/search/core/tree.hpp"
#include "boxwood/search/split/candidate_finder.hpp"
#include "boxwood/strategy/common/parts.hpp"

namespace boxwood::detail {

template <Scalar T>
class Bisection {
public:
  Bisection(SplitterPointer<T> splitter, DefinedVariables defined, Workspace<T>& workspace)
      : splitter_(std::move(splitter)),
        candidates_(workspace, defined),
        discrete_(&workspace.discrete()) {}

  /// For the contractor's hints.
  GapListener<FastestKernel<T>>* gap_listener() const { return gaps_; }

  /// Finds the variables that may be split, and says whether there are any. The discrete sides must
  /// have been narrowed to their values.
  bool find_candidates(BoxNode<T>& node) {
    return find_candidates(node, [](std::size_t) { return true; });
  }

  template <std::predicate<std::size_t> Matters>
  bool find_candidates(BoxNode<T>& node, Matters matters, T share_of_precision = 1) {
    return candidates_.find(node.domain, node.next, node.fineness, matters, share_of_precision);
  }

  template <std::predicate<std::size_t> Preferred>
  void prefer(Preferred preferred) {
    candidates_.prefer(preferred);
  }

  /// Chooses among the candidates just found. A cut in a discrete variable moves between two of its
  /// values. A gap is left out only if the points that are sought are solutions of all constraints,
  /// since a splitter vouches for no others.
  void choose_cut(BoxNode<T>& node, bool seeks_solutions = true) {
    Cut<T> cut = splitter_->cut(node.domain, candidates_.found());
    restore_upward_rounding<T>();
    if (const std::size_t i = cut.variable; i < node.domain.size()) {
      const Interval<T>& side = node.domain[i];
      if (!discrete_->has(i)) {
        if (!seeks_solutions && cut.below < cut.above) cut = bisect(node.domain, i);
      } else if (side.contains(cut.below) && discrete_->is_splittable(i, side)) {
        std::tie(cut.below, cut.above) = discrete_->gap_near(i, side, cut.below);
      } else {
        cut.variable = node.domain.size();
      }
    }
    require_division(cut, node.domain);
    node.cut = cut;
  }

  /// `box_of` finds the BoxNode in a node that does not derive from it.
  template <SearchNode Node, std::invocable<Node&> Projection = std::identity>
  static void split(Node& node, Children<Node>& children, Projection box_of = {}) {
    BoxNode<T>& parent = std::invoke(box_of, node);
    const Cut<T> cut = parent.cut.value();
    const Interval<T> side = parent.domain[cut.variable];
    parent.cut.reset();
    parent.next = cut.variable + 1;
    std::invoke(box_of, children.add(node)).domain[cut.variable] = {side.lower(), cut.below};
    std::invoke(box_of, children.add(node)).domain[cut.variable] = {cut.above, side.upper()};
    if (cut.below < cut.above) children.note_gap();
  }

private:
  SplitterPointer<T> splitter_;
  GapListener<FastestKernel<T>>* gaps_ = splitter_->gap_listener();
  CandidateFinder<T> candidates_;
  const DiscreteVariables<T>* discrete_;
};

}  // namespace boxwood::detail

// Relaxed intersection: narrows a box to the points that break constraints of no more than a given
// total weight.
//
// Each constraint narrows its own copy of the box. A point below the lower bounds of some copies
// breaks all their constraints, so the side may start where that weight first becomes affordable.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

template <Scalar T>
class RelaxedIntersection {
public:
  explicit RelaxedIntersection(Workspace<T>& workspace)
      : workspace_(&workspace), ends_(2 * workspace.domain().size()) {}

  /// A required constraint is never affordable. Returns false if no point is left.
  bool narrow(Box<T>& box, std::span<const Index> constraints, Weight affordable) {
    auto& evaluator = workspace_->evaluator();
    for (auto& ends : ends_) ends.clear();
    evaluator.load(box);
    for (const Index c : constraints) {
      const Constraint& constraint = workspace_->problem().constraints()[c];
      const bool must_hold = constraint.is_required() || constraint.weight() > affordable;
      const bool feasible = evaluator.revise(c);
      if (!feasible && must_hold) return false;
      if (!feasible) affordable -= constraint.weight();
      for (const Index i : evaluator.variables_of(c)) {
        auto& side = evaluator.variable(i);
        if (must_hold) {
          box[i] = from_kernel(side);
        } else if (feasible) {
          ends_[2 * i].emplace_back(side.lower(), constraint.weight());
          ends_[2 * i + 1].emplace_back(-side.upper(), constraint.weight());
        }
        side = to_kernel<FastestKernel<T>>(box[i]);
      }
    }
    for (std::size_t i = 0; i < box.size(); ++i) {
      const T lower = std::max(box[i].lower(), first_unaffordable(ends_[2 * i], affordable));
      const T upper = std::min(box[i].upper(), -first_unaffordable(ends_[2 * i + 1], affordable));
      if (lower > upper) return false;
      box[i] = {lower, upper};
    }
    return true;
  }

private:
  using Ends = std::vector<std::pair<T, Weight>>;

  /// The greatest lower bound that, with those above it, weighs more than is affordable.
  static T first_unaffordable(Ends& ends, Weight affordable) {
    std::sort(ends.begin(), ends.end(), std::greater<>{});
    for (const auto& [bound, weight] : ends) {
      if (weight > affordable) return bound;
      affordable -= weight;
    }
    return -infinity<T>;
  }

  Workspace<T>* workspace_;
  std::vector<Ends> ends_;  // the lower bounds of each variable's copies, and of their negations
};

}  // namespace boxwood::detail

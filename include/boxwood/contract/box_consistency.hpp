// Bc3 and Bc4: box consistency (Benhamou, McAllester and Van Hentenryck, 1994; Benhamou, Goualard,
// Granvilliers and Puget, 1999).
//
// Bc3 narrows each variable of each constraint by a univariate search. Where a variable occurs
// once, HC4 finds the same bounds far sooner, so Bc4 keeps the search for those that occur again.
// In doubles it runs that search on lanes, where the constraint allows.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "boxwood/contract/consistency/box_narrow.hpp"
#include "boxwood/contract/hc4.hpp"
#include "boxwood/contract/shaving/end_shaver.hpp"
#include "boxwood/tape/occurrences.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class BoxConsistencyState : public BuiltIn {
  using K = FastestKernel<T>;

public:
  BoxConsistencyState(Workspace<T>& workspace, bool uses_hc4, double slice, double ratio)
      : workspace_(&workspace), propagation_(workspace, ratio), slice_(slice) {
    if (uses_hc4) hc4_ = Hc4{ratio}.start(workspace);
    const Tape& tape = workspace.tape();
    searched_ = repeated_variables(tape);
    for (std::size_t c = 0; c < searched_.size(); ++c) {
      if (!uses_hc4) searched_[c] = tape.constraints[c].program.variables;
      has_searches_ = has_searches_ || !searched_[c].empty();
    }
    if (std::same_as<T, double> && uses_hc4 && has_searches_) {
      const UpwardRounding<double> rounding;
      end_shaver_ = std::make_unique<EndShaverOn<simd::Native>>(tape, slice);
    }
  }

  Verdict contract(Box<T>& box, const Hints<T>& hints = {}) {
    if (hc4_) {
      const Verdict verdict = hc4_->contract(box, hints);
      if (verdict == Verdict::empty || !has_searches_) return verdict;
    }
    return propagation_.run(box, hints, [this](Index constraint) { return revise(constraint); });
  }

private:
  bool revise(Index constraint) {
    Evaluator<K>& evaluator = workspace_->evaluator();
    if (hc4_ && !evaluator.revise(constraint)) return false;
    const Truth truth = evaluator.truth(constraint, evaluator.evaluate(constraint));
    if (truth != Truth::unknown) return truth == Truth::everywhere;

    for (const Index variable : searched_[constraint]) {
      if (!search(constraint, variable)) return false;
    }
    return !hc4_ || searched_[constraint].empty() || evaluator.revise(constraint);
  }

  /// Slices that were thin beside the old side may not be beside the new one.
  bool search(Index constraint, Index variable) {
    Evaluator<K>& evaluator = workspace_->evaluator();
    const auto width = [&] { return rough_width(evaluator.variable(variable)); };
    const T precision = workspace_->precision(variable);
    while (!workspace_->poll()) {
      const T before = width();
      const T slice = before < infinity<T> ? slice_ * before : precision;
      if (!narrow_once(constraint, variable, slice, before < infinity<T>)) return false;
      if (width() <= precision || !(width() < before / 4)) break;
    }
    return true;
  }

  bool narrow_once(Index constraint, Index variable, T slice, bool is_finite) {
    if constexpr (std::same_as<T, double>) {
      if (end_shaver_ && is_finite && end_shaver_->suits(constraint)) {
        return end_shaver_->shave(workspace_->evaluator(), constraint, variable);
      }
    }
    return BoxNarrow<K>(workspace_->evaluator(), constraint, variable, slice).run();
  }

  Workspace<T>* workspace_;
  std::unique_ptr<EndShaver> end_shaver_;
  std::optional<Hc4State<T>> hc4_;
  Propagation<T> propagation_;
  T slice_;
  std::vector<std::vector<Index>> searched_;  // the variables to search, in each constraint
  bool has_searches_ = false;
};

template <bool UsesHc4>
struct BoxConsistency {
  /// A bound is final once a slice this thin beside it, as a share of the side, is not refuted.
  double slice = 0.01;
  /// A variable's constraints are revised again once it is under this share of its former width.
  double ratio = 0.9;

  template <Scalar T>
  BoxConsistencyState<T> start(Workspace<T>& workspace) const {
    const std::string name = UsesHc4 ? "Bc4" : "Bc3";
    require_ratio(slice, "the slice of " + name);
    require_ratio(ratio, "the ratio of " + name);
    return {workspace, UsesHc4, slice, ratio};
  }

  friend bool reads_workspace(const BoxConsistency& /*contractor*/) { return true; }
};

}  // namespace detail

using Bc3 = detail::BoxConsistency<false>;
using Bc4 = detail::BoxConsistency<true>;

}  // namespace boxwood

// The run state of Bc3 and Bc4.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "boxwood/contract/box_consistency.hpp"
#include "boxwood/contract/common/on_lanes.hpp"
#include "boxwood/contract/consistency/box_narrow.hpp"
#include "boxwood/contract/consistency/hc4_state.hpp"
#include "boxwood/tape/occurrences.hpp"

namespace boxwood::detail {

template <Scalar T>
class BoxConsistencyState final : public ContractorState<T> {
  using K = FastestKernel<T>;

public:
  template <bool UsesHc4>
  BoxConsistencyState(const BoxConsistency<UsesHc4>& settings, Workspace<T>& workspace)
      : workspace_(&workspace), propagation_(workspace, settings.ratio), slice_(settings.slice) {
    const std::string name = UsesHc4 ? "Bc4" : "Bc3";
    require_ratio(settings.slice, "the slice of " + name);
    require_ratio(settings.ratio, "the ratio of " + name);
    if (UsesHc4) hc4_.emplace(Hc4{settings.ratio}, workspace);
    const Tape& tape = workspace.tape();
    searched_ = repeated_variables(tape);
    for (std::size_t c = 0; c < searched_.size(); ++c) {
      if (!UsesHc4) searched_[c] = tape.constraints[c].program.variables;
      has_searches_ = has_searches_ || !searched_[c].empty();
    }
    if constexpr (std::same_as<T, double> && UsesHc4) {
      if (!has_searches_) return;
      end_shaver_ =
          on_chosen_lanes([&]<Registers R>() { return make_end_shaver<R>(tape, settings.slice); });
    }
  }

  Verdict contract(Box<T>& box, const Hints<T>& hints) override {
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

}  // namespace boxwood::detail

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/shaving/end_shaver.hpp"
#endif

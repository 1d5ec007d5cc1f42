// The run state of HansenSengupta.
#pragma once

#include <cstddef>

#include "boxwood/contract/common/gain.hpp"
#include "boxwood/contract/hansen_sengupta.hpp"
#include "boxwood/contract/newton/cases.hpp"
#include "boxwood/contract/newton/newton_step.hpp"

namespace boxwood::detail {

template <Scalar T>
class HansenSenguptaState final : public ContractorState<T> {
public:
  HansenSenguptaState(const HansenSengupta& settings, Workspace<T>& workspace)
      : workspace_(&workspace),
        cases_(workspace),
        ratio_(settings.ratio),
        is_adaptive_(settings.adaptive),
        before_(workspace.domain()) {
    require_ratio(ratio_, "the ratio of HansenSengupta");
  }

  Verdict contract(Box<T>& box, const Hints<T>& /*hints*/) override {
    const UpwardRounding<T> rounding;
    const Effort& effort = workspace_->effort();
    if (is_adaptive_ && !budget_.is_due(effort)) return Verdict::unknown;
    NewtonStep<T>& step = cases_.select(box);
    do {
      before_ = box;
      const std::size_t start = effort.work;
      const NewtonOutcome outcome =
          step(box, is_adaptive_ ? DenseFallback::no : DenseFallback::yes);
      const bool is_empty = outcome == NewtonOutcome::empty;
      budget_.charge(effort, effort.work - start,
                     is_empty ? refutation_bits : bits_gained(before_, box, *workspace_));
      if (is_empty) return Verdict::empty;
      if (outcome >= NewtonOutcome::converging) return Verdict::near_root;
    } while (has_shrunk(before_, box, ratio_));
    return Verdict::unknown;
  }

private:
  Workspace<T>* workspace_;
  Cases<T, NewtonStep<T>> cases_;
  double ratio_;
  bool is_adaptive_;
  WorkBudget budget_{{.share_of_node = 0.3, .most_backoff = 64}};
  Box<T> before_;
};

}  // namespace boxwood::detail

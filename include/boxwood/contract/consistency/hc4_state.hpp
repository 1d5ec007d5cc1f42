// The run state of Hc4.
#pragma once

#include "boxwood/contract/consistency/propagation.hpp"
#include "boxwood/contract/hc4.hpp"

namespace boxwood::detail {

template <Scalar T>
class Hc4State final : public ContractorState<T> {
public:
  Hc4State(const Hc4& settings, Workspace<T>& workspace)
      : evaluator_(&workspace.evaluator()), propagation_(workspace, settings.ratio) {
    require_ratio(settings.ratio, "the ratio of Hc4");
  }

  Verdict contract(Box<T>& box, const Hints<T>& hints) override {
    if (hints.gaps) hints.gaps->begin(box);
    return propagation_.run(box, hints, [this, gaps = hints.gaps](Index c) {
      return gaps ? gaps->revise(c) : evaluator_->revise(c);
    });
  }

private:
  Evaluator<FastestKernel<T>>* evaluator_;
  Propagation<T> propagation_;
};

}  // namespace boxwood::detail

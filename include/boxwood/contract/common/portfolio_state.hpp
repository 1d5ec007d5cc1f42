// The run state of Portfolio.
#pragma once

#include <optional>

#include "boxwood/contract/consistency/hc4_state.hpp"
#include "boxwood/contract/homotopy/state.hpp"
#include "boxwood/contract/linear/state.hpp"
#include "boxwood/contract/newton/hansen_sengupta_state.hpp"
#include "boxwood/contract/portfolio.hpp"
#include "boxwood/contract/shaving/state.hpp"

namespace boxwood::detail {

template <Scalar T>
class PortfolioState final : public ContractorState<T> {
public:
  PortfolioState(const Portfolio& parts, Workspace<T>& workspace)
      : workspace_(&workspace),
        hc4_(parts.hc4, workspace),
        newton_(parts.newton, workspace),
        shaving_(parts.shaving, workspace),
        linear_(parts.linear, workspace),
        before_(workspace.domain()) {
    if (parts.homotopy) homotopy_.emplace(*parts.homotopy, workspace);
  }

  Verdict contract(Box<T>& box, const Hints<T>& hints) override {
    const UpwardRounding<T> rounding;
    if (homotopy_ && homotopy_->contract(box, hints) == Verdict::empty) return Verdict::empty;
    for (;;) {
      Verdict verdict = hc4_.contract(box, hints);
      if (verdict == Verdict::unknown) verdict = newton_.contract(box, hints);
      double bits = 0;
      const auto run = [&](ContractorState<T>& part, double weight) {
        if (verdict != Verdict::unknown) return;
        before_ = box;
        verdict = part.contract(box, hints);
        bits += weight * bits_gained(before_, box, *workspace_);
      };
      // Shaving leaves little for a second round of itself, while a smaller box has a much sharper
      // relaxation.
      run(shaving_, 0.125);
      run(linear_, 1);
      if (verdict != Verdict::unknown || !(bits >= 2) || workspace_->should_stop()) return verdict;
    }
  }

private:
  const Workspace<T>* workspace_;
  Hc4State<T> hc4_;
  HansenSenguptaState<T> newton_;
  ShavingState<T> shaving_;
  LinearRelaxationState<T> linear_;
  std::optional<HomotopyState<T>> homotopy_;
  Box<T> before_;
};

}  // namespace boxwood::detail

// The run state of Shaving.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/contract/common/gain.hpp"
#include "boxwood/contract/common/on_lanes.hpp"
#include "boxwood/contract/shaving.hpp"

namespace boxwood::detail {

template <Scalar T>
class ShavingState final : public ContractorState<T> {
  using K = FastestKernel<double>;

public:
  ShavingState(const Shaving& settings, Workspace<T>& workspace)
      : workspace_(&workspace),
        is_adaptive_(settings.adaptive),
        sides_(workspace.domain().size()),
        budgets_(sides_.size(),
                 WorkBudget({.share_of_node = 0.2,
                             .most_backoff = 16 * static_cast<double>(sides_.size())})) {
    require_ratio(settings.ratio, "the ratio of Shaving");
    shaver_ = on_chosen_lanes(
        [&]<Registers R>() { return make_shaver<R>(workspace.tape(), settings.ratio); });
  }

  Verdict contract(Box<T>& box, const Hints<T>& hints) override {
    const UpwardRounding<T> rounding;
    bool is_loaded = false;
    for (const Index i : (hints.focus ? *hints.focus : workspace_->whole_system()).variables) {
      if (is_adaptive_ && !budgets_[i].is_due(workspace_->effort())) continue;
      if (rough_width(box[i]) <= workspace_->precision(i)) continue;
      if (!std::exchange(is_loaded, true)) {
        to_doubles(box, std::span(sides_));
        workspace_->effort().work += shaver_->load(sides_);
      }
      if (!shave(i)) return Verdict::empty;
    }
    return !is_loaded || narrow_to(box, shaver_->box()) ? Verdict::unknown : Verdict::empty;
  }

private:
  static constexpr int most_repeats = 8;
  static constexpr double bits_to_repeat = 1.5;

  /// Slices again while only a few slices are left.
  bool shave(Index i) {
    Effort& effort = workspace_->effort();
    for (int round = 0; round < most_repeats && !workspace_->poll(); ++round) {
      const K side = shaver_->box()[i];
      if (rough_width(side) <= workspace_->precision(i)) break;
      const Shaved shaved = shaver_->shave(i, workspace_->alarm());
      effort.work += shaved.work;
      budgets_[i].charge(effort, shaved.work, shaved.is_empty ? refutation_bits : shaved.bits);
      if (shaved.is_empty) return false;
      if (bits_gained(side, shaver_->box()[i]) < bits_to_repeat) break;
    }
    return true;
  }

  Workspace<T>* workspace_;
  std::unique_ptr<Shaver> shaver_;
  bool is_adaptive_;
  std::vector<K> sides_;
  std::vector<WorkBudget> budgets_;  // of each variable
};

}  // namespace boxwood::detail

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/shaving/shaver.hpp"
#endif

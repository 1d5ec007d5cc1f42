// Shaving: cuts a side into slices, narrows each by HC4 on a lane of its own, and keeps the hull.
//
// This is constructive interval disjunction, which narrows the other sides too. As in ACID (Neveu,
// Trombettoni and Araya, 2015), the search learns how much of it pays, but here for each variable.
// It computes in doubles, whatever the scalar, and leaves out compound constraints and those
// with a conditional.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/contract/common/gain.hpp"
#include "boxwood/contract/shaving/shaver.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class ShavingState : public BuiltIn {
  using K = FastestKernel<double>;

public:
  ShavingState(Workspace<T>& workspace, std::unique_ptr<Shaver> shaver, bool is_adaptive)
      : workspace_(&workspace),
        shaver_(std::move(shaver)),
        is_adaptive_(is_adaptive),
        sides_(workspace.domain().size()),
        budgets_(sides_.size(),
                 WorkBudget({.share_of_node = 0.2,
                             .most_backoff = 16 * static_cast<double>(sides_.size())})) {}

  Verdict contract(Box<T>& box, const Hints<T>& hints = {}) {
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

}  // namespace detail

struct Shaving {
  /// Shaves only the variables where that has lately paid, and the others now and then.
  bool adaptive = true;
  /// As that of Hc4, within each slice.
  double ratio = 0.7;

  template <Scalar T>
  detail::ShavingState<T> start(Workspace<T>& workspace) const {
    detail::require_ratio(ratio, "the ratio of Shaving");
    using Shaver = detail::ShaverOn<detail::simd::Native>;
    const detail::UpwardRounding<T> rounding;
    return {workspace, std::make_unique<Shaver>(workspace.tape(), ratio), adaptive};
  }

  friend bool reads_workspace(const Shaving& /*contractor*/) { return true; }
};

}  // namespace boxwood

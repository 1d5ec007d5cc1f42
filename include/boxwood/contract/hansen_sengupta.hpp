// HansenSengupta: the preconditioned interval Newton method on the problem's equations.
//
// It converges quadratically near a regular root. It leaves a box alone where an equation may be
// undefined or jump, and if there are fewer equations than unknowns. Discrete variables are
// parameters, and the equations of a compound constraint count where they are its only way to hold.
#pragma once

#include <cstddef>

#include "boxwood/contract/common/gain.hpp"
#include "boxwood/contract/newton/cases.hpp"
#include "boxwood/contract/newton/newton_step.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class HansenSenguptaState : public BuiltIn {
public:
  HansenSenguptaState(Workspace<T>& workspace, double ratio, bool is_adaptive)
      : workspace_(&workspace),
        cases_(workspace),
        ratio_(ratio),
        is_adaptive_(is_adaptive),
        before_(workspace.domain()) {}

  Verdict contract(Box<T>& box) {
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

}  // namespace detail

struct HansenSengupta {
  /// Another step follows if some side is under this share of its former width.
  double ratio = 0.5;
  /// Runs only while that pays, and otherwise now and then.
  bool adaptive = false;

  template <Scalar T>
  detail::HansenSenguptaState<T> start(Workspace<T>& workspace) const {
    detail::require_ratio(ratio, "the ratio of HansenSengupta");
    return {workspace, ratio, adaptive};
  }

  friend bool reads_workspace(const HansenSengupta& /*contractor*/) { return true; }
};

}  // namespace boxwood

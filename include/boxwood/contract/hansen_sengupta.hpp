// HansenSengupta: the preconditioned interval Newton method on the problem's equations.
//
// It converges quadratically near a regular root. It leaves a box alone where an equation may be
// undefined or jump, and if there are fewer equations than unknowns.
#pragma once

#include "boxwood/contract/contractor.hpp"
#include "boxwood/contract/newton_step.hpp"

namespace boxwood {

struct HansenSengupta {
  /// Another step follows if some side is under this share of its former width.
  double ratio = 0.5;

  template <Scalar T>
  auto start(Workspace<T>& workspace) const {
    struct State {
      detail::NewtonStep<T> step;
      double ratio;
      Box<T> before;

      Verdict contract(Box<T>& box) {
        using detail::NewtonOutcome;
        do {
          before = box;
          const NewtonOutcome outcome = step(box);
          if (outcome == NewtonOutcome::empty) return Verdict::empty;
          if (outcome >= NewtonOutcome::converging) return Verdict::near_root;
        } while (detail::has_shrunk(before, box, ratio));
        return Verdict::unknown;
      }
    };
    detail::require_ratio(ratio, "the ratio of HansenSengupta");
    return State{detail::NewtonStep<T>(workspace), ratio, workspace.domain()};
  }
};

}  // namespace boxwood

// Hc4: hull consistency by forward and backward sweeps, with a queue of the constraints whose
// variables have shrunk (Benhamou, Goualard, Granvilliers and Puget, 1999).
#pragma once

#include "boxwood/contract/contractor.hpp"
#include "boxwood/contract/propagation.hpp"

namespace boxwood {

struct Hc4 {
  /// A variable's constraints are revised again once it is under this share of its former width.
  double ratio = 0.9;

  template <Scalar T>
  auto start(Workspace<T>& workspace) const {
    struct State {
      detail::Engine<T>* engine;
      detail::Propagation<T> propagation;

      Verdict contract(Box<T>& box) {
        if (auto* const reviser = engine->reviser.get()) {
          reviser->begin(box);
          return propagation.run(box, [reviser](detail::Index c) { return reviser->revise(c); });
        }
        return propagation.run(box,
                               [this](detail::Index c) { return engine->evaluator.revise(c); });
      }
    };
    detail::require_ratio(ratio, "the ratio of Hc4");
    return State{&workspace.engine(), {workspace, ratio}};
  }
};

}  // namespace boxwood

// Hc4: hull consistency by forward and backward sweeps, with a queue of the constraints whose
// variables have shrunk (Benhamou, Goualard, Granvilliers and Puget, 1999).
#pragma once

#include "boxwood/contract/consistency/propagation.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
struct Hc4State : BuiltIn {
  Evaluator<FastestKernel<T>>* evaluator;
  Propagation<T> propagation;

  Verdict contract(Box<T>& box, const Hints<T>& hints = {}) {
    if (auto* const gaps = hints.gaps) {
      gaps->begin(box);
      return propagation.run(box, hints, [gaps](Index c) { return gaps->revise(c); });
    }
    return propagation.run(box, hints, [this](Index c) { return evaluator->revise(c); });
  }
};

}  // namespace detail

struct Hc4 {
  /// A variable's constraints are revised again once it is under this share of its former width.
  double ratio = 0.9;

  template <Scalar T>
  detail::Hc4State<T> start(Workspace<T>& workspace) const {
    detail::require_ratio(ratio, "the ratio of Hc4");
    return {{}, &workspace.evaluator(), {workspace, ratio}};
  }

  friend bool reads_workspace(const Hc4& /*contractor*/) { return true; }
};

}  // namespace boxwood

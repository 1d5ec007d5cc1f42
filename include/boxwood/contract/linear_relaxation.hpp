// LinearRelaxation: encloses the solutions of a box in a polytope, and narrows the box to its hull.
//
// It sees what the constraints imply together, where HC4 and shaving see one at a time, and near a
// regular root it converges quadratically. It computes in doubles, whatever the scalar. It leaves
// out compound constraints, those with a conditional, and systems too large for a dense tableau.
#pragma once

#include <cstddef>

#include "boxwood/contract/contractor.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class LinearRelaxationState;

}  // namespace detail

struct LinearRelaxation {
  /// Runs only while that pays, and otherwise now and then.
  bool adaptive = true;
  /// The most simplex steps for one bound. The first few gain nearly all that there is.
  std::size_t pivots = 2;

  template <Scalar T>
  detail::StartedContractor<T> start(Workspace<T>& workspace) const {
    return detail::start_own<detail::LinearRelaxationState>(*this, workspace);
  }

  friend bool reads_workspace(const LinearRelaxation& /*contractor*/) { return true; }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/linear/state.hpp"
#endif

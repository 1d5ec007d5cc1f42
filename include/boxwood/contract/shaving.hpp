// Shaving: cuts a side into slices, narrows each by HC4 on a lane of its own, and keeps the hull.
//
// This is constructive interval disjunction, which narrows the other sides too. As in ACID (Neveu,
// Trombettoni and Araya, 2015), the search learns how much of it pays, but here for each variable.
// It computes in doubles, whatever the scalar, and leaves out compound constraints and those
// with a conditional.
#pragma once

#include "boxwood/contract/contractor.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class ShavingState;

}  // namespace detail

struct Shaving {
  /// Shaves only the variables where that has lately paid, and the others now and then.
  bool adaptive = true;
  /// As that of Hc4, within each slice.
  double ratio = 0.7;

  template <Scalar T>
  detail::StartedContractor<T> start(Workspace<T>& workspace) const {
    return detail::start_own<detail::ShavingState>(*this, workspace);
  }

  friend bool reads_workspace(const Shaving& /*contractor*/) { return true; }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/shaving/state.hpp"
#endif

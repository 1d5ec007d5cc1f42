// Hc4: hull consistency by forward and backward sweeps, with a queue of the constraints whose
// variables have shrunk (Benhamou, Goualard, Granvilliers and Puget, 1999).
#pragma once

#include "boxwood/contract/contractor.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class Hc4State;

}  // namespace detail

struct Hc4 {
  /// A variable's constraints are revised again once it is under this share of its former width.
  double ratio = 0.9;

  template <Scalar T>
  detail::StartedContractor<T> start(Workspace<T>& workspace) const {
    return detail::start_own<detail::Hc4State>(*this, workspace);
  }

  friend bool reads_workspace(const Hc4& /*contractor*/) { return true; }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/consistency/hc4_state.hpp"
#endif

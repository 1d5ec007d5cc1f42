// Homotopy: cuts a box to the real roots of a polynomial system, once all complex ones are proved.
//
// It succeeds if the system has as many regular complex roots as the product of its degrees, as
// most dense systems do. Otherwise it soon gives up, and narrows nothing. It computes in doubles.
#pragma once

#include "boxwood/contract/contractor.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class HomotopyState;

}  // namespace detail

struct Homotopy {
  /// Waits until the search has taken about as long as finding the roots will.
  bool adaptive = true;

  template <Scalar T>
  detail::StartedContractor<T> start(Workspace<T>& workspace) const {
    return detail::start_own<detail::HomotopyState>(*this, workspace);
  }

  friend bool reads_workspace(const Homotopy& /*contractor*/) { return true; }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/homotopy/state.hpp"
#endif

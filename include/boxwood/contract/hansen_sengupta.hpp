// HansenSengupta: the preconditioned interval Newton method on the problem's equations.
//
// It converges quadratically near a regular root. It leaves a box alone where an equation may be
// undefined or jump, and if there are fewer equations than unknowns. Discrete variables are
// parameters, and the equations of a compound constraint count where they are its only way to hold.
#pragma once

#include "boxwood/contract/contractor.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class HansenSenguptaState;

}  // namespace detail

struct HansenSengupta {
  /// Another step follows if some side is under this share of its former width.
  double ratio = 0.5;
  /// Runs only while that pays, and otherwise now and then.
  bool adaptive = false;

  template <Scalar T>
  detail::StartedContractor<T> start(Workspace<T>& workspace) const {
    return detail::start_own<detail::HansenSenguptaState>(*this, workspace);
  }

  friend bool reads_workspace(const HansenSengupta& /*contractor*/) { return true; }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/newton/hansen_sengupta_state.hpp"
#endif

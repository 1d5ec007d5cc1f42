// Bc3 and Bc4: box consistency (Benhamou, McAllester and Van Hentenryck, 1994; Benhamou, Goualard,
// Granvilliers and Puget, 1999).
//
// Bc3 narrows each variable of each constraint by a univariate search. Where a variable occurs
// once, HC4 finds the same bounds far sooner, so Bc4 keeps the search for those that occur again.
// In doubles it runs that search on lanes, where the constraint allows.
#pragma once

#include "boxwood/contract/hc4.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class BoxConsistencyState;

template <bool UsesHc4>
struct BoxConsistency {
  /// A bound is final once a slice this thin beside it, as a share of the side, is not refuted.
  double slice = 0.01;
  /// A variable's constraints are revised again once it is under this share of its former width.
  double ratio = 0.9;

  template <Scalar T>
  StartedContractor<T> start(Workspace<T>& workspace) const {
    return start_own<BoxConsistencyState>(*this, workspace);
  }

  friend bool reads_workspace(const BoxConsistency& /*contractor*/) { return true; }
};

}  // namespace detail

using Bc3 = detail::BoxConsistency<false>;
using Bc4 = detail::BoxConsistency<true>;

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/consistency/box_consistency_state.hpp"
#endif

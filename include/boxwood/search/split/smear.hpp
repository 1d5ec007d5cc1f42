// MaxSmear, SmearSum and NonlinearSmear: bisect the variable that the constraints are most
// sensitive to.
//
// A variable's smear in a constraint is its width times the largest slope there (Kearfott and
// Novoa, 1990). A constraint that holds on the whole box has no say.
#pragma once

#include <cstdint>

#include "boxwood/search/split/splitter.hpp"

namespace boxwood {
namespace detail {

enum class SmearScore : std::uint8_t { greatest, sum, sum_of_shares, nonlinear_shares };

template <Scalar T>
class SmearState;

template <Scalar T>
StartedSplitter<T> start_smear(SmearScore score, Workspace<T>& workspace) {
  return {make_state<SplitterState<T>, SmearState<T>>(score, workspace)};
}

}  // namespace detail

/// Scores a variable by its greatest smear.
struct MaxSmear {
  template <Scalar T>
  detail::StartedSplitter<T> start(Workspace<T>& workspace) const {
    return detail::start_smear(detail::SmearScore::greatest, workspace);
  }
};

/// Scores a variable by the sum of its smears.
struct SmearSum {
  /// Counts each smear as a share of its constraint's total, so that their scaling is irrelevant.
  bool relative = true;

  template <Scalar T>
  detail::StartedSplitter<T> start(Workspace<T>& workspace) const {
    return detail::start_smear(
        relative ? detail::SmearScore::sum_of_shares : detail::SmearScore::sum, workspace);
  }
};

/// As SmearSum, but counts only the part of a smear by which the slope varies over the box. It is
/// for contractors that solve the linear part themselves, as LinearRelaxation does. It cuts just
/// off the middle.
struct NonlinearSmear {
  template <Scalar T>
  detail::StartedSplitter<T> start(Workspace<T>& workspace) const {
    return detail::start_smear(detail::SmearScore::nonlinear_shares, workspace);
  }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/search/split/states/smear.hpp"
#endif

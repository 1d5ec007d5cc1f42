// SplitEval and MaxNcsp: where the most constraints hold, when they cannot all (Christie, Normand
// and Truchet, "Computing Inner Approximations of Numerical MaxCSP").
//
// A point scores the weights of the constraints that hold there, and counts only if the required
// ones do. Result::satisfied bounds the best score, however the search ended. Each point of an
// inner region reaches the lower bound, by the constraints that the region lists, and all regions
// together hold every point that does. Regions come only once the search has stopped.
#pragma once

#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/contract/hc4.hpp"
#include "boxwood/contract/inner_extension.hpp"
#include "boxwood/search/branch_and_prune.hpp"
#include "boxwood/search/order/best_first.hpp"
#include "boxwood/search/split/largest_first.hpp"
#include "boxwood/strategy/max_ncsp/node.hpp"

namespace boxwood {
namespace detail {

template <class P>
concept AnyScalarChooser = PointChooser<P, double> || PointChooser<P, long double>;

template <AnyScalarChooser P, AnyScalarSplitter S>
struct MaxNcspPolicy {
  static constexpr std::string_view name = "max-ncsp";

  P chooser;
  S splitter;
  std::optional<MaxNcspSettings> settings;

  template <Scalar T>
  std::vector<T> default_precisions(Workspace<T>& workspace) const {
    return paving_precisions(workspace, Cover::scores);
  }

  template <Scalar T>
  StartedStrategy<MaxNcspNode<T>, T,
                  Abilities{.merges = true, .bounds = true, .drops_constraints = true}>
  start(Workspace<T>& workspace) const {
    const auto choose = [state = start_shared(chooser, workspace)](
                            const Box<T>& box, const Score<T>& score, Box<T>& point) {
      state->choose(box, score, point);
    };
    const MaxNcspParts<T> parts{choose, start_splitter(splitter, workspace), settings};
    return {start_own_strategy<MaxNcspState<T>, MaxNcspNode<T>>(parts, workspace)};
  }
};

}  // namespace detail

/// Bisects wherever any constraint is undecided, and keeps the best boxes. It is for comparison.
template <detail::AnyScalarSplitter S = LargestFirst>
struct SplitEval : detail::MaxNcspPolicy<Midpoint, S> {
  explicit SplitEval(S with_splitter = {})
      : detail::MaxNcspPolicy<Midpoint, S>{{}, std::move(with_splitter), std::nullopt} {}
};

/// Branch and bound: a point of each box raises the lower bound, and that prunes the others.
template <detail::AnyScalarChooser P = Midpoint, detail::AnyScalarSplitter S = LargestFirst>
struct MaxNcsp : detail::MaxNcspPolicy<P, S> {
  explicit MaxNcsp(P with_chooser = {}, S with_splitter = {},
                   const MaxNcspSettings& with_settings = {})
      : detail::MaxNcspPolicy<P, S>{std::move(with_chooser), std::move(with_splitter),
                                    with_settings} {}
};

/// The whole job in one call: MaxNcsp, best first.
template <Scalar T = double>
Result<T> satisfy_most(const Problem& problem, const Settings& settings = {}) {
  return detail::run_default<MaxNcsp<>, BestFirst, T>(problem, nullptr, settings);
}

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/strategy/common/paving_precision.hpp"
#include "boxwood/strategy/max_ncsp/state.hpp"
#endif

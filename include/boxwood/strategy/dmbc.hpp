// DMBC and DMBC+: dichotomous maintaining bounds by consistency, for any mix of constraints
// (Vu, Silaghi, Sam-Haroud and Faltings, 2006, section 4.2).
//
// Both contract and bisect down to the precision, and report boxes one by one. DMBC+ also stops at
// any box in which all constraints hold everywhere.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/contract/hc4.hpp"
#include "boxwood/search/split/largest_first.hpp"
#include "boxwood/strategy/common/assessment.hpp"
#include "boxwood/strategy/common/parts.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
struct DmbcNode : BoxNode<T> {
  Assessment assessment{.equations = Truth::unknown};
};

template <Scalar T>
struct DmbcParts {
  ContractorPointer<T> contractor;
  SplitterPointer<T> splitter;
  bool stops_at_inner;
};

template <Scalar T>
class DmbcState;

template <AnyScalarContractor C, AnyScalarSplitter S, bool StopsAtInner>
struct DmbcPolicy {
  static constexpr std::string_view name = StopsAtInner ? "dmbc+" : "dmbc";
  static constexpr Cover cover = StopsAtInner ? Cover::boundary : Cover::all;

  C contractor;
  S splitter;

  template <Scalar T>
  std::vector<T> default_precisions(Workspace<T>& workspace) const {
    return paving_precisions(workspace, cover);
  }

  template <Scalar T>
  Plan<T> plan(Workspace<T>& workspace, const Planning<T>& planning) const {
    return plan_cover(workspace, planning, cover);
  }

  template <Scalar T>
  StartedStrategy<DmbcNode<T>, T> start(Workspace<T>& workspace) const {
    const DmbcParts<T> parts{start_contractor(contractor, workspace),
                             start_splitter(splitter, workspace), StopsAtInner};
    return {start_own_strategy<DmbcState<T>, DmbcNode<T>>(parts, workspace)};
  }
};

}  // namespace detail

template <detail::AnyScalarContractor C = Hc4, detail::AnyScalarSplitter S = LargestFirst>
struct Dmbc : detail::DmbcPolicy<C, S, false> {
  explicit Dmbc(C with_contractor = {}, S with_splitter = {})
      : detail::DmbcPolicy<C, S, false>{std::move(with_contractor), std::move(with_splitter)} {}
};

template <detail::AnyScalarContractor C = Hc4, detail::AnyScalarSplitter S = LargestFirst>
struct DmbcPlus : detail::DmbcPolicy<C, S, true> {
  explicit DmbcPlus(C with_contractor = {}, S with_splitter = {})
      : detail::DmbcPolicy<C, S, true>{std::move(with_contractor), std::move(with_splitter)} {}
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/strategy/dmbc/state.hpp"
#include "boxwood/strategy/pilot/plan_cover.hpp"
#endif

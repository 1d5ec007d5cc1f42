// Roots: the strategy for isolated solutions, where there are at least as many equations as
// unknowns.
//
// It contracts and bisects, and tries a proof as soon as one is likely. A root is reported once, as
// `unique`, if it certainly lies in the domain and satisfies the inequalities. What stays undecided
// is gathered into clusters, which are reported when the search stops.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/contract/portfolio.hpp"
#include "boxwood/search/order/moderate_first.hpp"
#include "boxwood/search/split/smear.hpp"
#include "boxwood/strategy/roots/node.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class Outward;

template <class T>
BOXWOOD_API std::vector<T> root_precisions(Workspace<T>& workspace);

}  // namespace detail

template <detail::AnyScalarContractor C = Portfolio, detail::AnyScalarSplitter S = NonlinearSmear>
struct Roots {
  static constexpr std::string_view name = "roots";

  C contractor;
  [[no_unique_address]] S splitter;  // if it is empty, GCC would take it for uninitialised

  explicit Roots(C with_contractor = {}, S with_splitter = {})
      : contractor(std::move(with_contractor)), splitter(std::move(with_splitter)) {}

  template <Scalar T>
  std::vector<T> default_precisions(Workspace<T>& workspace) const {
    return detail::root_precisions(workspace);
  }

  template <Scalar T>
  detail::StartedStrategy<
      detail::RootsNode<T>, T,
      detail::Abilities{.merges = true, .is_conjunction = true, .has_adaptive_precision = true}>
  start(Workspace<T>& workspace) const {
    const detail::RootsParts<T> parts{detail::start_contractor(contractor, workspace),
                                      detail::start_splitter(splitter, workspace)};
    return {detail::start_own_strategy<detail::Outward<T>, detail::RootsNode<T>>(parts, workspace)};
  }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/strategy/far/outward.hpp"
#include "boxwood/strategy/roots/default_precision.hpp"
#endif

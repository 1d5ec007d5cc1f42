// Roots: the strategy for isolated solutions, where there are at least as many equations as
// unknowns.
//
// It contracts and bisects, and tries a proof as soon as one is likely. A root is reported once, as
// `unique`, if it certainly lies in the domain and satisfies the inequalities. What stays undecided
// is gathered into clusters, which are reported when the search stops.
#pragma once

#include <string_view>
#include <utility>

#include "boxwood/contract/portfolio.hpp"
#include "boxwood/search/split/smear.hpp"
#include "boxwood/strategy/roots/state.hpp"

namespace boxwood {

template <detail::AnyScalarContractor C = Portfolio, detail::AnyScalarSplitter S = NonlinearSmear>
struct Roots {
  static constexpr std::string_view name = "roots";

  C contractor;
  [[no_unique_address]] S splitter;  // if it is empty, GCC would take it for uninitialised

  explicit Roots(C with_contractor = {}, S with_splitter = {})
      : contractor(std::move(with_contractor)), splitter(std::move(with_splitter)) {}

  template <Scalar T>
  detail::RootsState<T, C, S> start(Workspace<T>& workspace) const {
    return {contractor, splitter, workspace};
  }
};

}  // namespace boxwood

// TopSearch: splits at a gap that HC4 has found in a side, and leaves the gap out (Batnini, Rueher
// and Michel). Where there is none, another splitter chooses.
//
// Hc4 and Bc4 report the gaps as they contract. After any other contractor it runs HC4 itself.
#pragma once

#include <cstdint>

#include "boxwood/interval/union.hpp"
#include "boxwood/search/split/round_robin.hpp"

namespace boxwood {

/// Which gap to split at. A relative gap is measured as a share of its side.
enum class GapChoice : std::uint8_t {
  absolute_largest,   ///< ALG
  relative_largest,   ///< RLG
  absolute_smallest,  ///< ASG
  relative_smallest,  ///< RSG
};

namespace detail {

template <Scalar T>
struct TopSearchParts {
  SplitterPointer<T> fallback;
  GapChoice choice;
};

template <Scalar T>
class TopSearchState;

}  // namespace detail

template <detail::AnyScalarSplitter Fallback = RoundRobin>
struct TopSearch {
  Fallback fallback{};
  GapChoice choice = GapChoice::absolute_largest;

  template <Scalar T>
    requires Splitter<Fallback, T>
  detail::StartedSplitter<T> start(Workspace<T>& workspace) const {
    const detail::TopSearchParts<T> parts{detail::start_splitter(fallback, workspace), choice};
    return {
        detail::make_state<detail::SplitterState<T>, detail::TopSearchState<T>>(parts, workspace)};
  }
};

template <class Fallback>
TopSearch(Fallback) -> TopSearch<Fallback>;

template <class Fallback>
TopSearch(Fallback, GapChoice) -> TopSearch<Fallback>;

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/search/split/states/top_search.hpp"
#endif

// LargestFirst: bisects the side that is widest, measured in its variable's precision.
#pragma once

#include "boxwood/search/split/splitter.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class WidestSideState;

}  // namespace detail

struct LargestFirst {
  template <Scalar T>
  detail::StartedSplitter<T> start(Workspace<T>& workspace) const {
    return {
        detail::make_state<detail::SplitterState<T>, detail::WidestSideState<T>>(false, workspace)};
  }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/search/split/states/widest_side.hpp"
#endif

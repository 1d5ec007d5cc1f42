// Columns: a splitter for pavings that end in columns, which are thin in all variables but one.
//
// It splits the widest side, as LargestFirst does, but saves boxes in two ways. Halving ends with
// sides between half the precision and all of it, so it cuts where both parts are a whole number of
// cells instead. And near the end it leaves the widest side alone, to be the column's length.
#pragma once

#include "boxwood/search/split/splitter.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class WidestSideState;

}  // namespace detail

struct Columns {
  template <Scalar T>
  detail::StartedSplitter<T> start(Workspace<T>& workspace) const {
    return {
        detail::make_state<detail::SplitterState<T>, detail::WidestSideState<T>>(true, workspace)};
  }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/search/split/states/widest_side.hpp"
#endif

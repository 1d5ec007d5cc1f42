// SecondarySolver: paves a box that has few active variables left, in boxes that line up.
#pragma once

#include <functional>

#include "boxwood/search/split/splitter.hpp"

namespace boxwood {

/// What a secondary solver is given.
template <Scalar T>
struct Subproblem {
  Box<T> box;
  Candidates active;  ///< the variables that are still to be split
  /// Where in a part of the box the constraints hold.
  std::function<Truth(const Box<T>&)> test;
  /// Takes a part, with what `test` said of it. Together the parts must cover the box.
  std::function<void(const Box<T>&, Truth)> add;
};

/// A policy whose run state has `pave(const Subproblem<T>&)`.
template <class S, class T = double>
concept SecondarySolver = requires(detail::Started<S, T>& state, const Subproblem<T>& subproblem) {
  state.pave(subproblem);
};

namespace detail {

template <Scalar T>
using Paver = std::function<void(const Subproblem<T>&)>;

template <class T>
BOXWOOD_API Paver<T> start_cells(const Workspace<T>& workspace);

}  // namespace detail

/// Divides each active variable into equal cells no wider than its precision. A block of cells that
/// one test decides is not divided.
struct UniformCells {
  template <Scalar T>
  struct State {
    detail::Paver<T> pave;
  };

  template <Scalar T>
  State<T> start(Workspace<T>& workspace) const {
    return {detail::start_cells(workspace)};
  }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/strategy/uca/cells.hpp"
#endif

// Manifolds: the strategy for curves and surfaces, where there are fewer equations than unknowns
// (Goldsztejn and Granvilliers, 2010).
//
// It contracts and bisects boxes until one fits in a parallelepiped that the manifold is proved to
// cross. From there it cuts along the manifold, and turns each part to follow it.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/contract/crossing.hpp"
#include "boxwood/contract/hc4.hpp"
#include "boxwood/search/split/largest_first.hpp"
#include "boxwood/strategy/manifolds/node.hpp"

namespace boxwood {

/// The contractor and the splitter get the boxes, and the parallelepipeds too if they take those.
template <detail::AnyScalarContractor C = Hc4, detail::AnyScalarSplitter S = LargestFirst>
struct Manifolds {
  static constexpr std::string_view name = "parallelepiped";

  C contractor;
  S splitter;
  Refinement refinement;

  explicit Manifolds(C with_contractor = {}, S with_splitter = {},
                     Refinement with_refinement = Refinement::to_precision)
      : contractor(std::move(with_contractor)),
        splitter(std::move(with_splitter)),
        refinement(with_refinement) {}
  explicit Manifolds(Refinement with_refinement) : Manifolds({}, {}, with_refinement) {}

  template <Scalar T>
  std::vector<T> default_precisions(Workspace<T>& workspace) const {
    return detail::paving_precisions(workspace, detail::Cover::manifolds);
  }

  template <Scalar T>
  detail::Plan<T> plan(Workspace<T>& workspace, const detail::Planning<T>& planning) const {
    return detail::plan_cover(workspace, planning, detail::Cover::manifolds);
  }

  template <Scalar T>
  detail::StartedStrategy<detail::ManifoldsNode<T>, T, detail::Abilities{.is_conjunction = true}>
  start(Workspace<T>& workspace) const {
    constexpr bool splits_pieces = Splitter<S, T, Parallelepiped<T>>;
    detail::ManifoldsParts<T> parts{detail::start_contractor(contractor, workspace), refinement};
    if constexpr (splits_pieces && !Splitter<S, T>) {
      parts.splitter = LargestFirst{}.start(workspace).state;
    } else {
      parts.splitter = detail::start_splitter(splitter, workspace);
    }
    if constexpr (splits_pieces) {
      parts.piece_splitter = [state = detail::start_shared(splitter, workspace)](
                                 const Parallelepiped<T>& piece, Candidates among) {
        return state->cut(piece, among);
      };
    }
    return {detail::start_own_strategy<detail::ManifoldsState<T>, detail::ManifoldsNode<T>>(
        parts, workspace)};
  }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/strategy/manifolds/state.hpp"
#include "boxwood/strategy/pilot/plan_cover.hpp"
#endif

// Manifolds: the strategy for curves and surfaces, where there are fewer equations than unknowns
// (Goldsztejn and Granvilliers, 2010).
//
// It contracts and bisects boxes until one fits in a parallelepiped that the manifold is proved to
// cross. From there it cuts along the manifold, and turns each part to follow it.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/contract/hc4.hpp"
#include "boxwood/strategy/common/paving_precision.hpp"
#include "boxwood/strategy/manifolds/state.hpp"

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
    return detail::paving_precisions(workspace, true);
  }

  template <Scalar T>
  detail::ManifoldsState<T, C, S> start(Workspace<T>& workspace) const {
    return {contractor, splitter, refinement, workspace};
  }
};

}  // namespace boxwood

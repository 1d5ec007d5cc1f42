// Plans the cover of a region or a manifold: first its window, and then its precisions.
#pragma once

#include <cstddef>
#include <utility>

#include "boxwood/strategy/pilot/resolution.hpp"
#include "boxwood/strategy/pilot/window.hpp"

namespace boxwood::detail {

template <class T>
[[gnu::cold]] BOXWOOD_API Plan<T> plan_cover(Workspace<T>& workspace, const Planning<T>& planning,
                                             Cover cover) {
  const Box<T>& domain = workspace.domain();
  bool has_precisions = true;
  for (std::size_t i = 0; i < domain.size(); ++i) {
    if (!planning.is_given[i] && !workspace.discrete().has(i) && !domain[i].is_point())
      has_precisions = false;
  }
  Plan<T> plan{planning.box, workspace.precisions().absolute};
  if (has_precisions && planning.box.is_bounded()) return plan;

  const CoverShape shape = shape_of(workspace, cover);
  Pilot<T> pilot(workspace, planning.make_pilot_tree);
  Window<T> window =
      WindowChooser<T>(workspace, planning.box, pilot, shape, has_precisions).choose();
  if (!has_precisions) {
    plan.precisions = Resolution<T>(workspace, pilot, shape, planning.is_given)
                          .choose(window.searched, window.frame);
  }
  plan.window = std::move(window.searched);
  plan.outside = std::move(window.outside);
  return plan;
}

}  // namespace boxwood::detail

// The default precision of Roots is relative. This is the absolute one that holds near zero.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "boxwood/strategy/roots.hpp"
#include "boxwood/tape/compiled_problem.hpp"
#include "boxwood/tape/scales.hpp"

namespace boxwood::detail {

/// It is finer for a variable whose domain is small, or that meets tiny or huge constants.
template <class T>
BOXWOOD_API std::vector<T> root_precisions(Workspace<T>& workspace) {
  constexpr int ordinary_octaves = 10;
  const std::vector<Scales> scales = scales_of(workspace.tape());
  std::vector<T> precisions;
  for (std::size_t i = 0; i < scales.size(); ++i) {
    const long double reach = workspace.domain()[i].magnitude();
    const long double unit = std::min(reach > 0 ? reach : 1, 1 / scales[i].spread());
    precisions.push_back(
        std::ldexp(usual_precision, std::clamp(std::ilogb(unit) + ordinary_octaves, -960, 0)));
  }
  return precisions;
}

}  // namespace boxwood::detail

// Shows that an exact solution, at which Newton's method proves nothing, lies on no curve of them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "boxwood/strategy/common/refuter.hpp"

namespace boxwood::detail {

/// A curve through the point would leave a small box round it, so it refutes that box's faces.
/// It needs upward rounding.
template <Scalar T>
bool is_isolated(Workspace<T>& workspace, Refuter<T>& refuter, const Box<T>& point) {
  constexpr T share = 0x1p-16;
  constexpr std::size_t most_work = 4'000'000;

  Box<T> around = point;
  std::vector<T> thin(point.size(), infinity<T>);
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (workspace.discrete().has(i)) continue;
    const T radius =
        share * point[i].magnitude() + std::min<T>(workspace.precision(i), usual_precision);
    around[i] += Interval<T>(-radius, radius);
    thin[i] = share * radius;
  }
  const std::size_t start = workspace.effort().work;
  for (std::size_t i = 0; i < point.size(); ++i) {
    if (workspace.discrete().has(i)) continue;
    std::vector<Box<T>> faces(2, around);
    faces[0][i] = around[i].lower();
    faces[1][i] = around[i].upper();
    const std::size_t spent = workspace.effort().work - start;
    const std::size_t allowed = most_work + 16 * (i + 1) * workspace.tape().all_equations.cost;
    if (spent > allowed ||
        refuter.advance(faces, workspace.domain(), thin, allowed - spent) != Refutation::done)
      return false;
  }
  return true;
}

}  // namespace boxwood::detail

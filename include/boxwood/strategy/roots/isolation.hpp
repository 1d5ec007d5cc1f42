// Shows that an exact solution, at which Newton's method proves nothing, lies on no curve of them.
#pragma once

#include <cstddef>
#include <vector>

#include "boxwood/strategy/common/refuter.hpp"
#include "boxwood/strategy/roots/measure.hpp"

namespace boxwood::detail {

/// A curve through the point would leave a small box round it, so it refutes that box's faces.
/// It needs upward rounding.
template <Scalar T>
bool is_isolated(Workspace<T>& workspace, Refuter<T>& refuter, const Box<T>& point) {
  constexpr T radius = 0x1p-36;
  constexpr std::size_t most_work = 4'000'000;

  const Box<T> around = Measure<T>(workspace).widened(point, radius);
  std::vector<T> thin(point.size());
  for (std::size_t i = 0; i < point.size(); ++i)
    thin[i] = workspace.discrete().has(i) ? infinity<T> : around[i].width() / 4096;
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

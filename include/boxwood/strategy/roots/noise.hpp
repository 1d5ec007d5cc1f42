// Tells when splitting is no use because the equations are lost in their own uncertainty.
#pragma once

#include <algorithm>

#include "boxwood/tape/compiled_problem.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

/// Whether the midpoint cannot be told from a root, and no equation changes over the box by more
/// than its value there is uncertain, through rounding or interval constants. The parts of such a
/// box can hardly be refuted, however small they are. Nothing is proved by this.
template <Scalar T>
bool is_within_noise(Workspace<T>& workspace, const Box<T>& box) {
  using K = FastestKernel<T>;
  Evaluator<K>& evaluator = workspace.evaluator();
  const auto at_midpoint = [&](Index equation) {
    for (const Index i : evaluator.variables_of(equation))
      evaluator.variable(i) = K(box[i].midpoint());
    return evaluator.evaluate(equation).value;
  };
  const auto is_drowned = [&](Index equation) {
    const K noise = at_midpoint(equation);
    if (!noise.contains(0) || !noise.is_bounded()) return false;
    for (const Index i : evaluator.variables_of(equation))
      evaluator.variable(i) = to_kernel<K>(box[i]);
    if (evaluator.evaluate(equation).decoration != Decoration::continuous) return false;
    evaluator.differentiate(equation);
    T change = 0;
    for (const Index i : evaluator.variables_of(equation)) {
      change += evaluator.partial(i).magnitude() * rough_width(box[i]);
    }
    return change < rough_width(noise);
  };
  return !workspace.tape().equations.empty() &&
         std::ranges::all_of(workspace.tape().equations, is_drowned);
}

}  // namespace boxwood::detail

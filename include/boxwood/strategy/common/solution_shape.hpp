// Tells from a problem what its solutions should look like.
#pragma once

#include <algorithm>
#include <cstddef>

#include "boxwood/strategy/common/equation_count.hpp"
#include "boxwood/strategy/solve.hpp"

namespace boxwood::detail {

template <class T>
BOXWOOD_API SolutionShape shape_of_solutions(const Problem& problem) {
  const UpwardRounding<long double> rounding;
  const auto is_unknown = [](const Variable& variable) {
    return !variable.is_discrete() && !variable.is_fixed;
  };
  const auto unknowns =
      static_cast<std::size_t>(std::ranges::count_if(problem.variables(), is_unknown));
  const auto plain = static_cast<std::size_t>(
      std::ranges::count(problem.constraints(), Relation::equal, &Constraint::relation));
  EquationCount equations{plain, plain};
  if (std::ranges::any_of(problem.constraints(), &Constraint::is_compound) ||
      std::ranges::any_of(problem.variables(), is_searched_as_discrete)) {
    Workspace<T> workspace(problem);
    equations = count_equations(workspace);
  }
  if ((unknowns == 1 ? equations.most : equations.fewest) >= unknowns) return SolutionShape::points;
  return equations.most > 0 ? SolutionShape::manifolds : SolutionShape::region;
}

}  // namespace boxwood::detail

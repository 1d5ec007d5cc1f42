// solve: the whole job in one call, with the strategy chosen by the shape of the problem.
#pragma once

#include <algorithm>

#include "boxwood/search/branch_and_prune.hpp"
#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/manifolds.hpp"
#include "boxwood/strategy/roots.hpp"
#include "boxwood/strategy/uca.hpp"

namespace boxwood {
namespace detail {

/// Whether there are as many equations as variables that are not fixed, or more.
template <Scalar T = double>
bool has_isolated_solutions(const Problem& problem) {
  const auto is_free = [](const Variable& variable) {
    return !Interval<T>(variable.domain).is_point();
  };
  return std::ranges::count(problem.constraints(), Relation::equal, &Constraint::relation) >=
         std::ranges::count_if(problem.variables(), is_free);
}

inline bool has_equations(const Problem& problem) {
  return std::ranges::count(problem.constraints(), Relation::equal, &Constraint::relation) > 0;
}

}  // namespace detail

/// Finds every solution: with Roots if they should be isolated points, with Manifolds if there are
/// fewer equations than that takes, and with Uca6Plus if there are none.
template <Scalar T = double>
Result<T> solve(const Problem& problem, const Settings& settings = {}) {
  if (detail::has_isolated_solutions<T>(problem)) {
    return BranchAndPrune{problem, Roots{}, Dfs{}, settings, with<T>}.run();
  }
  if (detail::has_equations(problem)) {
    return BranchAndPrune{problem, Manifolds{}, Dfs{}, settings, with<T>}.run();
  }
  return BranchAndPrune{problem, Uca6Plus{}, Dfs{}, settings, with<T>}.run();
}

}  // namespace boxwood

// solve: the whole job in one call, with the strategy chosen by the shape of the problem.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "boxwood/search/branch_and_prune.hpp"
#include "boxwood/strategy/common/equation_count.hpp"
#include "boxwood/strategy/manifolds.hpp"
#include "boxwood/strategy/roots.hpp"
#include "boxwood/strategy/uca.hpp"

namespace boxwood {
namespace detail {

/// What the solutions of a problem should look like.
enum class SolutionShape : std::uint8_t { points, manifolds, region };

/// Discrete and fixed variables are no unknowns. If the alternatives of compound constraints
/// differ, the one with the fewest equations counts. With one unknown the one with the most
/// does, since the boundary of an interval is points too.
template <Scalar T = double>
SolutionShape shape_of_solutions(const Problem& problem) {
  const UpwardRounding<long double> rounding;
  const auto is_unknown = [](const Variable& variable) {
    return !variable.is_discrete() && !Interval<T>(variable.domain).is_point();
  };
  const auto unknowns =
      static_cast<std::size_t>(std::ranges::count_if(problem.variables(), is_unknown));
  const auto plain = static_cast<std::size_t>(
      std::ranges::count(problem.constraints(), Relation::equal, &Constraint::relation));
  EquationCount equations{plain, plain};
  if (std::ranges::any_of(problem.constraints(), &Constraint::is_compound) ||
      std::ranges::any_of(problem.variables(), &Variable::is_discrete)) {
    Workspace<T> workspace(problem);
    equations = count_equations(workspace);
  }
  if ((unknowns == 1 ? equations.most : equations.fewest) >= unknowns) return SolutionShape::points;
  return equations.most > 0 ? SolutionShape::manifolds : SolutionShape::region;
}

}  // namespace detail

// Each of these three compiles only its own strategy, where `solve` compiles all.

template <Scalar T = double>
Result<T> find_roots(const Problem& problem, const Settings& settings = {}) {
  return BranchAndPrune{problem, Roots{}, Dfs{}, settings, with<T>}.run();
}

template <Scalar T = double>
Result<T> cover_manifolds(const Problem& problem, const Settings& settings = {}) {
  return BranchAndPrune{problem, Manifolds{}, Dfs{}, settings, with<T>}.run();
}

template <Scalar T = double>
Result<T> pave_region(const Problem& problem, const Settings& settings = {}) {
  return BranchAndPrune{problem, Uca6Plus{}, Dfs{}, settings, with<T>}.run();
}

/// Finds every solution: as roots if they should be isolated points, as manifolds if there are
/// fewer equations than that takes, and as a region if there are none.
template <Scalar T = double>
Result<T> solve(const Problem& problem, const Settings& settings = {}) {
  const detail::SolutionShape shape = detail::shape_of_solutions<T>(problem);
  if (shape == detail::SolutionShape::points) return find_roots<T>(problem, settings);
  if (shape == detail::SolutionShape::manifolds) return cover_manifolds<T>(problem, settings);
  return pave_region<T>(problem, settings);
}

/// Goes on from a result of `solve` on the same problem, by default at its precision. Throws
/// std::invalid_argument if it is of another problem or method.
template <Scalar T>
Result<T> resume(const Problem& problem, Result<T> former, const Settings& settings = {}) {
  const auto by = [&](const auto& strategy) {
    return BranchAndPrune{problem, std::move(former), strategy, Dfs{}, settings}.run();
  };
  if (former.method == Roots<>::name) return by(Roots{});
  return former.method == Manifolds<>::name ? by(Manifolds{}) : by(Uca6Plus{});
}

}  // namespace boxwood

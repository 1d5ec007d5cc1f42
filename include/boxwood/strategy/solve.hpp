// solve: the whole job in one call, with the strategy chosen by the shape of the problem.
#pragma once

#include <cstdint>

#include "boxwood/search/branch_and_prune.hpp"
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
template <class T = double>
BOXWOOD_API SolutionShape shape_of_solutions(const Problem& problem);

}  // namespace detail

// From the headers alone, each of these three compiles only its own strategy, and `solve` all.

template <Scalar T = double>
Result<T> find_roots(const Problem& problem, const Settings& settings = {}) {
  return detail::run_default<Roots<>, ModerateFirst, T>(problem, nullptr, settings);
}

template <Scalar T = double>
Result<T> cover_manifolds(const Problem& problem, const Settings& settings = {}) {
  return detail::run_default<Manifolds<>, Dfs, T>(problem, nullptr, settings);
}

template <Scalar T = double>
Result<T> pave_region(const Problem& problem, const Settings& settings = {}) {
  return detail::run_default<Uca6Plus<>, Dfs, T>(problem, nullptr, settings);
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
  using detail::run_default;
  if (former.method == Roots<>::name)
    return run_default<Roots<>, ModerateFirst>(problem, &former, settings);
  if (former.method == Manifolds<>::name)
    return run_default<Manifolds<>, Dfs>(problem, &former, settings);
  return run_default<Uca6Plus<>, Dfs>(problem, &former, settings);
}

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/strategy/common/solution_shape.hpp"
#endif

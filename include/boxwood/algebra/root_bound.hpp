// RootBound: a box that holds every solution of a problem, found by algebra alone.
//
// It serves where the equations, or some of them, are algebraic and have finitely many complex
// roots, even if they also have solutions at infinity. The bounds are powers of two, and as a rule
// within a small factor of the largest complex root. Domains and inequalities play no part.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "boxwood/domain/box.hpp"
#include "boxwood/interval/linkage.hpp"
#include "boxwood/model/problem.hpp"

namespace boxwood::detail {

namespace exact {
class BoundFinder;
}

class RootBound {
public:
  /// It does no work yet. The problem must outlive it.
  explicit RootBound(const Problem& problem) : problem_(&problem) {}
  explicit RootBound(Problem&&) = delete;
  RootBound(RootBound&&) = default;
  RootBound& operator=(RootBound&&) = default;

  /// Goes on for about so many nanoseconds of counted work, in any rounding mode. The outcome does
  /// not depend on how the work is divided among calls.
  BOXWOOD_API void advance(std::size_t work);

  /// Whether it has a box, or has given up for good.
  bool is_over() const { return is_over_; }

  /// It is empty if there is no solution. A side that it cannot bound is the whole line.
  const std::optional<Box<long double>>& box() const { return box_; }

private:
  const Problem* problem_;
  std::shared_ptr<exact::BoundFinder> finder_;
  std::optional<Box<long double>> box_;
  bool is_over_ = false;
};

}  // namespace boxwood::detail

#ifndef BOXWOOD_COMPILED
#include "boxwood/algebra/root_bound_definitions.hpp"
#endif

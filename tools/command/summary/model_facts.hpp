// What the summary needs to know of a model.
#pragma once

#include <cstddef>
#include <optional>
#include <ostream>

#include "boxwood/model/problem.hpp"

namespace boxwood::command {

class ModelFacts {
public:
  /// The problem must outlive it.
  explicit ModelFacts(const Problem& given);

  const Problem& problem() const { return *problem_; }

  std::size_t unknowns = 0;  ///< the variables that are neither discrete nor fixed
  std::size_t fixed = 0;
  std::size_t equations = 0;      ///< without the next
  std::size_t integralities = 0;  ///< the constraints n = floor(n)
  std::size_t inequalities = 0;
  std::size_t compounds = 0;

  /// Whether a constant is an interval, such as [1.9, 2.1], and not merely a rounded number. The
  /// first call reads the whole model.
  bool has_interval_constant() const;

  /// Such as "3 variables (1 fixed), 2 equations, 0 inequalities".
  void print(std::ostream& out, bool drops_constraints) const;

private:
  const Problem* problem_;
  mutable std::optional<bool> has_interval_constant_;
};

}  // namespace boxwood::command

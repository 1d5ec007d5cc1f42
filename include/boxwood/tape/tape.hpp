// Tape: a Problem compiled to flat code. It is immutable, serves every scalar and kernel, and does
// not refer to the Problem afterwards.
#pragma once

#include <array>
#include <cstddef>
#include <stdexcept>
#include <vector>

#include "boxwood/model/problem.hpp"
#include "boxwood/tape/compiler.hpp"
#include "boxwood/tape/instruction.hpp"

namespace boxwood::detail {

struct Tape {
  struct CompiledVariable {
    Interval<long double> domain;

    Splitting splitting;
    std::vector<Index> constraints;  ///< those that read it
  };

  struct CompiledConstraint {
    Program program;
    Relation relation;
    Constraint::Bound lower;
    Constraint::Bound upper;
  };

  std::vector<CompiledVariable> variables;
  std::vector<CompiledConstraint> constraints;
  std::vector<Index> equations;  ///< their places among the constraints
  Program all_equations;
  Tables tables;
  std::size_t slots = 0;

  explicit Tape(const Problem& problem) {
    if (problem.variables().empty()) throw std::invalid_argument("the Problem has no variable");
    const UpwardRounding<long double> rounding;
    for (const Variable& variable : problem.variables()) {
      variables.push_back({variable.domain, variable.splitting, {}});
    }
    std::vector<Expr> bodies;
    for (const Constraint& constraint : problem.constraints()) bodies.push_back(constraint.body());

    Compiler compiler(variables.size(), bodies, tables);
    for (const Constraint& constraint : problem.constraints()) {
      const auto place = static_cast<Index>(constraints.size());
      constraints.push_back({compiler.program(std::array{place}), constraint.relation(),
                             constraint.lower(), constraint.upper()});
      for (const Index variable : constraints.back().program.variables) {
        variables[variable].constraints.push_back(place);
      }
      if (constraint.relation() == Relation::equal) equations.push_back(place);
    }
    all_equations = compiler.program(equations);
    slots = compiler.slots();
  }
};

}  // namespace boxwood::detail

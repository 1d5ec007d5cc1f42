// Tape: a Problem compiled to flat code. It is immutable, serves every scalar and kernel, and does
// not refer to the Problem afterwards.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "boxwood/model/problem.hpp"
#include "boxwood/tape/compiler.hpp"
#include "boxwood/tape/instruction.hpp"

namespace boxwood::detail {

/// A part of a compound constraint, with the negations moved down to the atoms. A clause is
/// followed by its parts, each with its own.
struct Clause {
  enum class Kind : std::uint8_t { holds, fails, any, all };

  Kind kind = Kind::holds;
  Index first_atom = 0;  ///< its only one, if it has no parts
  Index end_atom = 0;
  Index end = 0;                   ///< the clause after its last part
  Index equations = 0;             ///< the most that it can impose at once
  std::vector<Index> variables{};  ///< of `any`, ascending
};

struct Tape {
  struct CompiledVariable {
    Interval<long double> domain;
    Splitting splitting;
    std::vector<Index> constraints;  ///< those that read it
    bool is_discrete;
    bool is_fixed;
  };

  struct CompiledConstraint {
    Program program;  ///< of a compound, that of all its atoms; it is never run
    Relation relation;
    Constraint::Bound lower;
    Constraint::Bound upper;
    /// Whether it takes a dimension away. One among discrete variables does not: once they are
    /// fixed it is a test, like an inequality. So is n = floor(n).
    bool is_equation = false;
    Index clause = no_index;  ///< of a compound

    bool is_compound() const { return clause != no_index; }
    /// Whether every instruction is defined at each solution, and the body is in its range.
    bool is_straight() const { return !program.has_conditional && !is_compound(); }
  };

  std::vector<CompiledVariable> variables;
  std::vector<CompiledConstraint> constraints;
  /// The plain parts of the compound constraints. They are numbered on from the constraints.
  std::vector<CompiledConstraint> atoms;
  std::vector<Clause> clauses;
  std::vector<Index> equations;  ///< their places among the constraints
  std::vector<Index> choices;    ///< the compound constraints that can impose equations
  Program all_equations;
  Tables tables;
  std::size_t slots = 0;

  /// If `is_conjunction`, an equation may leave it to another to say where it is undefined.
  explicit Tape(const Problem& problem, bool is_conjunction = false) {
    if (problem.variables().empty()) throw std::invalid_argument("the Problem has no variable");
    const UpwardRounding<long double> rounding;
    for (const Variable& variable : problem.variables()) {
      variables.push_back({variable.domain,
                           variable.splitting,
                           {},
                           is_searched_as_discrete(variable),
                           variable.is_fixed});
    }
    std::vector<Expr> bodies;
    for (const Constraint& constraint : problem.constraints()) bodies.push_back(constraint.body());
    first_atom_ = static_cast<Index>(bodies.size());
    for (const Constraint& constraint : problem.constraints()) {
      if (!constraint.is_compound()) continue;
      for_each_atom(constraint, [&](const Constraint& atom) { bodies.push_back(atom.body()); });
    }

    Compiler compiler(variables.size(), bodies, tables,
                      std::span(problem.constraints()).first(is_conjunction ? first_atom_ : 0));
    for (const Constraint& constraint : problem.constraints()) {
      const auto place = static_cast<Index>(constraints.size());
      const CompiledConstraint& compiled =
          constraints.emplace_back(constraint.is_compound() ? compound(constraint, compiler)
                                                            : plain(constraint, place, compiler));
      for (const Index variable : compiled.program.variables) {
        variables[variable].constraints.push_back(place);
      }
      if (compiled.is_equation) equations.push_back(place);
      if (compiled.is_compound() && clauses[compiled.clause].equations > 0) {
        choices.push_back(place);
      }
    }
    all_equations = compiler.program(equations);
    slots = compiler.slots();
  }

  /// A constraint or an atom.
  const CompiledConstraint& operator[](Index number) const {
    return number < first_atom_ ? constraints[number] : atoms[number - first_atom_];
  }

private:
  Index next_atom() const { return first_atom_ + static_cast<Index>(atoms.size()); }

  CompiledConstraint plain(const Constraint& constraint, Index number, Compiler& compiler) const {
    Program program = compiler.program(std::array{number});
    const auto is_real = [this](Index i) { return !variables[i].is_discrete; };
    const bool is_equation =
        constraint.relation() == Relation::equal &&
        !(number < first_atom_ && variable_made_whole(constraint)) &&
        (program.variables.empty() || std::ranges::any_of(program.variables, is_real));
    return {std::move(program), constraint.relation(), constraint.lower(), constraint.upper(),
            is_equation};
  }

  CompiledConstraint compound(const Constraint& constraint, Compiler& compiler) {
    const Index clause = add_clause(constraint, false, compiler);
    return {program_of(clauses[clause], compiler),
            constraint.relation(),
            constraint.lower(),
            constraint.upper(),
            false,
            clause};
  }

  static Program program_of(const Clause& clause, Compiler& compiler) {
    std::vector<Index> numbers(clause.end_atom - clause.first_atom);
    std::iota(numbers.begin(), numbers.end(), clause.first_atom);
    return compiler.program(numbers);
  }

  Index add_clause(const Constraint& constraint, bool is_negated, Compiler& compiler) {
    if (constraint.relation() == Relation::negation) {
      return add_clause(constraint.parts().front(), !is_negated, compiler);
    }
    const auto place = static_cast<Index>(clauses.size());
    clauses.emplace_back();
    Clause clause{.first_atom = next_atom()};
    if (constraint.is_compound()) {
      const bool is_any = (constraint.relation() == Relation::disjunction) != is_negated;
      clause.kind = is_any ? Clause::Kind::any : Clause::Kind::all;
      for (const Constraint& part : constraint.parts()) {
        const Index added = add_clause(part, is_negated, compiler);
        const Index count = clauses[added].equations;
        clause.equations = is_any ? std::max(clause.equations, count) : clause.equations + count;
      }
    } else {
      atoms.push_back(plain(constraint, next_atom(), compiler));
      clause.kind = is_negated ? Clause::Kind::fails : Clause::Kind::holds;
      clause.equations = atoms.back().is_equation && !is_negated ? 1 : 0;
    }
    clause.end_atom = next_atom();
    clause.end = static_cast<Index>(clauses.size());
    if (clause.kind == Clause::Kind::any) clause.variables = program_of(clause, compiler).variables;
    clauses[place] = std::move(clause);
    return place;
  }

  Index first_atom_ = 0;
};

}  // namespace boxwood::detail

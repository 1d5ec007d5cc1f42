// Problem: variables with their domains, and constraints on them.
//
// A call with a bad argument throws std::invalid_argument and changes nothing. A copy knows the
// variables that the original had when it was made.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "boxwood/interval/linkage.hpp"
#include "boxwood/model/integrality.hpp"
#include "boxwood/model/logic.hpp"
#include "boxwood/model/variable.hpp"

namespace boxwood {

class Problem;

namespace detail {
/// Adds a constraint that is known to use only the problem's variables, in constant time.
inline void add_unchecked(Problem& problem, Constraint constraint);
/// Says which one number, if any, the bounds of the last variable are: their enclosures cannot
/// tell.
inline void set_last_fixed(Problem& problem, std::optional<Expr> number);
/// The problem for a search that may leave constraints out. There, n = floor(n) makes n an integer
/// only if it is required.
inline Problem with_optional_constraints(Problem problem);
}  // namespace detail

class Problem {
public:
  /// Declares a variable, on the whole line unless a domain is given.
  BOXWOOD_API Expr variable(const std::string& name,
                            const Interval<long double>& domain = Interval<long double>::whole());

  /// Declares a variable between two bounds. Each is a number, an infinity, or an enclosure such
  /// as 0.1_iv, whose outer end counts. If an enclosure is more than a few doubles wide, the search
  /// covers it, but proves nothing that depends on where in it the bound lies. The same thin
  /// enclosure twice fixes the variable at the number that it stands for.
  BOXWOOD_API Expr variable(const std::string& name, const Interval<long double>& lower,
                            const Interval<long double>& upper);

  /// Declares a variable that takes the whole numbers between two bounds. If one is an enclosure,
  /// nothing is proved of a whole number that lies in it.
  BOXWOOD_API Expr integer_variable(
      const std::string& name, const Interval<long double>& lower = -detail::infinity<long double>,
      const Interval<long double>& upper = detail::infinity<long double>);

  /// Declares a variable that is 0 or 1.
  Expr binary_variable(const std::string& name) { return integer_variable(name, 0, 1); }

  /// Declares a variable that takes one of some numbers. An enclosure, such as 0.1_iv, is one.
  BOXWOOD_API Expr enumerated_variable(const std::string& name,
                                       std::vector<Interval<long double>> values);

  /// A real variable is split until it is no wider than this, whatever the precision of the search.
  void set_precision(const Expr& variable, double precision) {
    Variable& record = variables_[index_of(variable)];
    detail::require_precision(precision, "the precision of '" + record.name + "'");
    record.precision = precision;
  }

  /// The same, as a share of the side's distance from zero. If a variable has both, either will do.
  void set_relative_precision(const Expr& variable, double precision) {
    Variable& record = variables_[index_of(variable)];
    detail::require_precision(precision, "the relative precision of '" + record.name + "'");
    record.relative_precision = precision;
  }

  void set_splitting(const Expr& variable, Splitting splitting) {
    variables_[index_of(variable)].splitting = splitting;
  }

  /// The constraint `n == floor(n)` on a real variable also makes it an integer variable.
  template <std::same_as<Constraint>... Constraints>
  void add(const Constraints&... constraints) {
    const detail::UpwardMode<double> no_traps;  // as in `variable`
    std::size_t number = constraints_.size();
    (require_own_variables(constraints, ++number), ...);
    (detail::add_unchecked(*this, constraints), ...);
  }

  /// A problem with the same variables, for other constraints on them.
  Problem without_constraints() const {
    Problem bare;
    bare.variables_ = variables_;
    bare.names_ = names_;
    bare.forget_integrality();
    return bare;
  }

  /// The place of a variable in `variables()`, and in every box.
  std::size_t index_of(const Expr& variable) const {
    const detail::ExprNode& node = detail::node_of(variable);
    if (!owns(node)) throw std::invalid_argument("this expression is no variable of this Problem");
    return node.index;
  }

  const std::vector<Variable>& variables() const { return variables_; }
  const std::vector<Constraint>& constraints() const { return constraints_; }

private:
  friend void detail::add_unchecked(Problem& problem, Constraint constraint);
  friend void detail::set_last_fixed(Problem& problem, std::optional<Expr> number);
  friend Problem detail::with_optional_constraints(Problem problem);
  friend class detail::Restriction;

  bool owns(const detail::ExprNode& node) const {
    return node.index < variables_.size() && &detail::node_of(variables_[node.index].expr) == &node;
  }

  /// A number between two doubles may only seem whole, so the constraint is left to test it.
  void note_integrality(const Constraint& constraint) {
    const std::optional<std::size_t> place = detail::variable_made_whole(constraint);
    if (!place || detail::is_searched_as_discrete(variables_[*place])) return;
    variables_[*place].type = VariableType::integer;
    variables_[*place].is_integer_by_constraint = true;
  }

  void forget_integrality() {
    for (Variable& variable : variables_) {
      if (std::exchange(variable.is_integer_by_constraint, false))
        variable.type = VariableType::real;
    }
  }

  BOXWOOD_API void require_own_variables(const Constraint& constraint, std::size_t number) const;

  std::vector<Variable> variables_;
  std::vector<Constraint> constraints_;
  std::unordered_set<std::string> names_;
};

inline void detail::add_unchecked(Problem& problem, Constraint constraint) {
  problem.note_integrality(problem.constraints_.emplace_back(std::move(constraint)));
}

inline void detail::set_last_fixed(Problem& problem, std::optional<Expr> number) {
  Variable& variable = problem.variables_.back();
  if (!Interval<double>(variable.domain).is_bounded()) number.reset();
  if (variable.domain.is_point()) number = variable.domain;
  variable.is_fixed = number.has_value();
  variable.fixed_at = std::move(number);
}

inline Problem detail::with_optional_constraints(Problem problem) {
  problem.forget_integrality();
  for (const Constraint& constraint : problem.constraints_) {
    if (constraint.is_required()) problem.note_integrality(constraint);
  }
  return problem;
}

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/model/problem_definitions.hpp"
#endif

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

#include "boxwood/model/logic.hpp"
#include "boxwood/model/variable.hpp"

namespace boxwood {

class Problem;

namespace detail {
/// Adds a constraint that is known to use only the problem's variables, in constant time.
inline void add_unchecked(Problem& problem, Constraint constraint);
}  // namespace detail

class Problem {
public:
  /// Declares a variable, on the whole line unless a domain is given.
  Expr variable(const std::string& name,
                const Interval<long double>& domain = Interval<long double>::whole()) {
    if (name.empty()) throw std::invalid_argument("a variable needs a name");
    if (domain.is_empty()) throw std::invalid_argument("the domain of '" + name + "' is empty");
    const detail::UpwardMode<double> no_traps;  // a hash table computes its load in floating point
    if (!names_.insert(name).second) {
      throw std::invalid_argument("the variable '" + name + "' is declared twice");
    }
    variables_.push_back(
        {name, domain, domain, std::nullopt, detail::make_variable(variables_.size())});
    return variables_.back().expr;
  }

  /// Declares a variable between two bounds. Each is a number, an infinity, or an enclosure such
  /// as 0.1_iv, whose outer end counts. If an enclosure is more than a few doubles wide, the search
  /// covers it, but proves nothing that depends on where in it the bound lies.
  Expr variable(const std::string& name, const Interval<long double>& lower,
                const Interval<long double>& upper) {
    const auto whole = Interval<long double>::whole();
    if (lower == whole || upper == whole || lower.is_empty() || upper.is_empty()) {
      throw std::invalid_argument("a bound of '" + name + "' is not a number");
    }
    if (detail::is_above(lower.lower(), upper.upper())) {
      throw std::invalid_argument("the lower bound of '" + name + "' is above its upper bound");
    }
    Expr declared = variable(name, {lower.lower(), upper.upper()});
    const long double from = detail::is_sharp(lower) ? lower.lower() : lower.upper();
    const long double to = detail::is_sharp(upper) ? upper.upper() : upper.lower();
    const bool is_set = !detail::is_above(from, to) && from < whole.upper() && to > whole.lower();
    variables_.back().certain_domain = is_set ? Interval(from, to) : Interval<long double>::empty();
    return declared;
  }

  /// Declares a variable that takes the whole numbers between two bounds. If one is an enclosure,
  /// nothing is proved of a whole number that lies in it.
  Expr integer_variable(const std::string& name,
                        const Interval<long double>& lower = -detail::infinity<long double>,
                        const Interval<long double>& upper = detail::infinity<long double>) {
    if (!detail::is_above(lower.lower(), upper.upper()) &&
        detail::is_above(ceil(lower).lower(), upper.upper())) {
      throw std::invalid_argument("the domain of '" + name + "' holds no whole number");
    }
    variable(name, lower, upper);
    Variable& record = variables_.back();
    record.type = VariableType::integer;
    record.domain = detail::whole_numbers_in(record.domain);
    // However sharp a bound is, a whole number within its enclosure may lie beyond it.
    const bool is_set = !detail::is_above(lower.upper(), upper.lower());
    record.certain_domain = is_set ? detail::whole_numbers_in({lower.upper(), upper.lower()})
                                   : Interval<long double>::empty();
    return record.expr;
  }

  /// Declares a variable that is 0 or 1.
  Expr binary_variable(const std::string& name) { return integer_variable(name, 0, 1); }

  /// Declares a variable that takes one of some numbers. An enclosure, such as 0.1_iv, is one.
  Expr enumerated_variable(const std::string& name, std::vector<Interval<long double>> values) {
    detail::sort_values(values, name);
    variable(name, {values.front().lower(), values.back().upper()});
    Variable& record = variables_.back();
    record.type = VariableType::enumerated;
    record.values = std::move(values);
    return record.expr;
  }

  /// A real variable is split until it is no wider than this, whatever the precision of the search.
  void set_precision(const Expr& variable, double precision) {
    Variable& record = variables_[index_of(variable)];
    detail::require_precision(precision, "the precision of '" + record.name + "'");
    record.precision = precision;
  }

  void set_splitting(const Expr& variable, Splitting splitting) {
    variables_[index_of(variable)].splitting = splitting;
  }

  template <std::same_as<Constraint>... Constraints>
  void add(const Constraints&... constraints) {
    const detail::UpwardMode<double> no_traps;  // as in `variable`
    std::size_t number = constraints_.size();
    (require_own_variables(constraints, ++number), ...);
    (constraints_.push_back(constraints), ...);
  }

  /// A problem with the same variables, for other constraints on them.
  Problem without_constraints() const {
    Problem bare;
    bare.variables_ = variables_;
    bare.names_ = names_;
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
  friend class detail::Restriction;

  bool owns(const detail::ExprNode& node) const {
    return node.index < variables_.size() && &detail::node_of(variables_[node.index].expr) == &node;
  }

  void require_own_variables(const Constraint& constraint, std::size_t number) const {
    std::unordered_set<const detail::ExprNode*> seen;
    const auto is_known = [&](const detail::ExprNode& node) {
      return node.value || owns(node) || !seen.insert(&node).second;
    };
    const auto check = [&](const detail::ExprNode& node) {
      if (node.operation != detail::Operation::variable) return;
      const std::string& label = constraint.label();
      throw std::invalid_argument("constraint " +
                                  (label.empty() ? std::to_string(number) : "'" + label + "'") +
                                  " uses a variable of another Problem");
    };
    detail::for_each_atom(constraint, [&](const Constraint& atom) {
      detail::visit_operands_first(detail::node_of(atom.body()), is_known, check);
    });
  }

  std::vector<Variable> variables_;
  std::vector<Constraint> constraints_;
  std::unordered_set<std::string> names_;
};

inline void detail::add_unchecked(Problem& problem, Constraint constraint) {
  problem.constraints_.push_back(std::move(constraint));
}

}  // namespace boxwood

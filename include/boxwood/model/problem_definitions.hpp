// How a Problem checks what it is given.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "boxwood/model/problem.hpp"

namespace boxwood {

BOXWOOD_API Expr Problem::variable(const std::string& name, const Interval<long double>& domain) {
  if (name.empty()) throw std::invalid_argument("a variable needs a name");
  if (domain.is_empty()) throw std::invalid_argument("the domain of '" + name + "' is empty");
  const detail::UpwardMode<double> no_traps;  // a hash table computes its load in floating point
  if (!names_.insert(name).second) {
    throw std::invalid_argument("the variable '" + name + "' is declared twice");
  }
  variables_.push_back(
      {name, domain, domain, std::nullopt, detail::make_variable(variables_.size())});
  detail::set_last_fixed(*this, std::nullopt);
  return variables_.back().expr;
}

BOXWOOD_API Expr Problem::variable(const std::string& name, const Interval<long double>& lower,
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
  if (lower == upper && detail::is_sharp(lower)) detail::set_last_fixed(*this, lower);
  return declared;
}

BOXWOOD_API Expr Problem::integer_variable(const std::string& name,
                                           const Interval<long double>& lower,
                                           const Interval<long double>& upper) {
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

BOXWOOD_API Expr Problem::enumerated_variable(const std::string& name,
                                              std::vector<Interval<long double>> values) {
  detail::sort_values(values, name);
  variable(name, {values.front().lower(), values.back().upper()});
  Variable& record = variables_.back();
  record.type = VariableType::enumerated;
  record.values = std::move(values);
  return record.expr;
}

BOXWOOD_API void Problem::require_own_variables(const Constraint& constraint,
                                                std::size_t number) const {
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

}  // namespace boxwood

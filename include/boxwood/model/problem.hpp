// Problem: variables with their domains, and constraints on them.
//
// A call with a bad argument throws std::invalid_argument and changes nothing. A copy knows the
// variables that the original had when it was made.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "boxwood/model/constraint.hpp"

namespace boxwood {

/// A variable, as its problem records it.
struct Variable {
  std::string name;
  Interval<long double> domain;
  std::optional<double> precision;  ///< overrides the precision of the search
  Expr expr;
};

namespace detail {

inline void require_precision(double precision, const std::string& what) {
  if (!(precision > 0) || std::isinf(precision)) {
    throw std::invalid_argument(what + " must be a positive finite number");
  }
}

}  // namespace detail

class Problem {
public:
  /// Declares a variable, on the whole line unless a domain is given.
  Expr variable(const std::string& name,
                const Interval<long double>& domain = Interval<long double>::whole()) {
    if (name.empty()) throw std::invalid_argument("a variable needs a name");
    if (domain.is_empty()) throw std::invalid_argument("the domain of '" + name + "' is empty");
    if (!names_.insert(name).second) {
      throw std::invalid_argument("the variable '" + name + "' is declared twice");
    }
    variables_.push_back({name, domain, std::nullopt, detail::make_variable(variables_.size())});
    return variables_.back().expr;
  }

  /// Declares a variable between two bounds. Each is a number, an infinity, or an enclosure such
  /// as 0.1_iv, whose outer end counts.
  Expr variable(const std::string& name, const Interval<long double>& lower,
                const Interval<long double>& upper) {
    const auto whole = Interval<long double>::whole();
    if (lower == whole || upper == whole || lower.is_empty() || upper.is_empty()) {
      throw std::invalid_argument("a bound of '" + name + "' is not a number");
    }
    if (lower.lower() > upper.upper()) {
      throw std::invalid_argument("the lower bound of '" + name + "' is above its upper bound");
    }
    return variable(name, {lower.lower(), upper.upper()});
  }

  /// A variable is split until it is no wider than this, whatever the precision of the search.
  void set_precision(const Expr& variable, double precision) {
    Variable& record = variables_[index_of(variable)];
    detail::require_precision(precision, "the precision of '" + record.name + "'");
    record.precision = precision;
  }

  template <std::same_as<Constraint>... Constraints>
  void add(const Constraints&... constraints) {
    std::size_t number = constraints_.size();
    (require_own_variables(constraints, ++number), ...);
    (constraints_.push_back(constraints), ...);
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
  bool owns(const detail::ExprNode& node) const {
    return node.index < variables_.size() && &detail::node_of(variables_[node.index].expr) == &node;
  }

  void require_own_variables(const Constraint& constraint, std::size_t number) const {
    std::unordered_set<const detail::ExprNode*> seen;
    detail::visit_operands_first(
        detail::node_of(constraint.body()),
        [&](const detail::ExprNode& node) {
          return node.value || owns(node) || !seen.insert(&node).second;
        },
        [&](const detail::ExprNode& node) {
          if (node.operation != detail::Operation::variable) return;
          const std::string& label = constraint.label();
          throw std::invalid_argument("constraint " +
                                      (label.empty() ? std::to_string(number) : "'" + label + "'") +
                                      " uses a variable of another Problem");
        });
  }

  std::vector<Variable> variables_;
  std::vector<Constraint> constraints_;
  std::unordered_set<std::string> names_;
};

}  // namespace boxwood

// Builder: the problem that a model is becoming, with what building it must keep track of.
//
// In an expression, a written interval [a, b] is one unknown number, so each evaluation makes a
// constant of its own. After `in` it is a set, whose bounds a and b may be inexact themselves; the
// hull would not do there, so the bounds are remembered.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "boxwood/io/reader/array_algebra.hpp"
#include "boxwood/model/problem.hpp"

namespace boxwood::detail::reader {

/// Constants; an infinite bound is absent.
struct Bounds {
  std::optional<Expr> lower;
  std::optional<Expr> upper;

  /// Their enclosures, as a Problem takes them.
  Interval<long double> low() const {
    return lower ? lower->value().value() : -infinity<long double>;
  }
  Interval<long double> high() const {
    return upper ? upper->value().value() : infinity<long double>;
  }
};

class IntervalLiterals {
public:
  explicit IntervalLiterals(Budget& budget) : budget_(budget) {}

  Expr make(const Value& lower, const Value& upper) {
    if (lower.infinity > 0) throw BadValue(lower.place, "a lower bound cannot be +oo");
    if (upper.infinity < 0) throw BadValue(upper.place, "an upper bound cannot be -oo");
    const auto finite = [](const Value& bound) -> std::optional<Expr> {
      if (bound.infinity != 0) return std::nullopt;
      bound.constant("a bound");
      return bound.content[0];
    };
    Bounds bounds{finite(lower), finite(upper)};
    const long double low = bounds.lower ? bounds.low().lower() : -infinity<long double>;
    const long double high = bounds.upper ? bounds.high().upper() : infinity<long double>;
    if (low > high) throw std::invalid_argument("the lower bound is above the upper bound");
    return remember({low, high}, std::move(bounds));
  }

  Expr make_ball(const Value& centre, const Value& radius) {
    centre.constant("a centre");
    if (radius.constant("a radius").upper() < 0) {
      throw BadValue(radius.place, "a radius cannot be negative");
    }
    budget_.build(4);
    return make({centre.content[0] - radius.content[0], centre.place},
                {centre.content[0] + radius.content[0], centre.place});
  }

  /// The bounds of a written interval, or a number twice. Arithmetic on intervals encloses a set
  /// whose own bounds are not known, so it is refused.
  Bounds bounds_of(const Expr& expr, Place place, const char* role) const {
    enclosure_of(expr, place, role);
    if (const auto& bounds = find_bounds(expr)) return *bounds;
    if (holds_interval(expr)) {
      throw BadValue(
          place,
          std::string(role) + " must be an interval written [a, b], not one computed from others");
    }
    return {expr, expr};
  }

  /// Declares a variable. A written interval keeps its own bounds, which may be uncertain, and a
  /// number is both bounds. Arithmetic on intervals gives the domain that it encloses.
  Expr declare(Problem& problem, const std::string& name, const Expr& domain, Place place) const {
    const Interval<long double>& enclosure = enclosure_of(domain, place, "a domain");
    const std::optional<Bounds> written = find_bounds(domain);
    if (!written && (holds_interval(domain) || !enclosure.is_bounded()))
      return problem.variable(name, enclosure);
    const Bounds bounds = written.value_or(Bounds{domain, domain});
    Expr variable = problem.variable(name, bounds.low(), bounds.high());
    set_last_fixed(problem, is_one_number(bounds) ? bounds.lower : std::nullopt);
    return variable;
  }

  /// Whether the expression is an interval as written, and no mere number.
  bool is_written(const Expr& expr) const { return find_bounds(expr).has_value(); }

  /// An array of a scalar constant. If that is an interval, each entry is a number of its own.
  Array spread(const Value& value, const Shape& shape) {
    const Interval<long double>& enclosure = value.constant("a constant");
    const Expr& expr = value.content[0];
    const bool separate = !enclosure.is_point() && holds_interval(expr);
    const std::optional<Bounds> bounds = find_bounds(expr);
    return generate(budget_, shape, 1, [&](std::size_t /*entry*/) {
      return separate ? remember(enclosure, bounds) : expr;
    });
  }

private:
  struct Record {
    Expr number;  ///< keeps the address of its node from being used again
    std::optional<Bounds> bounds;
  };

  Expr remember(const Interval<long double>& enclosure, std::optional<Bounds> bounds) {
    budget_.build(2);
    Expr number = enclosure;
    records_.emplace(&node_of(number), Record{number, std::move(bounds)});
    return number;
  }

  std::optional<Bounds> find_bounds(const Expr& expr) const {
    const auto found = records_.find(&node_of(expr));
    return found == records_.end() ? std::nullopt : found->second.bounds;
  }

  /// A number that is known only roughly, as an interval constant is, stays two uncertain bounds.
  bool is_one_number(const Bounds& bounds) const {
    if (!bounds.lower || !bounds.upper || bounds.low() != bounds.high()) return false;
    const Interval<long double> number = bounds.low();
    return number.width() <= 0x1p-40 * std::max(number.mignitude(), 1.0L) &&
           is_same(*bounds.lower, *bounds.upper) && !holds_interval(*bounds.lower);
  }

  /// Whether two constants are certainly one number: they are made alike, of the same numbers.
  /// Equal enclosures do not show that.
  bool is_same(const Expr& a, const Expr& b) const {
    using Pair = std::pair<const ExprNode*, const ExprNode*>;
    std::set<Pair> seen;
    for (std::vector<Pair> todo{{&node_of(a), &node_of(b)}}; !todo.empty();) {
      const auto [x, y] = todo.back();
      todo.pop_back();
      if (x == y) continue;
      if (x == nullptr || y == nullptr || x->value != y->value) return false;
      if ((x->value && x->value->is_point()) || !seen.emplace(x, y).second) continue;
      budget_.step(4);
      if (x->operation == Operation::constant && !is_same_decimal(*x, *y)) return false;
      if (x->operation != y->operation || x->exponent != y->exponent) return false;
      for (std::size_t i = 0; i < x->operands.size(); ++i) {
        todo.emplace_back(x->operands[i].get(), y->operands[i].get());
      }
    }
    return true;
  }

  static bool is_same_decimal(const ExprNode& a, const ExprNode& b) {
    const Numeral* const x = numeral_of(a);
    const Numeral* const y = numeral_of(b);
    return x && y && x->digits() == y->digits() && x->exponent() == y->exponent();
  }

  bool holds_interval(const Expr& expr) const {
    bool found = false;
    for_each_node(expr, [&](const ExprNode& node) {
      budget_.step(4);
      found = found || records_.contains(&node);
    });
    return found;
  }

  Budget& budget_;
  std::unordered_map<const ExprNode*, Record> records_;
};

struct Builder {
  explicit Builder(const Budget& allowed) : budget(allowed) {}
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;

  Budget budget;
  Problem problem;
  IntervalLiterals intervals{budget};
};

}  // namespace boxwood::detail::reader

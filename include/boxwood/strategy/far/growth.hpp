// How expressions grow as a number s ≥ 1 goes to infinity.
//
// Each is written as factor · s^degree · exp(exponent), where the factor is an expression in
// t = 1/s that stays moderate as t goes to 0. Every rule here is an identity for t > 0, and its
// result is defined wherever the operation is. Nothing is neglected, so a degree that is too high
// only makes a factor vanish at t = 0.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "boxwood/model/expr.hpp"

namespace boxwood::detail {

struct Growth {
  using Degree = Interval<long double>;  ///< one number, as an interval constant is

  Expr factor;
  Degree degree = 0;
  std::shared_ptr<const Growth> exponent{};  ///< it has none of its own
};

class GrowthRules {
  using Degree = Growth::Degree;

public:
  /// The largest value of ln s / s^¼ is 4/e.
  static constexpr double most_logarithm = 1.5;

  /// `logarithm` stands for ln s / s^¼.
  GrowthRules(const Expr& t, const Expr& logarithm) : t_(t), ln_s_{logarithm, 0.25} {}

  /// The expression itself. At t = 0 it may be undefined.
  Expr value(const Growth& x) const { return over(x, Growth{1}); }

  /// x, in units of the s^degree · exp(exponent) of another.
  Expr over(const Growth& x, const Growth& unit) const {
    const Degree excess = &x == &unit ? Degree(0) : x.degree - unit.degree;
    if (x.exponent == unit.exponent) return scaled(x.factor, excess);
    std::vector<Growth> terms{times(excess, ln_s_)};
    if (x.exponent) terms.push_back(*x.exponent);
    if (unit.exponent) terms.push_back(times(-1, *unit.exponent));
    const Growth total = plain_sum(terms);
    return x.factor * apply<rule::Exp>(scaled(total.factor, total.degree));
  }

  /// The term in whose units a sum is written. It has no exponent if any has none, since an
  /// exponential may as well vanish as prevail.
  static const Growth& leading(std::span<const Growth> terms) {
    const auto is_plain = [](const Growth& term) { return !term.exponent; };
    const auto plain = std::ranges::find_if(terms, is_plain);
    const Growth* best = plain == terms.end() ? &terms.front() : &*plain;
    for (const Growth& term : terms) {
      if (term.exponent == best->exponent && term.degree.upper() > best->degree.upper())
        best = &term;
    }
    return *best;
  }

  Growth sum(std::span<const Growth> terms) const {
    const Growth& unit = leading(terms);
    Growth total{0, unit.degree, unit.exponent};
    for (const Growth& term : terms) total.factor += over(term, unit);
    return total;
  }

  static Growth times(const Interval<long double>& constant, Growth x) {
    x.factor = Expr(constant) * x.factor;
    return x;
  }

  Growth product(const Growth& x, const Growth& y) const {
    return {x.factor * y.factor, x.degree + y.degree, joined(x.exponent, y.exponent, 1)};
  }

  Growth quotient(const Growth& x, const Growth& y) const {
    return {x.factor / y.factor, x.degree - y.degree, joined(x.exponent, y.exponent, -1)};
  }

  /// x to a constant power, given that power of its factor.
  Growth power(const Growth& x, const Degree& to, const Expr& factor) const {
    return {factor, to * x.degree, joined(nullptr, x.exponent, to)};
  }

  Growth exponential(const Growth& x) const {
    if (x.exponent || x.degree.upper() <= 0) return {apply<rule::Exp>(value(x))};
    return {1, 0, std::make_shared<const Growth>(x)};
  }

  Growth logarithm(const Growth& x) const {
    std::vector<Growth> terms{{apply<rule::Ln>(x.factor)}};
    if (x.degree != 0) terms.push_back(times(x.degree, ln_s_));
    if (x.exponent) terms.push_back(*x.exponent);
    return plain_sum(terms);
  }

  /// cosh x = exp |x| · (1 + exp(−2|x|)) / 2.
  Growth hyperbolic_cosine(Growth x) const {
    x.factor = apply<rule::Abs>(x.factor);
    return product(exponential(x), {(1 + apply<rule::Exp>(-2 * value(x))) / 2});
  }

  template <class Rule, std::same_as<Expr>... Operands>
  static Expr apply(const Operands&... operands) {
    return unfolded(operation_of<Rule>, {operands...});
  }

private:
  using Exponent = std::shared_ptr<const Growth>;

  /// factor · s^degree
  Expr scaled(const Expr& factor, const Degree& degree) const {
    if (degree == 0) return factor;
    return degree.lower() > 0 ? factor / t_to(degree) : factor * t_to(-degree);
  }

  Expr t_to(const Degree& power) const {
    constexpr long double most_whole = 1 << 20;
    const bool is_whole =
        power.magnitude() < most_whole && power == static_cast<int>(power.lower());
    if (!is_whole) return apply<rule::RealPower>(t_, Expr(power));
    return power == 1 ? t_
                      : unfolded(Operation::whole_power, {t_}, static_cast<int>(power.lower()));
  }

  /// Of terms without exponents.
  Growth plain_sum(std::span<const Growth> terms) const {
    const Growth& unit = leading(terms);
    Growth total{0, unit.degree};
    for (const Growth& term : terms) {
      total.factor += &term == &unit ? term.factor : scaled(term.factor, term.degree - unit.degree);
    }
    return total;
  }

  /// a + weight · b
  Exponent joined(const Exponent& a, const Exponent& b, const Degree& weight) const {
    if (!b || (!a && weight == 1)) return a ? a : b;
    std::vector<Growth> terms{times(weight, *b)};
    if (a) terms.push_back(*a);
    return std::make_shared<const Growth>(plain_sum(terms));
  }

  Expr t_;
  Growth ln_s_;
};

}  // namespace boxwood::detail

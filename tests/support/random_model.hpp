// Random expressions over every operation, with MPFR as an independent oracle for their values.
#pragma once

#include <mpfr.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/model/problem.hpp"

namespace boxwood::test {

/// A number of 400 bits. NaN means undefined.
class Precise {
public:
  explicit Precise(double value = 0) {
    mpfr_init2(&value_, 400);
    mpfr_set_d(&value_, value, MPFR_RNDN);
  }
  Precise(const Precise& other) : Precise() { mpfr_set(&value_, &other.value_, MPFR_RNDN); }
  Precise& operator=(const Precise&) = delete;
  ~Precise() { mpfr_clear(&value_); }

  mpfr_ptr get() { return &value_; }
  mpfr_srcptr get() const { return &value_; }
  bool is_defined() const { return mpfr_number_p(get()) != 0; }
  int sign() const { return mpfr_sgn(get()); }
  Interval<long double> enclosure() const {
    return {mpfr_get_ld(get(), MPFR_RNDD), mpfr_get_ld(get(), MPFR_RNDU)};
  }

private:
  __mpfr_struct value_{};
};

/// Thrown where 400 bits cannot be trusted: next to a whole number, where functions jump or their
/// domains end, and at extreme sizes.
struct Unreliable {};

using Point = std::vector<double>;

struct Formula {
  Expr expr;
  std::function<Precise(const Point&)> oracle;

  /// Nothing if the oracle cannot tell.
  std::optional<Precise> at(const Point& point) const {
    try {
      return oracle(point);
    } catch (const Unreliable&) {
      return std::nullopt;
    }
  }
};

class RandomModel {
public:
  RandomModel(unsigned seed, std::size_t variables) : random_(seed) {
    for (std::size_t i = 0; i < variables; ++i) {
      const double centre = number();
      // Some planted points lie on the domain's edge.
      const double lower = centre - (pick(8) == 0 ? 0 : uniform(0, 3));
      const Expr x = problem.variable("x" + std::to_string(i), lower, centre + uniform(0, 3));
      planted.push_back(centre);
      pool_.push_back({x, [i](const Point& point) { return Precise(point[i]); }});
    }
  }

  Problem problem;
  Point planted;

  /// Declares a variable without bounds, and returns its planted value: ±10^k, for some |k| ≤
  /// `most`.
  double add_free_variable(double most) {
    const std::size_t i = planted.size();
    pool_.push_back({problem.variable("x" + std::to_string(i)),
                     [i](const Point& point) { return Precise(point[i]); }});
    return planted.emplace_back((pick(3) == 0 ? -1 : 1) * std::pow(10, uniform(-most, most)));
  }

  std::size_t pick(std::size_t count) { return random_() % count; }
  double uniform(double lower, double upper) {
    return std::min(upper, lower + (upper - lower) * (static_cast<double>(random_()) / 0x1p32));
  }

  /// Often a whole number or a half, since kinks, jumps and poles are there.
  double number() { return pick(2) == 0 ? uniform(-3, 3) : static_cast<double>(pick(9)) / 2 - 2; }

  template <class Sides>
  Point point_in(const Sides& box) {
    Point point;
    for (const auto& side : box) {
      const auto lower = static_cast<double>(side.lower());
      const auto upper = static_cast<double>(side.upper());
      point.push_back(pick(4) == 0 ? (pick(2) == 0 ? lower : upper) : uniform(lower, upper));
    }
    return point;
  }

  /// Its parts may be used again, by this formula or a later one.
  Formula formula(int depth) {
    if (depth == 0) return leaf();
    const Formula a = formula(depth - 1);
    const Formula b = formula(static_cast<int>(pick(static_cast<std::size_t>(depth))));
    Formula result = pick(3) == 0 ? unary(a) : (pick(12) == 0 ? conditional(a, b) : binary(a, b));
    if (pick(4) == 0) pool_.push_back(result);
    return result;
  }

  /// Adds a constraint that holds at the planted point, and returns its formula and value.
  std::pair<Formula, Interval<long double>> plant(Relation relation, int depth = 3) {
    for (;;) {
      const Formula f = formula(depth);
      const std::optional<Precise> value = f.at(planted);
      if (!value || !value->is_defined() || f.expr.value()) continue;
      const Interval<long double> exact = value->enclosure();
      const long double slack = relation == Relation::below || pick(2) == 0 ? 0.25 : 0;
      const Interval<long double> bound = (exact + slack).upper();
      if (relation == Relation::equal) {
        problem.add(f.expr == exact);
        return {f, exact};
      }
      problem.add(relation == Relation::below ? f.expr < bound : f.expr <= bound);
      return {f, bound};
    }
  }

private:
  using Unary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  using Binary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

  static Precise checked(const Precise& value) {
    if (!value.is_defined()) return Precise(std::nan(""));
    Precise rest;
    mpfr_rint(rest.get(), value.get(), MPFR_RNDN);
    mpfr_sub(rest.get(), rest.get(), value.get(), MPFR_RNDN);
    if ((rest.sign() != 0 && mpfr_get_exp(rest.get()) < -100) ||
        value.enclosure().magnitude() > 50) {
      throw Unreliable{};
    }
    return value;
  }

  Formula leaf() {
    if (pick(4) != 0) return pool_[pick(2) == 0 ? pick(planted.size()) : pick(pool_.size())];
    const double value = number();
    return {value, [value](const Point&) { return Precise(value); }};
  }

  Formula unary(const Formula& a) {
    static const std::vector<std::pair<Expr (*)(const Expr&), Unary>> functions{
        {sqr<Expr>, mpfr_sqr},
        {sqrt<Expr>, mpfr_sqrt},
        {exp<Expr>, mpfr_exp},
        {ln<Expr>, mpfr_log},
        {sin<Expr>, mpfr_sin},
        {cos<Expr>, mpfr_cos},
        {tan<Expr>, mpfr_tan},
        {asin<Expr>, mpfr_asin},
        {acos<Expr>, mpfr_acos},
        {atan<Expr>, mpfr_atan},
        {sinh<Expr>, mpfr_sinh},
        {cosh<Expr>, mpfr_cosh},
        {tanh<Expr>, mpfr_tanh},
        {asinh<Expr>, mpfr_asinh},
        {acosh<Expr>, mpfr_acosh},
        {atanh<Expr>, mpfr_atanh},
        {abs<Expr>, mpfr_abs},
        {floor<Expr>, mpfr_rint_floor},
        {ceil<Expr>, mpfr_rint_ceil},
        {sign<Expr>,
         [](mpfr_ptr z, mpfr_srcptr x, mpfr_rnd_t r) { return mpfr_set_si(z, mpfr_sgn(x), r); }}};
    const auto [build, compute] = functions[pick(functions.size())];
    return {build(a.expr), [a, compute = compute](const Point& point) {
              Precise x = a.oracle(point);
              if (x.is_defined()) compute(x.get(), x.get(), MPFR_RNDN);
              return checked(x);
            }};
  }

  Formula binary(const Formula& a, const Formula& b) {
    switch (pick(14)) {
      case 0: return combine(a.expr / b.expr, a, b, mpfr_div);
      case 1: return combine(min(a.expr, b.expr), a, b, mpfr_min);
      case 2: return combine(max(a.expr, b.expr), a, b, mpfr_max);
      case 3: return combine(atan2(a.expr, b.expr), a, b, angle);
      case 4: return b.expr.value() ? a : combine(pow(a.expr, b.expr), a, b, real_power);
      case 5: return whole_power(a, static_cast<int>(pick(9)) - 3);
      case 6:
      case 7:
      case 8: return combine(a.expr * b.expr, a, b, mpfr_mul);
      case 9:
      case 10: return combine(a.expr - b.expr, a, b, mpfr_sub);
      default: return combine(a.expr + b.expr, a, b, mpfr_add);
    }
  }

  static Formula whole_power(const Formula& a, int n) {
    return combine(pow(a.expr, n), a, {n, [n](const Point&) { return Precise(n); }}, mpfr_pow);
  }

  static int angle(mpfr_ptr z, mpfr_srcptr y, mpfr_srcptr x, mpfr_rnd_t rounding) {
    const Precise plus_zero;
    if (mpfr_zero_p(y) && mpfr_zero_p(x)) return mpfr_set_d(z, std::nan(""), rounding);
    return mpfr_atan2(z, mpfr_zero_p(y) ? plus_zero.get() : y, x, rounding);
  }

  static int real_power(mpfr_ptr z, mpfr_srcptr x, mpfr_srcptr y, mpfr_rnd_t rounding) {
    const bool defined = mpfr_sgn(x) > 0 || (mpfr_sgn(x) == 0 && mpfr_sgn(y) > 0);
    return defined ? mpfr_pow(z, x, y, rounding) : mpfr_set_d(z, std::nan(""), rounding);
  }

  static Formula combine(const Expr& expr, const Formula& a, const Formula& b, Binary compute) {
    return {expr, [=](const Point& point) {
              const Precise x = a.oracle(point);
              const Precise y = b.oracle(point);
              Precise z(std::nan(""));
              if (x.is_defined() && y.is_defined()) compute(z.get(), x.get(), y.get(), MPFR_RNDN);
              return checked(z);
            }};
  }

  Formula conditional(const Formula& a, const Formula& b) {
    const Formula c = formula(static_cast<int>(pick(2)));
    return {chi(c.expr, a.expr, b.expr), [=](const Point& point) {
              const Precise condition = c.oracle(point);
              if (!condition.is_defined()) return Precise(std::nan(""));
              return (condition.sign() <= 0 ? a : b).oracle(point);
            }};
  }

  std::mt19937 random_;
  std::vector<Formula> pool_;
};

}  // namespace boxwood::test

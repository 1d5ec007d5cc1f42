// Whole and rational numbers of any size, and the ways between them and floating point.
//
// Exact arithmetic has no fixed cost, so its users count their work, in about nanoseconds.
#pragma once

// Boost 1.74 does not know that libc++ has dropped std::unary_function.
#include <boost/config.hpp>
#if defined(_LIBCPP_VERSION) && !defined(BOOST_NO_CXX98_FUNCTION_BASE)
#define BOOST_NO_CXX98_FUNCTION_BASE
#endif

#include <algorithm>
#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <utility>

#include "boxwood/model/node.hpp"

namespace boxwood::detail::exact {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

/// The least n with |x| < 2ⁿ.
inline std::int64_t bit_length(const Integer& x) {
  if (x.is_zero()) return 0;
  return 1 + static_cast<std::int64_t>(x.sign() > 0 ? msb(x) : msb(-x));
}

/// Its length in words of 64 bits, whatever the size of a limb.
inline std::size_t words(const Integer& x) {
  return (x.backend().size() * sizeof(boost::multiprecision::limb_type) + 7) / 8;
}

inline std::size_t product_cost(std::size_t words, std::size_t other_words) {
  return 30 + 2 * (words + 1) * (other_words + 1);
}

inline std::size_t division_cost(std::size_t quotient_words, std::size_t divisor_words) {
  return 30 + 4 * quotient_words * (quotient_words + divisor_words + 8);
}

inline std::size_t gcd_cost(std::size_t words) { return 20 * words * (words + 10); }

/// The greatest common divisor, by Lehmer's method: Boost 1.74 takes off one bit at a time.
/// Euclid's steps on the leading bits make a matrix of determinant ±1, which keeps the divisors of
/// the whole numbers even if some quotient was wrong for them.
inline Integer common_divisor(Integer a, Integer b) {
  for (;;) {
    if (a.sign() < 0) a.backend().negate();
    if (b.sign() < 0) b.backend().negate();
    if (a < b) a.swap(b);
    if (b.is_zero()) return a;
    if (words(a) == 1)
      return std::gcd(a.convert_to<std::uint64_t>(), b.convert_to<std::uint64_t>());
    const std::int64_t shift = bit_length(a) - 62;
    using Combination = std::array<std::int64_t, 3>;  // a remainder, and its factors of a and b
    Combination x{(a >> shift).convert_to<std::int64_t>(), 1, 0};
    Combination y{(b >> shift).convert_to<std::int64_t>(), 0, 1};
    for (; y[0] >> 31 != 0; x.swap(y)) {
      const std::int64_t quotient = x[0] / y[0];
      for (std::size_t i = 0; i < x.size(); ++i) x[i] -= quotient * y[i];
    }
    if (y[1] == 0) {
      a %= b;
    } else {
      Integer first = a * x[1] + b * x[2];
      b = a * y[1] + b * y[2];
      a = std::move(first);
    }
  }
}

/// In lowest terms, with a positive denominator.
class Rational {
public:
  Rational(Integer whole = 0) : numerator_(std::move(whole)) {}

  /// The denominator is not 0.
  [[gnu::noinline]] Rational(Integer numerator, Integer denominator)
      : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
    if (is_whole()) return;
    const Integer divisor = common_divisor(numerator_, denominator_) * denominator_.sign();
    if (divisor == 1) return;
    numerator_ /= divisor;
    denominator_ /= divisor;
  }

  const Integer& numerator() const { return numerator_; }
  const Integer& denominator() const { return denominator_; }
  bool is_zero() const { return numerator_.is_zero(); }
  bool is_whole() const { return denominator_ == 1; }
  std::size_t words() const {
    return std::max(exact::words(numerator_), exact::words(denominator_));
  }

  /// What it cost to make this number by one operation.
  std::size_t cost() const {
    return product_cost(words(), words()) + (is_whole() ? 0 : gcd_cost(words()));
  }

  /// It must not be 0.
  Rational reciprocal() const { return {denominator_, numerator_}; }

  [[gnu::noinline]] Rational& operator+=(const Rational& x) {
    if (!is_whole() || !x.is_whole()) {
      return *this = {numerator_ * x.denominator_ + x.numerator_ * denominator_,
                      denominator_ * x.denominator_};
    }
    numerator_ += x.numerator_;
    return *this;
  }

  [[gnu::noinline]] Rational& operator*=(const Rational& x) {
    if (x.is_whole() && (is_whole() || abs(x.numerator_) == 1)) {
      numerator_ *= x.numerator_;
      return *this;
    }
    return *this = {numerator_ * x.numerator_, denominator_ * x.denominator_};
  }

  friend bool operator==(const Rational&, const Rational&) = default;

private:
  Integer numerator_;
  Integer denominator_ = 1;
};

/// The value of a finite x. Each step is exact.
inline Rational to_rational(long double x) {
  if (std::abs(x) < 0x1p31L && static_cast<std::int32_t>(x) == x) {
    return Integer(static_cast<std::int32_t>(x));
  }
  int twos = 0;
  Integer whole = 0;
  for (long double fraction = std::frexp(std::abs(x), &twos); fraction != 0; twos -= 32) {
    fraction *= 0x1p32L;
    const auto bits = static_cast<std::uint32_t>(fraction);
    fraction -= bits;
    whole = (whole << 32) + bits;
  }
  const Integer power = Integer(1) << std::abs(twos);
  if (x < 0) whole = -whole;
  return twos < 0 ? Rational(whole, power) : Rational(whole * power);
}

/// Nothing if it would have thousands of digits, as 1e999999 would.
inline std::optional<Rational> to_rational(const Numeral& numeral) {
  constexpr std::int64_t most_digits = 2'000;
  const std::int64_t zeros = std::abs(numeral.exponent());
  if (zeros + static_cast<std::int64_t>(numeral.digits().size()) > most_digits) return std::nullopt;
  Integer whole = 0;
  for (const char digit : numeral.digits()) (whole *= 10) += digit - '0';
  Integer power = 1;
  for (std::int64_t i = 0; i < zeros; ++i) power *= 10;
  return numeral.exponent() < 0 ? Rational(whole, power) : Rational(whole * power);
}

/// The value of a constant, if the node tells it without its operands. It needs upward rounding.
inline std::optional<Rational> exact_value(const ExprNode& node) {
  if (const Numeral* numeral = numeral_of(node)) return to_rational(*numeral);
  if (node.value && node.value->is_point()) return to_rational(node.value->lower());
  return std::nullopt;
}

/// Encloses x·2ⁿ, for any n.
inline Interval<long double> times_power_of_two(Interval<long double> x, std::int64_t n) {
  while (n != 0) {
    const std::int64_t step = std::clamp<std::int64_t>(n, -1000, 1000);
    x *= std::ldexp(1.0L, static_cast<int>(step));
    n -= step;
  }
  return x;
}

/// Encloses a quotient to 62 bits. The denominator is not 0.
inline Interval<long double> enclose(const Integer& numerator, const Integer& denominator) {
  const std::int64_t twos = bit_length(numerator) - bit_length(denominator) - 62;
  Integer quotient;
  Integer remainder;
  divide_qr(abs(numerator) << std::max<std::int64_t>(-twos, 0),
            abs(denominator) << std::max<std::int64_t>(twos, 0), quotient, remainder);
  const auto lower = quotient.convert_to<std::uint64_t>();
  const Interval<long double> size =
      times_power_of_two({lower, lower + (remainder.is_zero() ? 0U : 1U)}, twos);
  return numerator.sign() == denominator.sign() ? size : -size;
}

}  // namespace boxwood::detail::exact

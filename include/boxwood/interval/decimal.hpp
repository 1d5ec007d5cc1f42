// Decimal text to intervals and back. Both ways round outward, and no farther than they must,
// whatever the caller's locale and rounding mode.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "boxwood/interval/elementary/binary.hpp"
#include "boxwood/interval/interval.hpp"
#include "boxwood/interval/linkage.hpp"
#include "boxwood/interval/numeral.hpp"

namespace boxwood {
namespace detail {

/// Removes the first character of `text` if it is one of `choices`, and says whether it was.
inline bool take_one_of(std::string_view& text, std::string_view choices) {
  const bool found = !text.empty() && choices.find(text.front()) != std::string_view::npos;
  if (found) text.remove_prefix(1);
  return found;
}

/// Removes a sign, if there is one, and says whether it was a minus.
inline bool take_sign(std::string_view& text) {
  return !take_one_of(text, "+") && take_one_of(text, "-");
}

inline std::string_view take_digits(std::string_view& text) {
  const auto end =
      std::find_if(text.begin(), text.end(), [](char c) { return c < '0' || c > '9'; });
  const std::string_view digits(text.begin(), end);
  text.remove_prefix(digits.size());
  return digits;
}

/// The value of an unsigned decimal, if all of `text` is one.
inline std::optional<Numeral> read_numeral(std::string_view text) {
  std::string digits(take_digits(text));
  const std::string_view fraction = take_one_of(text, ".") ? take_digits(text) : "";
  digits += fraction;
  std::int64_t exponent = 0;
  if (take_one_of(text, "eE")) {
    const bool negative = take_sign(text);
    const std::string_view written = take_digits(text);
    if (written.empty()) return std::nullopt;
    // No text is long enough for its digits to bring a larger exponent back into range.
    constexpr std::int64_t ceiling = std::int64_t{1} << 56;
    for (const char digit : written) exponent = std::min(10 * exponent + (digit - '0'), ceiling);
    if (negative) exponent = -exponent;
  }
  if (digits.empty() || !text.empty()) return std::nullopt;
  return Numeral(std::move(digits), exponent - static_cast<std::int64_t>(fraction.size()));
}

/// Up to 15 digits, and powers of ten up to 10²², are exact, which leaves one rounding.
template <Scalar T>
Generic<T> enclose_short(const Numeral& numeral) {
  T whole = 0;
  for (const char digit : numeral.digits()) whole = 10 * whole + static_cast<T>(digit - '0');
  T power = 1;
  for (auto left = std::abs(numeral.exponent()); left > 0; --left) power *= 10;
  return numeral.exponent() < 0 ? Generic<T>(whole) / Generic<T>(power) : power * Generic<T>(whole);
}

/// Scales the numeral to between 2^−8 and 1, and reads off more bits than T holds. Adding them
/// downward truncates it; unless nothing was dropped, the next number up is the other bound.
template <Scalar T>
Generic<T> enclose_long(Numeral numeral) {
  const auto twos = static_cast<int>(numeral.order() * 3'321'928 / 1'000'000) + 2;  // log₂ 10
  numeral.times_power_of_two(-twos);
  T lower = 0;
  bool exact = true;
  for (int place = 32; place < elementary::precision<T> + 8 + 32; place += 32) {
    numeral.times_power_of_two(32);
    const T bits = static_cast<T>(numeral.take_whole_part()) * elementary::power_of_two<T>(-place);
    exact = exact && add_down(lower, bits) == add_up(lower, bits);
    lower = add_down(lower, bits);
  }
  const T upper = exact && numeral.is_zero() ? lower : add_up(lower, smallest_normal<T>);
  return elementary::times_power_of_two(Generic<T>(lower, upper), twos);
}

/// The tightest enclosure. It needs a live UpwardRounding.
template <Scalar T>
Generic<T> enclose(Numeral numeral) {
  using Limits = std::numeric_limits<T>;
  if (numeral.digits().size() <= 15 && std::abs(numeral.exponent()) <= 22) {
    return enclose_short<T>(numeral);
  }
  if (numeral.order() > Limits::max_exponent10 + 1) return {largest<T>, infinity<T>};
  if (numeral.order() < Limits::min_exponent10 - Limits::digits) return {0, Limits::denorm_min()};
  return enclose_long<T>(std::move(numeral));
}

/// Lays out a positive numeral as printf's %g does for that many digits.
inline std::string lay_out(const Numeral& numeral, int digits) {
  std::string text = numeral.digits();
  const std::int64_t order = numeral.order();
  if (order < -3 || order > digits) {
    if (text.size() > 1) text.insert(1, 1, '.');
    text += order > 0 ? "e+" : "e-";
    if (std::abs(order - 1) < 10) text += '0';
    return text + std::to_string(std::abs(order - 1));
  }
  if (numeral.exponent() >= 0)
    return text.append(static_cast<std::size_t>(numeral.exponent()), '0');
  if (order > 0) return text.insert(static_cast<std::size_t>(order), 1, '.');
  return std::string("0.").append(static_cast<std::size_t>(-order), '0') + text;
}

/// The nearest decimal of so many significant digits that is not below, or not above, the bound.
template <Scalar T>
std::string format_bound(T bound, int digits, bool upward) {
  const UpwardRounding<T> rounding;  // so that a subnormal is not taken for zero
  const T x = opaque(bound);
  if (x == 0) return "0";
  if (std::isnan(x)) return upward ? "inf" : "-inf";
  const std::string sign = x < 0 ? "-" : "";
  if (std::isinf(x)) return sign + "inf";
  digits = std::max(digits, 1);
  Numeral numeral(std::abs(x));
  numeral.shorten(static_cast<std::size_t>(digits), upward == (x > 0));
  return sign + lay_out(numeral, digits);
}

}  // namespace detail

/// The tightest interval that holds a decimal such as `-12`, `1.`, `.5` or `1E-3`, of any length.
/// Throws std::invalid_argument unless all of the text is one such number.
template <Scalar T = double>
Interval<T> parse_decimal(std::string_view text) {
  std::string_view rest = text;
  const bool negative = detail::take_sign(rest);
  std::optional<detail::Numeral> numeral = detail::read_numeral(rest);
  if (!numeral) throw std::invalid_argument("not a decimal number: \"" + std::string(text) + '"');
  const Interval<T> size = detail::Algebra<Interval<T>>::lift(
      [&numeral] { return detail::enclose<T>(std::move(*numeral)); });
  return negative ? -size : size;
}

namespace detail {

/// A literal may have digit separators.
template <Scalar T>
Interval<T> parse_literal(std::string text) {
  std::erase(text, '\'');
  return parse_decimal<T>(text);
}

}  // namespace detail

inline namespace literals {

/// The decimal as written: 0.1_iv holds one tenth, which the double 0.1 is not.
inline Interval<double> operator""_iv(const char* text) {
  return detail::parse_literal<double>(text);
}

inline Interval<long double> operator""_ivl(const char* text) {
  return detail::parse_literal<long double>(text);
}

}  // namespace literals

/// "[lower, upper]", rounded outward to at most `digits` significant digits, or "[empty]".
template <Scalar T>
std::string to_string(const Interval<T>& x, int digits = std::numeric_limits<T>::max_digits10) {
  if (x.is_empty()) return "[empty]";
  return '[' + detail::format_bound(x.lower(), digits, false) + ", " +
         detail::format_bound(x.upper(), digits, true) + ']';
}

#ifdef BOXWOOD_COMPILED
extern template BOXWOOD_API std::string to_string(const Interval<double>&, int);
#endif

/// Prints outward, at the stream's precision.
template <Scalar T>
std::ostream& operator<<(std::ostream& out, const Interval<T>& x) {
  return out << to_string(x, static_cast<int>(out.precision()));
}

}  // namespace boxwood

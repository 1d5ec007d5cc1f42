// Decimal text to intervals and back, rounded outward.
#pragma once

#include <cfenv>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>

#include "boxwood/interval/interval.hpp"

namespace boxwood {

template <Scalar T = double>
Interval<T> parse_decimal(std::string_view text) {
  const detail::UpwardRounding<long double> rounding;
  const std::string copy(text);
  char* end = nullptr;
  const long double upper = std::strtold(copy.c_str(), &end);
  if (copy.empty() || *end != 0) throw std::invalid_argument("not a decimal number: " + copy);
  std::fesetround(FE_DOWNWARD);
  const long double lower = std::strtold(copy.c_str(), &end);
  std::fesetround(FE_UPWARD);
  return {lower, upper};
}

inline namespace literals {
inline Interval<double> operator""_iv(const char* text) { return parse_decimal(text); }
inline Interval<long double> operator""_ivl(const char* text) {
  return parse_decimal<long double>(text);
}
}  // namespace literals

template <Scalar T>
std::string to_string(const Interval<T>& x, int digits = std::numeric_limits<T>::max_digits10) {
  if (x.is_empty()) return "[empty]";
  const detail::UpwardRounding<long double> rounding;
  char lower[128];
  char upper[128];
  std::fesetround(FE_DOWNWARD);
  std::snprintf(lower, sizeof lower, "%.*Lg", digits, x.lower() == 0 ? 0.0L : x.lower());
  std::fesetround(FE_UPWARD);
  std::snprintf(upper, sizeof upper, "%.*Lg", digits, x.upper() == 0 ? 0.0L : x.upper());
  return std::string("[") + lower + ", " + upper + "]";
}

template <Scalar T>
std::ostream& operator<<(std::ostream& out, const Interval<T>& x) {
  return out << to_string(x, static_cast<int>(out.precision()));
}

}  // namespace boxwood

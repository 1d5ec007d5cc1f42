// Reads a built-in number in any locale, also where std::from_chars takes no double, as in libc++
// before 20. Doubles need a live NearestRounding, since the C and C++ libraries may obey the mode.
#pragma once

#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <version>

#include "boxwood/interval/decimal.hpp"

namespace boxwood::detail {

/// A locale bears on std::strtod only through the decimal point, so it is given a text without one.
inline std::errc parse_with_strtod(std::string_view text, double& value) {
  const bool negative = take_one_of(text, "-");
  const std::optional<Numeral> numeral = read_numeral(text);
  if (!numeral) return std::errc::invalid_argument;
  const std::string pointless = '0' + numeral->digits() + 'e' + std::to_string(numeral->exponent());
  const double size = std::strtod(pointless.c_str(), nullptr);
  if (std::isinf(size) || (size == 0 && !numeral->is_zero())) return std::errc::result_out_of_range;
  value = negative ? -size : size;
  return {};
}

/// As std::from_chars, but all of `text` must be the number, and finite. A double is the nearest.
template <class N>
  requires std::integral<N> || std::same_as<N, double>
std::errc parse_number(std::string_view text, N& value) {
#if !defined(__cpp_lib_to_chars)
  if constexpr (std::same_as<N, double>) {
    return parse_with_strtod(text, value);
  } else
#endif
  {
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return stop == text.data() + text.size() && std::isfinite(value) ? error
                                                                     : std::errc::invalid_argument;
  }
}

}  // namespace boxwood::detail

#include "numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "boxwood/interval/decimal.hpp"

namespace boxwood::command {
namespace {

constexpr int most_digits = 15;
constexpr int sharp_digits = 12;
constexpr int fewest_digits = 6;

/// Writes 1e+08 as 1e8, and 1e-05 as 1e-5.
std::string with_short_exponent(std::string text) {
  const std::size_t mark = text.find('e');
  if (mark == std::string::npos) return text;
  const std::size_t start = mark + (text[mark + 1] == '-' ? 2 : 1);
  return text.erase(start, text.find_first_not_of("+0", start) - start);
}

std::string rounded(double x, int digits) {
  std::array<char, 32> text{};
  char* const last = text.data() + text.size();
  const auto written = std::to_chars(text.data(), last, x, std::chars_format::general, digits);
  return with_short_exponent({text.data(), written.ptr});
}

/// Puts back the trailing zeros of a number, other than 0, that has so many significant digits.
std::string with_zeros(std::string text, int digits) {
  const std::size_t end = std::min(text.find('e'), text.size());
  const std::string shown = text.substr(0, end).substr(text.find_first_not_of("-0."));
  const auto missing = static_cast<std::size_t>(
      digits - std::ranges::count_if(shown, [](char c) { return c != '.'; }));
  const bool needs_point = missing > 0 && text.find('.') == std::string::npos;
  return text.insert(end, (needs_point ? "." : "") + std::string(missing, '0'));
}

}  // namespace

std::optional<std::string> plain_number(const Interval<double>& enclosure) {
  const double lower = enclosure.lower() + 0;  // which turns −0 into 0
  const double upper = enclosure.upper() + 0;
  if (lower == upper && lower == std::floor(lower) && std::abs(lower) < 1e16) {
    return rounded(lower, most_digits + 1);
  }
  for (int digits = most_digits; digits >= fewest_digits; --digits) {
    const std::string text = rounded(lower, digits);
    if (text != rounded(upper, digits)) continue;
    return digits >= sharp_digits ? text : with_zeros(text, digits);
  }
  return std::nullopt;
}

std::string rough_interval(const Interval<double>& enclosure) {
  const auto bound = [](double x, bool upward) {
    return with_short_exponent(detail::format_bound(x, fewest_digits + 1, upward));
  };
  return '[' + bound(enclosure.lower(), false) + ", " + bound(enclosure.upper(), true) + ']';
}

std::string rough_number(double x) { return rounded(x, 3); }

std::string round_number_below(double x) {
  detail::Numeral numeral(x);
  numeral.shorten(2, false);
  return with_short_exponent(detail::lay_out(numeral, 4));
}

std::string counted(std::size_t count, const std::string& one, const std::string& many) {
  return std::to_string(count) + " " + (count == 1 ? one : many);
}

}  // namespace boxwood::command

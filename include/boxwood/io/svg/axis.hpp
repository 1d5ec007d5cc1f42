// An axis of a picture: the range that it shows of one variable, and its ticks.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "boxwood/search/result.hpp"

namespace boxwood::detail::svg {

/// Bounds are halved before they are subtracted, so that no range overflows.
struct Range {
  double lower = infinity<double>;
  double upper = -infinity<double>;

  bool is_empty() const { return lower > upper; }
  double radius() const { return upper / 2 - lower / 2; }
  double magnitude() const { return std::max(std::abs(lower), std::abs(upper)); }

  /// Whether it is bounded, and has enough doubles in it to tell pixels and ticks apart.
  bool is_drawable() const {
    return std::isfinite(magnitude()) && radius() > std::max(1e-13 * magnitude(), 1e-300);
  }

  /// 0 at the lower bound, and 1 at the upper.
  double share(double value) const { return (value / 2 - lower / 2) / radius(); }

  void include(double value) {
    if (!std::isfinite(value)) return;
    lower = std::min(lower, value);
    upper = std::max(upper, value);
  }

  Range widened(double below, double above) const {
    return {std::max(lower - below, -largest<double>), std::min(upper + above, largest<double>)};
  }
};

/// The range of a variable's finite bounds. Those of regions that are pending, unbounded or lost in
/// overflow count only if they do not dwarf the others. The same goes for inner regions beside a
/// remainder, as they may lie as far out. A remainder counts only if there is nothing else.
template <Scalar T>
Range finite_range(const Result<T>& result, std::size_t variable) {
  constexpr double farthest = 100;
  const bool has_remainder = std::ranges::count(result, Reason::remainder, &Region<T>::reason) > 0;
  const auto may_be_far = [&](const Region<T>& region) {
    return region.kind == Kind::pending || region.reason == Reason::overflow ||
           region.reason == Reason::remainder || (has_remainder && region.kind == Kind::inner);
  };
  Range settled;
  for (const Region<T>& region : result) {
    const Interval<double> side(region.box[variable]);
    if (!may_be_far(region) && side.is_bounded()) {
      settled.include(side.lower());
      settled.include(side.upper());
    }
  }
  const double reach = farthest * std::max(settled.magnitude(), 1.0);  // infinite if there is none
  Range all = settled;
  for (const Region<T>& region : result) {
    if (region.reason == Reason::remainder && !settled.is_empty()) continue;
    const Interval<double> side(region.box[variable]);
    for (const double bound : {side.lower(), side.upper()}) {
      if (std::abs(bound) <= reach) all.include(bound);
    }
  }
  return all;
}

/// A range that shows the regions with a margin, which is wide where they run out of it.
template <Scalar T>
Range fitting_range(const Result<T>& result, std::size_t variable) {
  constexpr double point_radius = 1e-7;
  Range range = finite_range(result, variable);
  if (range.is_empty()) return {-1, 1};

  Range common{-infinity<double>, infinity<double>};
  bool runs_below = false;
  bool runs_above = false;
  for (const Region<T>& region : result) {
    const Interval<double> side(region.box[variable]);
    if (region.reason != Reason::remainder)
      common = {std::max(common.lower, side.lower()), std::min(common.upper, side.upper())};
    runs_below |= side.lower() < range.lower;
    runs_above |= side.upper() > range.upper;
  }
  // The enclosure of a single value, such as a root, is shown as a point and not magnified.
  const bool is_one_value =
      !common.is_empty() && range.radius() < point_radius && result.count(Kind::inner) == 0;
  if (is_one_value || !range.is_drawable()) {
    const bool is_zero = range.magnitude() <= std::max(2 * range.radius(), 1e-290);
    const double room = is_zero ? 1 : range.magnitude() / 10;
    range = range.widened(room, room);
  }
  const auto margin = [&](bool runs_out) { return range.radius() / (runs_out ? 2 : 16); };
  return range.widened(margin(runs_below), margin(runs_above));
}

struct Tick {
  double share;
  std::string label;
};

/// The multiples of digit · 10^exponent in a drawable range.
inline std::vector<Tick> multiples(const Range& range, int digit, int exponent) {
  const double step = digit * std::pow(10.0, exponent);
  if (!std::isfinite(step)) return {};
  constexpr double slack = 1e-9;  // keeps a tick that is on a bound but for rounding
  const auto first = static_cast<std::int64_t>(std::ceil(range.lower / step - slack));
  const auto last = static_cast<std::int64_t>(std::floor(range.upper / step + slack));
  const auto figures = static_cast<int>(std::to_string(std::max(-first, last) * digit).size());
  std::vector<Tick> ticks;
  for (std::int64_t i = first; i <= last; ++i) {
    const double value = static_cast<double>(i) * step;
    std::array<char, 32> text{};
    char* const end = std::to_chars(text.begin(), text.end(), value, std::chars_format::general,
                                    std::max(figures, 6))
                          .ptr;
    ticks.push_back({range.share(value), {text.data(), end}});
  }
  return ticks;
}

inline int longest_label(const std::vector<Tick>& ticks) {
  std::size_t longest = 0;
  for (const Tick& tick : ticks) longest = std::max(longest, tick.label.size());
  return static_cast<int>(longest);
}

/// The closest ticks at 1, 2 or 5 times a power of ten that leave room for their labels, on an axis
/// of `length` pixels along which each character takes `character_width`.
inline std::vector<Tick> round_ticks(const Range& range, int length, int character_width) {
  constexpr int least_spacing = 44;
  const double per_pixel = range.radius() / length * 2;
  for (auto exponent = static_cast<int>(std::floor(std::log10(per_pixel))) + 1;; ++exponent) {
    for (const int digit : {1, 2, 5}) {
      const double spacing = digit * std::pow(10.0, exponent) / per_pixel;
      if (spacing < least_spacing) continue;
      std::vector<Tick> ticks = multiples(range, digit, exponent);
      if (spacing >= (longest_label(ticks) + 2) * character_width) return ticks;
    }
  }
}

}  // namespace boxwood::detail::svg

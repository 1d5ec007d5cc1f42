// The questions that every kind of interval answers from its two bounds.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>

#include "boxwood/interval/scalar.hpp"

namespace boxwood {

template <Scalar T>
class Interval;

namespace detail {

/// A base for a class `Self` with lower() and upper(). An interval is a closed set of reals: an
/// infinite bound is no member. It is empty if its bounds cross, so a NaN never makes it empty.
template <class Self, Scalar T>
class IntervalQueries {
public:
  using Bound = T;

  bool is_empty() const { return key(low()) > key(high()); }
  bool is_point() const { return key(low()) == key(high()); }
  bool is_bounded() const { return -infinity<T> < low() && high() < infinity<T>; }

  bool contains(T value) const {
    if (!is_guarded && std::isnan(value)) return false;  // ordering it could trap
    return key(low()) <= key(value) && key(value) <= key(high());
  }
  bool contains(const Self& other) const {
    return other.is_empty() ||
           (key(low()) <= key(other.lower()) && key(other.upper()) <= key(high()));
  }
  bool contains_in_interior(const Self& other) const {
    return other.is_empty() ||
           (key(low()) < key(other.lower()) && key(other.upper()) < key(high()));
  }
  bool overlaps(const Self& other) const {
    return std::max(key(low()), key(other.lower())) <= std::min(key(high()), key(other.upper()));
  }

  /// The largest absolute value of a member.
  T magnitude() const { return greater(-low(), high()); }

  /// The smallest absolute value of a member.
  T mignitude() const { return greater(greater(0, low()), -high()); }

  /// A member near the centre: 0 for the whole line, the farthest finite number for a half line.
  T midpoint() const {
    if (low() == -infinity<T>) return high() == infinity<T> ? T{0} : -largest<T>;
    if (high() == infinity<T>) return largest<T>;
    return std::min(std::max(low() / 2 + high() / 2, low()), high());
  }

private:
  /// A kernel lives under a guard. An Interval meets the caller's mode, and has no NaN for a bound.
  static constexpr bool is_guarded = !std::same_as<Self, Interval<T>>;

  [[gnu::always_inline]] static auto key(T x) {
    if constexpr (is_guarded) {
      return x;
    } else {
      return rank(x);
    }
  }
  static T greater(T a, T b) { return key(a) < key(b) ? b : a; }

  T low() const { return static_cast<const Self&>(*this).lower(); }
  T high() const { return static_cast<const Self&>(*this).upper(); }
};

}  // namespace detail
}  // namespace boxwood

// The inverse trigonometric functions of a number. Each is a multiple of π/4 plus an odd series at
// an argument of at most 1/2. They are exact where the result is 0, and tightest at ±π/2 and π.
#pragma once

#include <cmath>

#include "boxwood/interval/elementary/digits.hpp"
#include "boxwood/interval/elementary/series.hpp"

namespace boxwood::detail::elementary {

/// (asin t − t) / t³, in w = t². The term in t^(2n + 1) has (1·3 ⋯ (2n − 1)) / (2·4 ⋯ 2n·(2n + 1)).
struct AsinSeries {
  static constexpr long double radius = 0.251L;
  static constexpr long double coefficient(int k) {
    long double ratio = 0.5L;
    for (int n = 2; n <= k + 1; ++n) ratio = ratio * (2 * n - 1) / (2 * n);
    return ratio / (2 * k + 3);
  }
};

/// (t − atan t) / t³, in w = t².
struct AtanSeries {
  static constexpr long double radius = 0.251L;
  static constexpr long double coefficient(int k) { return alternating(k) / (2 * k + 3); }
};

/// turns·π + factor·asin t, for |t| ≤ 1/2.
template <Scalar T>
[[gnu::noinline]] Enclosure<T> offset_asin(T turns, T factor, Enclosure<T> t) {
  using K = Enclosure<T>;
  const K w = sqr(t);
  const K leading = factor * t;
  const Staggered<T> offset = times_pi(turns);
  return (K(offset.head()) + leading) + (offset.tail() + scale(leading * w, sum<AsinSeries>(w)));
}

/// turns·π + atan t, for |t| ≤ 1/2.
template <Scalar T>
[[gnu::noinline]] Enclosure<T> offset_atan(T turns, Enclosure<T> t) {
  using K = Enclosure<T>;
  const K w = sqr(t);
  const Staggered<T> offset = times_pi(turns);
  return (K(offset.head()) + t) + (offset.tail() - scale(t * w, sum<AtanSeries>(w)));
}

/// sin(acos |x| / 2) = √((1 − |x|) / 2), for 1/2 ≤ |x| ≤ 1, where the radicand is exact.
template <Scalar T>
Enclosure<T> half_angle_sine(T x) {
  return sqrt(Enclosure<T>((1 - std::abs(x)) / 2));
}

/// For |x| ≤ 1. Near 1, asin x = π/2 − acos x.
template <Scalar T>
Enclosure<T> asin(T x) {
  if (std::abs(x) <= T{0.5}) return offset_asin<T>(0, 1, Enclosure<T>(x));
  const T sign = std::copysign(T{1}, x);
  return offset_asin<T>(sign / 2, -2 * sign, half_angle_sine(x));
}

/// For |x| ≤ 1. Near 0, acos x = π/2 − asin x; near −1 it is π − acos |x|.
template <Scalar T>
Enclosure<T> acos(T x) {
  if (std::abs(x) <= T{0.5}) return offset_asin<T>(0.5, -1, Enclosure<T>(x));
  const T sign = std::copysign(T{1}, x);
  return offset_asin<T>((1 - sign) / 2, 2 * sign, half_angle_sine(x));
}

/// The angle of a point (x, y) with y ≥ 0, from the nearest axis or diagonal. The coordinates are
/// not both zero, nor both infinite.
template <Scalar T>
[[gnu::noinline]] Enclosure<T> upper_angle(T y, T x) {
  using K = Enclosure<T>;
  const T size = std::abs(x);
  const T axis = x < 0 ? 1 : 0;
  const T sign = 1 - 2 * axis;
  if (size == infinity<T>) return times_pi(axis).enclosure();
  if (y == infinity<T>) return half_pi<K>();
  if (add_up(y, y) <= size) return offset_atan(axis, unscale(K(sign * y), K(size)));
  if (add_up(size, size) <= y) return offset_atan(T{0.5}, unscale(K(-x), K(y)));
  // atan(b/a) = π/4 + atan((b − a) / (b + a)). Halving large coordinates keeps their sum finite.
  const T shrink = size > 1 ? 0.5 : 1;
  const K a(shrink * size);
  const K b(shrink * y);
  return offset_atan(axis + sign / 4, sign * unscale(b - a, b + a));
}

template <Scalar T>
Enclosure<T> atan(T x) {
  return with_sign_of(x, upper_angle(std::abs(x), T{1}));
}

}  // namespace boxwood::detail::elementary

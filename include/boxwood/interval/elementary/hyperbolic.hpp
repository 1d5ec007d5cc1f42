// The hyperbolic functions of a number, and their inverses, from eˣ − 1 and ln(1 + u). No formula
// here subtracts nearly equal numbers, and each is exact where its result is 0, or cosh's 1.
#pragma once

#include <cmath>

#include "boxwood/interval/elementary/exponential.hpp"

namespace boxwood::detail::elementary {

/// Above this, e^(−2x) is less than ε²/2.
template <Scalar T>
inline constexpr T saturation = T{0.7} * precision<T>;

/// (eˣ ± e^(−x)) / 2 for a saturated x: the second term moves the exponent by less than ε².
template <Scalar T>
[[gnu::noinline]] Enclosure<T> saturated_half_exp(T x) {
  constexpr T slack = epsilon<T> * epsilon<T>;
  return shifted_exp<T>({x, Enclosure<T>(-slack, slack)}, -1);
}

/// With u = eˣ − 1, sinh x = (u + u / (u + 1)) / 2.
template <Scalar T>
[[gnu::noinline]] Enclosure<T> sinh(T x) {
  const T size = std::abs(x);
  if (size > saturation<T>) return with_sign_of(x, saturated_half_exp(size));
  const Staggered<T> u = expm1(size);
  return with_sign_of(x, T{0.5} * (u + u / (u + 1)).enclosure());
}

/// cosh x = (eˣ + 1 / eˣ) / 2, for x ≥ 0.
template <Scalar T>
[[gnu::noinline]] Enclosure<T> cosh(T x) {
  if (x > saturation<T>) return saturated_half_exp(x);
  const Staggered<T> growth = expm1(x) + 1;
  return intersect(T{0.5} * (growth + 1 / growth).enclosure(), Enclosure<T>(1, infinity<T>));
}

/// With u = e^(2x) − 1, tanh x = u / (u + 2). It is within 2·e^(−2x) of 1.
template <Scalar T>
[[gnu::noinline]] Enclosure<T> tanh(T x) {
  using K = Enclosure<T>;
  const T size = std::abs(x);
  if (size > saturation<T>) return with_sign_of(x, K(1 - epsilon<T> / 2, 1));
  const Staggered<T> u = expm1(2 * size);
  return with_sign_of(x, intersect((u / (u + 2)).enclosure(), K(0, 1)));
}

/// asinh x and acosh x for x > 1/ε, where both are within 1/x² of ln 2x.
template <Scalar T>
[[gnu::noinline]] Enclosure<T> saturated_ln_of_twice(T x) {
  using K = Enclosure<T>;
  constexpr T slack = epsilon<T> * epsilon<T>;
  if (x == infinity<T>) return ln(x);
  return (sharp_ln(x) + times_ln2<T>(1) + K(-slack, slack)).enclosure();
}

/// asinh x = ln(1 + x + x² / (1 + √(1 + x²))).
template <Scalar T>
[[gnu::noinline]] Enclosure<T> asinh(T x) {
  const T size = std::abs(x);
  if (size > 1 / epsilon<T>) return with_sign_of(x, saturated_ln_of_twice(size));
  const Staggered<T> square = Staggered<T>(size) * size;
  return with_sign_of(x, ln1p(size + square / (1 + sqrt(1 + square))));
}

/// With d = x − 1 ≥ 0, acosh x = ln(1 + d + √(d·(d + 2))).
template <Scalar T>
[[gnu::noinline]] Enclosure<T> acosh(T x) {
  if (x == 1) return Enclosure<T>(0);
  if (x > 1 / epsilon<T>) return saturated_ln_of_twice(x);
  const Staggered<T> d = Staggered<T>(x) - 1;
  return ln1p(d + sqrt(d * (d + 2)));
}

/// atanh x = ln(1 + 2x / (1 − x)) / 2, for |x| ≤ 1.
template <Scalar T>
[[gnu::noinline]] Enclosure<T> atanh(T x) {
  const T size = std::abs(x);
  if (size == 1) return with_sign_of(x, Enclosure<T>(largest<T>, infinity<T>));
  return with_sign_of(x, T{0.5} * ln1p(2 * size / (1 - Staggered<T>(size))));
}

}  // namespace boxwood::detail::elementary

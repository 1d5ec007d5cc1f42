// Exact steps on the binary form of a number: its exponent, and scaling by powers of two.
#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <numbers>

#include "boxwood/interval/kernel.hpp"

namespace boxwood::detail::elementary {

/// The number of bits in a significand.
template <Scalar T>
inline constexpr int precision = std::numeric_limits<T>::digits;

/// A whole number within 1/2 + ε(|x| + 1) of x, for |x| < 2^62, in any rounding mode.
template <Scalar T>
std::int64_t nearest_whole(T x) {
  return static_cast<std::int64_t>(x + std::copysign(T{0.5}, x));
}

/// 2^n, which must be a normal number.
template <Scalar T>
T power_of_two(int n) {
  if constexpr (std::same_as<T, double>) {
    return std::bit_cast<double>(static_cast<std::uint64_t>(n + 1023) << 52U);
  } else {
    return std::ldexp(T{1}, n);
  }
}

/// x·2^n, for an n of up to twice the largest exponent.
template <Kernel K>
K times_power_of_two(K x, int n) {
  using T = typename K::Bound;
  if (std::abs(n) < std::numeric_limits<T>::max_exponent - 1) return power_of_two<T>(n) * x;
  return power_of_two<T>(n - n / 2) * (power_of_two<T>(n / 2) * x);
}

template <Scalar T>
struct BinaryParts {
  T significand;  ///< between √½ and √2, give or take a rounding
  int exponent;
};

/// A positive, finite x as significand·2^exponent.
template <Scalar T>
BinaryParts<T> binary_parts(T x) {
  constexpr T least = std::numbers::sqrt2_v<T> / 2;
  if constexpr (std::same_as<T, double>) {
    // The bits of normal numbers are ordered as the numbers are, and doubling one adds 2^52.
    if (x >= smallest_normal<T>) {
      const auto bits = std::bit_cast<std::int64_t>(x);
      const std::int64_t exponent = (bits - std::bit_cast<std::int64_t>(least)) >> 52;
      return {std::bit_cast<T>(bits - (exponent << 52)), static_cast<int>(exponent)};
    }
  }
  int exponent = 0;
  const T fraction = std::frexp(x, &exponent);
  if (fraction < least) return {2 * fraction, exponent - 1};
  return {fraction, exponent};
}

}  // namespace boxwood::detail::elementary

// The floating-point types that bounds may have, and what the compiler must promise about them.
#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <limits>

// What cannot be seen from here is left to self_check.hpp.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Boxwood needs IEEE 754 arithmetic: compile this file without -ffast-math and its parts."
#elif __FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0
// A double in a register of the x87 changes its value whenever the compiler chooses to store it.
#error "Boxwood needs IEEE 754 arithmetic: compile this file with -msse2 -mfpmath=sse."
#elif defined(__clang__)
// Clang has no macro for most parts of -ffast-math, but rejects this pragma, and shows its line.
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wignored-pragmas"
#pragma float_control(except, on, push)  // Boxwood needs IEEE 754 arithmetic: no -ffast-math parts.
#pragma float_control(pop)
#pragma clang diagnostic pop
#endif

static_assert(std::same_as<decltype(0.1), double>,
              "Boxwood needs IEEE 754 arithmetic: compile without -fsingle-precision-constant.");

namespace boxwood {

/// The type of an interval's bounds. A long double may be no wider than a double, as on Apple's ARM
/// processors, and is then as open to the host's flushing of subnormals.
template <class T>
concept Scalar = std::same_as<T, double> || std::same_as<T, long double>;

namespace detail {

template <class T>
concept Number = std::integral<T> || std::floating_point<T>;

template <Scalar T>
inline constexpr T infinity = std::numeric_limits<T>::infinity();

template <Scalar T>
inline constexpr T largest = std::numeric_limits<T>::max();

template <Scalar T>
inline constexpr T smallest_normal = std::numeric_limits<T>::min();

template <Scalar T>
inline constexpr T epsilon = std::numeric_limits<T>::epsilon();

/// A key that is ordered as the numbers are, whatever the floating-point mode. Under
/// denormals-are-zero, comparing doubles takes subnormals for 0; wider numbers have no such mode.
/// A double that is NaN ranks beyond an infinity.
template <Scalar T>
auto rank(T x) {
  if constexpr (sizeof(T) == sizeof(std::int64_t)) {
    const auto bits = std::bit_cast<std::int64_t>(x);
    return bits < 0 ? std::numeric_limits<std::int64_t>::min() - bits : bits;
  } else {
    return x;
  }
}

/// a > b, whatever the floating-point mode.
template <Scalar T>
bool is_above(T a, T b) {
  return rank(a) > rank(b);
}

}  // namespace detail
}  // namespace boxwood

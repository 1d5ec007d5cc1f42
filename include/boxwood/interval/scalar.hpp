// The floating-point types that bounds may have, and what the compiler must promise about them.
#pragma once

#include <concepts>
#include <limits>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "Boxwood needs IEEE 754 arithmetic: compile this file without -ffast-math and its parts."
#endif

namespace boxwood {

/// The type of an interval's bounds.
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

}  // namespace detail
}  // namespace boxwood

// Operations with directed rounding, on numbers and on vectors of them. Each needs a live
// UpwardRounding.
//
// Compilers assume rounding to nearest: they fold constants, cancel the two negations of a downward
// operation, fuse products into sums and move arithmetic across a change of mode. Passing each
// operand and each result through `opaque` forbids all four, under any optimisation flags.
#pragma once

#include <cmath>
#include <concepts>

#include "boxwood/interval/scalar.hpp"

namespace boxwood::detail {

/// Two doubles in one register.
using DoublePair = double __attribute__((vector_size(16)));

/// Returns x, of which the optimiser then knows nothing, at this very point of the program.
template <class X>
  requires Scalar<X> || std::same_as<X, DoublePair>
[[gnu::always_inline]] inline X opaque(X x) {
#if defined(__aarch64__)
  asm volatile("" : "+w"(x));
#elif defined(__SSE2_MATH__)
  if constexpr (std::same_as<X, long double>) {
    asm volatile("" : "+m"(x));
  } else {
    asm volatile("" : "+x"(x));
  }
#else
  asm volatile("" : "+m"(x));
#endif
  return x;
}

/// A scalar, a pair, or a wider vector that brings its own `opaque`.
template <class X>
concept Roundable = requires(X x) { opaque(x); };

template <Roundable X>
inline X add_up(X a, X b) {
  return opaque(opaque(a) + opaque(b));
}

template <Roundable X>
inline X sub_up(X a, X b) {
  return opaque(opaque(a) - opaque(b));
}

template <Roundable X>
inline X mul_up(X a, X b) {
  return opaque(opaque(a) * opaque(b));
}

template <Roundable X>
inline X div_up(X a, X b) {
  return opaque(opaque(a) / opaque(b));
}

template <Roundable X>
inline X sqrt_up(X a) {
  using std::sqrt;
  return opaque(sqrt(opaque(a)));
}

template <Scalar T>
inline T add_down(T a, T b) {
  return -sub_up(-a, b);
}

template <Scalar T>
inline T sub_down(T a, T b) {
  return -sub_up(b, a);
}

template <Scalar T>
inline T mul_down(T a, T b) {
  return -mul_up(-a, b);
}

template <Scalar T>
inline T div_down(T a, T b) {
  return -div_up(-a, b);
}

/// With r = sqrt_up(a), r² ≥ a, so r·r rounds up to a only if r is exact. Otherwise the answer is
/// the number just below r, and r is so far above the subnormals that any tiny step reaches it.
template <Scalar T>
inline T sqrt_down(T a) {
  const T root = sqrt_up(a);
  return mul_up(root, root) == a ? root : sub_down(root, smallest_normal<T>);
}

}  // namespace boxwood::detail

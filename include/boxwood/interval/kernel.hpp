// A kernel is the interval type that the rules and the tape compute with.
//
// It trades safety for speed: it needs a live UpwardRounding, it does not check its bounds, and
// only `intersect`, `hull` and negation accept an empty operand. Interval<T> is its safe face.
#pragma once

#include <concepts>

#include "boxwood/interval/directed.hpp"
#include "boxwood/interval/queries.hpp"
#include "boxwood/interval/scalar.hpp"

namespace boxwood::detail {

/// One interval, or several side by side. Every operation gives the tightest interval that holds
/// its exact range, where its operands are not empty.
template <class K>
concept Arithmetic = Scalar<typename K::Bound> && requires(K x, K y, K z, typename K::Bound bound) {
  K(bound);
  K(bound, bound);
  { K::empty() } -> std::same_as<K>;
  { K::whole() } -> std::same_as<K>;
  { intersect(x, y) } -> std::same_as<K>;
  { hull(x, y) } -> std::same_as<K>;
  { -x } -> std::same_as<K>;
  { x + y } -> std::same_as<K>;
  { x - y } -> std::same_as<K>;
  { (x * y) } -> std::same_as<K>;
  { x / y } -> std::same_as<K>;  // over the divisor's non-zero members; empty if it has none
  { abs(x) } -> std::same_as<K>;
  { sqr(x) } -> std::same_as<K>;
  { sqrt(x) } -> std::same_as<K>;                 // of non-negative members only
  { scale(x, y) } -> std::same_as<K>;             // times a bounded, strictly positive factor
  { unscale(x, y) } -> std::same_as<K>;           // over such a factor
  { narrow_factor(x, y, z) } -> std::same_as<K>;  // the members of x with x·y in z
};

/// One interval, so that code can branch on its bounds.
template <class K>
concept Kernel = Arithmetic<K> && requires(K x, K y, typename K::Bound bound) {
  { x.lower() } -> std::same_as<typename K::Bound>;
  { x.upper() } -> std::same_as<typename K::Bound>;
  { x == y } -> std::same_as<bool>;
  { (bound * x) } -> std::same_as<K>;  // by a finite number
};

template <Arithmetic K>
K non_negative() {
  return K(0, infinity<typename K::Bound>);
}

/// x / y for a divisor that does not hold zero: (±x) / (±y), with the sign that makes it positive.
template <class K>
[[gnu::always_inline]] inline K divide_off_zero(K x, K y) {
  const auto flip = y.is_negative();
  return unscale(x.negated_if(flip), y.negated_if(flip));
}

/// x / y for a divisor that holds zero.
template <Kernel K>
K divide_through_zero(K x, K y) {
  using T = typename K::Bound;
  if (y.is_point()) return K::empty();
  if (x.magnitude() == 0) return x;
  if (y.lower() < 0 && y.upper() > 0) return K::whole();
  const K top = y.lower() < 0 ? -x : x;
  return K(top.lower() < 0 ? -infinity<T> : div_down(top.lower(), y.magnitude()),
           top.upper() > 0 ? infinity<T> : div_up(top.upper(), y.magnitude()));
}

/// The members of x with x·y in z, where y holds zero and z does not. They lie on up to two half
/// lines, one for each sign of y, and each is cut to x before the two are joined.
template <Kernel K>
[[gnu::noinline]] K narrow_factor_through_zero(K x, K y, K z) {
  return hull(intersect(x, divide_through_zero(z, K(y.lower(), 0))),
              intersect(x, divide_through_zero(z, K(0, y.upper()))));
}

/// A base that gives a kernel its queries, and its division by way of `unscale`.
template <class K, Scalar T>
struct KernelBase : IntervalQueries<K, T> {
  friend K operator/(K x, K y) {
    return y.holds_zero() ? divide_through_zero(x, y) : divide_off_zero(x, y);
  }

  [[gnu::always_inline]] friend K narrow_factor(K x, K y, K z) {
    if (!y.holds_zero()) return intersect(x, divide_off_zero(z, y));
    return z.holds_zero() ? x : narrow_factor_through_zero(x, y, z);
  }
};

/// The members of x whose absolute value lies in `size`, which may be empty.
template <Arithmetic K>
K narrow_by_size(K x, K size) {
  return hull(intersect(x, size), intersect(x, -size));
}

}  // namespace boxwood::detail

// What the elementary functions return, and how a rule extends them from points to intervals.
//
// Each function in this folder takes one number and encloses its image, under a live
// UpwardRounding. It reduces the argument, sums a Taylor series and undoes the reduction. Only the
// sum has an error analysis, in series.hpp. Every other step is exact, for a reason given beside
// it, or is done in interval arithmetic, which accounts for rounding, overflow and underflow.
#pragma once

#include "boxwood/interval/fastest.hpp"

namespace boxwood::detail::elementary {

/// The functions are compiled once for each scalar, whichever kernel calls them.
template <Scalar T>
using Enclosure = FastestKernel<T>;

template <Scalar T>
using PointFunction = Enclosure<T> (*)(T);

/// The same interval, in another kernel.
template <Kernel To, Kernel From>
To as(From x) {
  return To(x.lower(), x.upper());
}

/// The range over x, which may be empty, of an increasing function. At an infinite argument the
/// function need only bound its limit.
template <Kernel K>
K increasing(K x, PointFunction<typename K::Bound> f) {
  if (x.is_empty()) return K::empty();
  const auto first = f(x.lower());
  const auto last = x.is_point() ? first : f(x.upper());
  return K(first.lower(), last.upper());
}

/// The same for a decreasing function.
template <Kernel K>
K decreasing(K x, PointFunction<typename K::Bound> f) {
  if (x.is_empty()) return K::empty();
  const auto first = f(x.lower());
  const auto last = x.is_point() ? first : f(x.upper());
  return K(last.lower(), first.upper());
}

/// The value at x of an odd function that keeps signs, given its value at |x|.
template <Kernel K>
K with_sign_of(typename K::Bound x, K size) {
  const K positive = intersect(size, non_negative<K>());
  return x < 0 ? -positive : positive;
}

}  // namespace boxwood::detail::elementary

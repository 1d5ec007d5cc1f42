// What Eigen must know of Interval<T>. It needs none of Eigen's headers, which are slow to compile.
#pragma once

#include <limits>

#include "boxwood/interval/decimal.hpp"
#include "boxwood/interval/interval.hpp"

namespace Eigen {  // NOLINT(readability-identifier-naming)
template <class T>
struct NumTraits;
}  // namespace Eigen

template <boxwood::Scalar T>
struct Eigen::NumTraits<boxwood::Interval<T>> {
  using Real = boxwood::Interval<T>;
  using NonInteger = Real;
  using Nested = Real;
  using Literal = Real;

  static constexpr int IsComplex = 0;
  static constexpr int IsInteger = 0;
  static constexpr int IsSigned = 1;
  static constexpr int RequireInitialization = 1;

  // Each operation switches the rounding mode, so Eigen should not repeat or unroll it.
  static constexpr int ReadCost = 2;
  static constexpr int AddCost = 40;
  static constexpr int MulCost = 50;

  static Real epsilon() { return NumTraits<T>::epsilon(); }
  static Real dummy_precision() { return NumTraits<T>::dummy_precision(); }
  static Real highest() { return NumTraits<T>::highest(); }
  static Real lowest() { return NumTraits<T>::lowest(); }
  static int digits() { return NumTraits<T>::digits(); }
  static int digits10() { return NumTraits<T>::digits10(); }
  static int max_digits10() { return std::numeric_limits<T>::max_digits10; }
};

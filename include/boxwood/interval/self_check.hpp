// Finds out by trial whether the compiler kept to IEEE 754, since some ways of telling it not to
// leave no trace that scalar.hpp could see: Clang's -fno-honor-nans, or GCC's optimize pragma.
//
// Each trial needs upward rounding. Its operands pass through `opaque`, so the optimiser has the
// same freedom as in any other use of the arithmetic, and no more.
#pragma once

#include <cmath>
#include <limits>
#include <stdexcept>

#include "boxwood/interval/fastest.hpp"

namespace boxwood::detail {

[[noreturn]] inline void refuse_unsafe_arithmetic() {
  throw std::runtime_error(
      "Boxwood needs IEEE 754 arithmetic: compile each file that includes it without "
      "-fno-honor-nans, -fno-honor-infinities, -fdenormal-fp-math or any other part of "
      "-ffast-math, and without a pragma such as GCC optimize(\"Ofast\")");
}

/// Each line is false if the optimiser takes one liberty. Every file has its own copy of this.
[[gnu::noinline, maybe_unused]] static bool is_this_file_ieee() {
  const double nan = opaque(std::numeric_limits<double>::quiet_NaN());
  const double one = opaque(1.0);
  double tiny = std::numeric_limits<double>::denorm_min();  // not const, so the optimiser folds it
  return std::isnan(nan) &&                                 // it assumes that there is no NaN,
         std::isinf(opaque(infinity<double>)) &&            // or no infinity,
         opaque(tiny + tiny) != 0 &&                        // or no subnormal;
         opaque((one + 0x1p60) - 0x1p60) != 1 &&            // it reassociates;
         opaque(opaque(10.0) / 10) == 1;                    // it multiplies by a reciprocal
}

/// Whether a kernel agrees with directed.hpp, and copes with infinities, NaNs and subnormals.
template <Arithmetic K>
[[gnu::noinline]] bool is_kernel_sound() {
  using T = typename K::Bound;
  constexpr T inf = infinity<T>;
  constexpr T nan = std::numeric_limits<T>::quiet_NaN();
  constexpr T tiny = std::numeric_limits<double>::denorm_min();
  const auto of = [](T lower, T upper) { return K(opaque(lower), opaque(upper)); };
  // Whole numbers are compared, since a comparison with a NaN is among the things in doubt.
  const auto is = [](const K& result, T lower, T upper) {
    const auto key = [](T x) { return rank(static_cast<double>(opaque(x))); };
    if constexpr (Kernel<K>) {
      return key(result.lower()) == key(lower) && key(result.upper()) == key(upper);
    } else {
      return key(result[0].lower()) == key(lower) && key(result[0].upper()) == key(upper);
    }
  };
  return is(of(0, 0) * of(-inf, inf), 0, 0) &&                              //
         is(intersect(of(1, 2), of(nan, nan)), 1, 2) &&                     //
         is(of(tiny, 1) + of(tiny, tiny), 2 * tiny, add_up<T>(1, tiny)) &&  //
         is(unscale(of(1, 1), of(3, 3)), div_down<T>(1, 3), div_up<T>(1, 3));
}

/// A long double of 113 bits is computed by the compiler's runtime library. GCC's obeys the
/// rounding mode, but LLVM's compiler-rt multiplies, divides and narrows to nearest in any mode.
/// Each exact result here is just above a number, which rounding to nearest would give.
template <Scalar T>
bool obeys_upward_rounding() {
  constexpr T ulp = epsilon<T>;
  return add_up<T>(1, ulp / 4) > 1 && mul_up(1 + ulp, 1 + ulp) > 1 + 2 * ulp &&
         div_up<T>(1, 1 + ulp) > 1 - ulp && sqrt_up(1 + ulp) > 1 &&
         opaque(static_cast<double>(opaque(1 + ulp))) > 1;
}

/// Throws std::runtime_error unless all that Interval<T> computes with is sound.
template <Scalar T>
void require_sound_scalar() {
  if constexpr (std::numeric_limits<T>::digits > 64) {
    if (!obeys_upward_rounding<T>()) {
      throw std::runtime_error("long double ignores the rounding mode: link libgcc");
    }
  }
  if (!is_kernel_sound<Generic<T>>() || !is_kernel_sound<FastestKernel<T>>()) {
    refuse_unsafe_arithmetic();
  }
}

}  // namespace boxwood::detail

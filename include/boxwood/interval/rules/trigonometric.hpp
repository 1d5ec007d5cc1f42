// The rules of sin, cos and tan. Going backward, each inverts z once, on the principal branch, and
// shifts that to the first and the last branch that meet x.
#pragma once

#include <cstdint>

#include "boxwood/interval/elementary/inverse_trigonometric.hpp"
#include "boxwood/interval/elementary/periodic.hpp"
#include "boxwood/interval/rules/rule.hpp"

namespace boxwood::detail::rule {

struct Sin : Total {
  template <Kernel K>
  static K forward(K x) {
    return elementary::sine_range(x, 0);
  }
  /// Branch j is j·π + (−1)ʲ·asin z.
  template <Kernel K>
  static K backward(K x, K z) {
    if (z.contains(K(-1, 1))) return x;
    const K angle = elementary::increasing(intersect(z, K(-1, 1)), elementary::asin);
    if (angle.is_empty()) return angle;
    return elementary::narrow_to_branches(x, [angle](std::int64_t j) {
      return elementary::plus_half_turns(j, j % 2 == 0 ? angle : -angle);
    });
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return elementary::sine_range(x, 1);
  }
};

struct Cos : Total {
  template <Kernel K>
  static K forward(K x) {
    return elementary::sine_range(x, 1);
  }
  /// Branch j is j·π + acos z if j is even, and (j + 1)·π − acos z if it is odd.
  template <Kernel K>
  static K backward(K x, K z) {
    if (z.contains(K(-1, 1))) return x;
    const K angle = elementary::decreasing(intersect(z, K(-1, 1)), elementary::acos);
    if (angle.is_empty()) return angle;
    return elementary::narrow_to_branches(x, [angle](std::int64_t j) {
      return elementary::plus_half_turns(j + (j & 1), j % 2 == 0 ? angle : -angle);
    });
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return elementary::sine_range(x, 2);
  }
};

struct Tan {
  template <Kernel K>
  static K forward(K x) {
    return elementary::tangent_range(x);
  }
  template <Kernel K>
  static Decoration decoration(K /*x*/, K z) {
    return continuous_if(z.is_bounded());
  }
  /// Branch j is j·π + atan z.
  template <Kernel K>
  static K backward(K x, K z) {
    if (z == K::whole()) return x;
    const K angle = elementary::increasing(z, elementary::atan);
    if (angle.is_empty()) return angle;
    return elementary::narrow_to_branches(
        x, [angle](std::int64_t j) { return elementary::plus_half_turns(j, angle); });
  }
  template <Kernel K>
  static K derivative(K /*x*/, K z) {
    return K(1) + sqr(z);
  }
};

}  // namespace boxwood::detail::rule

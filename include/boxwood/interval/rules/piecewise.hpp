// The rules of the functions with kinks or jumps: abs, min, max, sign, floor, ceil and the
// conditional. Each forward rule is exact.
#pragma once

#include <algorithm>
#include <cmath>

#include "boxwood/interval/rules/rule.hpp"

namespace boxwood::detail::rule {

struct Abs : Total {
  template <Kernel K>
  static K forward(K x) {
    return abs(x);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    return narrow_by_size(x, intersect(z, non_negative<K>()));
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    if (x.lower() >= 0) return K(1);
    return x.upper() <= 0 ? K(-1) : K(-1, 1);
  }
};

struct Max : Total {
  template <Kernel K>
  static K forward(K x, K y) {
    return K(std::max(x.lower(), y.lower()), std::max(x.upper(), y.upper()));
  }
  /// x is at most the maximum, and is the maximum if y cannot be.
  template <Kernel K>
  static K backward_left(K x, K y, K z) {
    if (y.lower() > z.upper()) return K::empty();
    return intersect(x, y.overlaps(z) ? K(K::whole().lower(), z.upper()) : z);
  }
  template <Kernel K>
  static K backward_right(K x, K y, K z) {
    return backward_left(y, x, z);
  }
  template <Kernel K>
  static K derivative_left(K x, K y, K /*z*/) {
    if (x.lower() > y.upper()) return K(1);
    return x.upper() < y.lower() ? K(0) : K(0, 1);
  }
  template <Kernel K>
  static K derivative_right(K x, K y, K z) {
    return derivative_left(y, x, z);
  }
};

/// min(x, y) = −max(−x, −y).
struct Min : Total {
  template <Kernel K>
  static K forward(K x, K y) {
    return -Max::forward(-x, -y);
  }
  template <Kernel K>
  static K backward_left(K x, K y, K z) {
    return -Max::backward_left(-x, -y, -z);
  }
  template <Kernel K>
  static K backward_right(K x, K y, K z) {
    return backward_left(y, x, z);
  }
  template <Kernel K>
  static K derivative_left(K x, K y, K z) {
    return Max::derivative_left(-x, -y, -z);
  }
  template <Kernel K>
  static K derivative_right(K x, K y, K z) {
    return derivative_left(y, x, z);
  }
};

/// The base of a step function, which is continuous just where it is constant.
struct Step {
  template <Kernel K>
  static Decoration decoration(K /*x*/, K z) {
    return z.is_point() ? Decoration::continuous : Decoration::defined;
  }
  template <Kernel K>
  static K derivative(K /*x*/, K /*z*/) {
    return K(0);
  }
};

struct Sign : Step {
  template <Kernel K>
  static K forward(K x) {
    const auto sign = [](typename K::Bound v) { return v > 0 ? 1 : (v < 0 ? -1 : 0); };
    return K(sign(x.lower()), sign(x.upper()));
  }
  template <Kernel K>
  static K backward(K x, K z) {
    K allowed = z.contains(0) ? K(0) : K::empty();
    if (z.contains(1) && x.upper() > 0) allowed = hull(allowed, non_negative<K>());
    if (z.contains(-1) && x.lower() < 0) allowed = hull(allowed, -non_negative<K>());
    return intersect(x, allowed);
  }
};

struct Floor : Step {
  template <Kernel K>
  static K forward(K x) {
    return K(std::floor(x.lower()), std::floor(x.upper()));
  }
  /// The floor is one of the whole numbers a … b of z on [a, b + 1), which is open above.
  template <Kernel K>
  static K backward(K x, K z) {
    const K whole(std::ceil(z.lower()), std::floor(z.upper()));
    if (whole.is_empty() || std::floor(x.lower()) > whole.upper()) return K::empty();
    return intersect(x, whole + K(0, 1));
  }
};

/// ceil(x) = −floor(−x).
struct Ceil : Step {
  template <Kernel K>
  static K forward(K x) {
    return -Floor::forward(-x);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    return -Floor::backward(-x, -z);
  }
};

/// chi(c, a, b) is a where c ≤ 0, and b elsewhere. A branch need be defined only where it is
/// taken, so a and b may be empty here. Where the conditional is continuous it takes one branch
/// throughout, and has that branch's derivative.
struct Conditional {
  template <Kernel K>
  static bool may_take_first(K c) {
    return c.lower() <= 0;
  }
  template <Kernel K>
  static bool may_take_second(K c) {
    return c.upper() > 0;
  }

  template <Kernel K>
  static K forward(K c, K a, K b) {
    if (c.is_empty()) return c;
    return hull(may_take_first(c) ? a : K::empty(), may_take_second(c) ? b : K::empty());
  }

  template <Kernel K>
  static Decoration decoration(K c, Decoration a, Decoration b) {
    if (!may_take_second(c)) return a;
    if (!may_take_first(c)) return b;
    return std::min({a, b, Decoration::defined});
  }

  /// The members of c that choose a branch whose value can lie in z.
  template <Kernel K>
  static K backward(K c, K a, K b, K z) {
    const bool first = a.overlaps(z);
    const bool second = b.overlaps(z) && may_take_second(c);
    return hull(first ? intersect(c, -non_negative<K>()) : K::empty(),
                second ? intersect(c, non_negative<K>()) : K::empty());
  }
};

}  // namespace boxwood::detail::rule

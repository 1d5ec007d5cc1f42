// The rules of asin, acos, atan and atan2.
#pragma once

#include "boxwood/interval/elementary/inverse_trigonometric.hpp"
#include "boxwood/interval/rules/trigonometric.hpp"

namespace boxwood::detail::rule {

struct Asin {
  template <Kernel K>
  static K forward(K x) {
    return elementary::increasing(intersect(x, K(-1, 1)), elementary::asin);
  }
  template <Kernel K>
  static Decoration decoration(K x, K /*z*/) {
    return continuous_if(x.magnitude() <= 1);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    const K right_angle = elementary::half_pi<K>();
    const K angle = intersect(z, hull(-right_angle, right_angle));
    return angle.is_empty() ? angle : intersect(x, Sin::forward(angle));
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return whole_if_empty(K(1) / sqrt(K(1) - sqr(x)));
  }
};

struct Acos {
  template <Kernel K>
  static K forward(K x) {
    return elementary::decreasing(intersect(x, K(-1, 1)), elementary::acos);
  }
  template <Kernel K>
  static Decoration decoration(K x, K z) {
    return Asin::decoration(x, z);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    const K angle = intersect(z, K(0, elementary::pi<K>().upper()));
    return angle.is_empty() ? angle : intersect(x, Cos::forward(angle));
  }
  template <Kernel K>
  static K derivative(K x, K z) {
    return -Asin::derivative(x, z);
  }
};

struct Atan : Total {
  template <Kernel K>
  static K forward(K x) {
    return elementary::increasing(x, elementary::atan);
  }
  /// A bound of z that may lie beyond ±π/2 leaves that side of x open.
  template <Kernel K>
  static K backward(K x, K z) {
    const K right_angle = elementary::half_pi<K>();
    if (z.is_empty() || z.mignitude() >= right_angle.upper()) return K::empty();
    const auto tangent = [right_angle](typename K::Bound v) {
      return K(v).magnitude() <= right_angle.lower() ? Tan::forward(K(v)) : K::whole();
    };
    return intersect(x, K(tangent(z.lower()).lower(), tangent(z.upper()).upper()));
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return K(1) / (K(1) + sqr(x));
  }
};

/// The angle of (x, y), with operands (y, x). It is π on the negative x axis and nearly −π just
/// below. The half plane y < 0 is handled as the mirror image of y ≥ 0.
struct Atan2 {
  template <Kernel K>
  static K forward(K y, K x) {
    return hull(y.upper() >= 0 ? upper_half(y, x) : K::empty(),
                y.lower() < 0 ? -upper_half(-y, x) : K::empty());
  }
  template <Kernel K>
  static Decoration decoration(K y, K x, K /*z*/) {
    if (y.contains(0) && x.contains(0)) return Decoration::unknown;
    const bool crosses_cut = x.lower() < 0 && y.lower() < 0 && y.upper() >= 0;
    return crosses_cut ? Decoration::defined : Decoration::continuous;
  }
  template <Kernel K>
  static K backward_left(K y, K x, K z) {
    return narrow(y, x, z).y;
  }
  template <Kernel K>
  static K backward_right(K y, K x, K z) {
    return narrow(y, x, z).x;
  }
  template <Kernel K>
  static K derivative_left(K y, K x, K /*z*/) {
    return x / (sqr(x) + sqr(y));
  }
  template <Kernel K>
  static K derivative_right(K y, K x, K /*z*/) {
    return -y / (sqr(x) + sqr(y));
  }

private:
  template <Kernel K>
  struct Rectangle {
    K y = K::empty();
    K x = K::empty();
  };

  /// The angles of the points with y ≥ 0. The extremes lie at corners: leftmost and rightmost.
  template <Kernel K>
  static K upper_half(K y, K x) {
    if (y.upper() == 0) {
      return hull(x.upper() > 0 ? K(0) : K::empty(),
                  x.lower() < 0 ? elementary::pi<K>() : K::empty());
    }
    const auto low = y.mignitude();
    const auto least = elementary::upper_angle(x.upper() > 0 ? low : y.upper(), x.upper());
    const auto greatest = elementary::upper_angle(x.lower() < 0 ? low : y.upper(), x.lower());
    return intersect(K(least.lower(), greatest.upper()), K(0, elementary::pi<K>().upper()));
  }

  /// The points at an angle θ satisfy |y|·|cos θ| = |x|·|sin θ|. Within a quadrant one of the two
  /// factors rises as the other falls, so solving for each coordinate loses nothing.
  template <Kernel K>
  [[gnu::noinline]] static Rectangle<K> narrow(K y, K x, K z) {
    using T = typename K::Bound;
    const K positive = non_negative<K>();
    const K right_angle = elementary::half_pi<K>();
    Rectangle<K> kept;
    for (const T up : {1, -1}) {
      if (up < 0 && y.lower() >= 0) break;
      for (const T right : {1, -1}) {
        const K height = intersect(up * y, positive);
        const K width = intersect(right * x, positive);
        const K angle =
            intersect(up * z, hull(right_angle, right > 0 ? K(0) : elementary::pi<K>()));
        if (height.is_empty() || width.is_empty() || angle.is_empty()) continue;
        const K sine = intersect(Sin::forward(angle), positive);
        const K cosine = intersect(right * Cos::forward(angle), positive);
        if (sine.is_empty() || cosine.is_empty()) continue;
        const K rise = narrow_factor(height, cosine, width * sine);
        const K run = narrow_factor(width, sine, height * cosine);
        if (rise.is_empty() || run.is_empty() || (rise == K(0) && run == K(0))) continue;
        kept = {hull(kept.y, up * rise), hull(kept.x, right * run)};
      }
    }
    return kept;
  }
};

}  // namespace boxwood::detail::rule

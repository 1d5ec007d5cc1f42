// The packed kernel: an interval of doubles as (−lower, upper) in one 128-bit register.
//
// Both lanes are then upper bounds, of −x and of x. So one upward operation rounds both outward,
// negation is a swap, intersection is a minimum and the hull is a maximum.
#pragma once

#include "boxwood/interval/kernel.hpp"
#include "boxwood/interval/simd/registers.hpp"

namespace boxwood::detail {

class Packed : public KernelBase<Packed, double> {
  using Set = simd::Portable;
  using Pair = Set::Doubles;
  using Mask = Set::Mask;

public:
  Packed() = default;
  explicit Packed(double point) : Packed(point, point) {}
  Packed(double lower, double upper) : lanes_(negate_first(Pair{lower, upper})) {}

  static Packed empty() { return Packed(both(-infinity<double>)); }
  static Packed whole() { return Packed(both(infinity<double>)); }

  double lower() const { return -lanes_[0]; }
  double upper() const { return lanes_[1]; }

  bool holds_zero() const { return Set::bits(negative(lanes_)) == 0; }
  Mask is_negative() const { return negative(seconds(lanes_)); }
  Packed negated_if(Mask mask) const { return Packed(Set::select(mask, swapped(lanes_), lanes_)); }

  friend bool operator==(Packed x, Packed y) {
    return Set::bits(Set::equal(x.lanes_, y.lanes_)) == 0b11;
  }

  /// A NaN in y leaves that bound of x as it is.
  friend Packed intersect(Packed x, Packed y) { return Packed(Set::min(y.lanes_, x.lanes_)); }
  friend Packed hull(Packed x, Packed y) {
    return Packed(Set::max(x.lowest_if_empty(), y.lowest_if_empty()));
  }

  friend Packed operator-(Packed x) { return Packed(swapped(x.lanes_)); }
  friend Packed operator+(Packed x, Packed y) { return Packed(add_up(x.lanes_, y.lanes_)); }
  friend Packed operator-(Packed x, Packed y) { return x + -y; }

  /// x·y is the hull of lower(x)·y and upper(x)·y.
  [[gnu::always_inline]] friend Packed operator*(Packed x, Packed y) {
    const Pair bounds = negate_first(x.lanes_);
    return Packed(Set::max(y.times(firsts(bounds)), y.times(seconds(bounds))));
  }
  friend Packed operator*(double factor, Packed x) { return Packed(x.times(both(factor))); }

  /// With lanes (a, b), the magnitude is max(a, b) and minus the mignitude is min(a, b, 0).
  friend Packed abs(Packed x) {
    const Pair other = swapped(x.lanes_);
    const Pair least = Set::min(Set::min(x.lanes_, other), both(0));
    return Packed(Pair{least[0], Set::max(x.lanes_, other)[0]});
  }

  /// (−mig, mag) · (mig, mag).
  friend Packed sqr(Packed x) {
    const Pair size = abs(x).lanes_;
    return Packed(mul_up(size, sizes(size)));
  }

  /// Both roots round up; the lower one steps down unless it is exact, as in `sqrt_down`.
  friend Packed sqrt(Packed x) {
    const Pair bounds = sizes(x.lanes_);
    const Pair roots = opaque(Set::sqrt(opaque(bounds)));
    const Mask inexact = Set::less(bounds, mul_up(roots, roots));
    const Pair step = Set::masked(inexact, Pair{smallest_normal<double>, 0});
    return Packed(add_up(negate_first(roots), step));
  }

  /// A negative lane is largest with the least factor, any other with the greatest.
  [[gnu::always_inline]] friend Packed scale(Packed x, Packed factor) {
    const Pair bounds = sizes(factor.lanes_);
    return Packed(
        mul_up(x.lanes_, Set::select(negative(x.lanes_), firsts(bounds), seconds(bounds))));
  }

  /// A negative lane is largest over the greatest divisor, any other over the least.
  [[gnu::always_inline]] friend Packed unscale(Packed x, Packed factor) {
    const Pair bounds = sizes(factor.lanes_);
    return Packed(
        div_up(x.lanes_, Set::select(negative(x.lanes_), seconds(bounds), firsts(bounds))));
  }

private:
  explicit Packed(Pair lanes) : lanes_(lanes) {}

  static Pair both(double value) { return Pair{value, value}; }
  static Pair swapped(Pair a) { return __builtin_shufflevector(a, a, 1, 0); }
  static Pair firsts(Pair a) { return __builtin_shufflevector(a, a, 0, 0); }
  static Pair seconds(Pair a) { return __builtin_shufflevector(a, a, 1, 1); }
  static Pair sizes(Pair a) { return Set::masked(Mask(Set::Wholes{} + ~simd::sign_bit), a); }
  static Pair negate_first(Pair a) { return Pair(Set::Wholes(a) ^ Set::Wholes{simd::sign_bit, 0}); }
  static Mask negative(Pair a) { return Set::less(a, both(0)); }

  Pair lowest_if_empty() const {
    const Mask crossed = Set::less(swapped(lanes_), -lanes_);
    return Set::select(crossed, empty().lanes_, lanes_);
  }

  /// s·x = |s|·(±x), for the s in both lanes. An infinite bound is no member, so 0·∞ is 0.
  Pair times(Pair s) const {
    const Pair product = mul_up(sizes(s), negated_if(negative(s)).lanes_);
    return Set::masked(Set::equal(product, product), product);
  }

  Pair lanes_{};
};

}  // namespace boxwood::detail

// Lanes: eight intervals of doubles at once, as a vector of −lower and a vector of upper bounds.
//
// The arithmetic is that of the packed kernel, with masks for its few branches. Lanes do not
// affect each other: one with an empty operand gives a meaningless result, and nothing worse.
#pragma once

#include <cstddef>

#include "boxwood/interval/fastest.hpp"
#include "boxwood/interval/rounding.hpp"
#include "boxwood/interval/simd/wide.hpp"

namespace boxwood::detail {

template <simd::InstructionSet Set>
class Lanes {
public:
  using Bound = double;
  using Wide = simd::Wide<Set>;
  using Flags = simd::Flags<Set>;
  using Lane = FastestKernel<double>;

  Lanes() = default;
  explicit Lanes(double point) : Lanes(point, point) {}
  explicit Lanes(Lane all) : Lanes(all.lower(), all.upper()) {}
  Lanes(Wide lower, Wide upper) : below_(-lower), above_(upper) {}

  static Lanes empty() { return {infinity<double>, -infinity<double>}; }
  static Lanes whole() { return {-infinity<double>, infinity<double>}; }

  Wide lower() const { return -below_; }
  Wide upper() const { return above_; }
  Wide width() const { return above_ + below_; }

  Lane operator[](std::size_t lane) const { return {-below_[lane], above_[lane]}; }
  void set(std::size_t lane, Lane x) {
    below_.set(lane, -x.lower());
    above_.set(lane, x.upper());
  }

  Flags is_empty() const { return above_ < -below_; }
  Flags is_negative() const { return above_ < 0; }
  Flags holds_zero() const { return min(below_, above_) >= 0; }
  Flags sticks_out_of(const Lanes& other) const {
    return (below_ > other.below_) | (above_ > other.above_);
  }

  /// The hull of the chosen lanes, none of which is empty.
  Lane hull_of(const Flags& chosen) const {
    const Lanes kept = select(chosen, *this, empty());
    return {-kept.below_.greatest(), kept.above_.greatest()};
  }

  friend Lanes select(const Flags& flags, Lanes x, Lanes y) {
    return of(select(flags, x.below_, y.below_), select(flags, x.above_, y.above_));
  }

  /// A NaN in y leaves that bound of x as it is.
  friend Lanes intersect(Lanes x, Lanes y) {
    return of(min(y.below_, x.below_), min(y.above_, x.above_));
  }
  friend Lanes hull(Lanes x, Lanes y) {
    x = select(x.is_empty(), empty(), x);
    y = select(y.is_empty(), empty(), y);
    return of(max(x.below_, y.below_), max(x.above_, y.above_));
  }

  friend Lanes operator-(Lanes x) { return of(x.above_, x.below_); }
  Lanes negated_if(const Flags& flags) const { return select(flags, -*this, *this); }
  friend Lanes operator+(Lanes x, Lanes y) {
    return of(add_up(x.below_, y.below_), add_up(x.above_, y.above_));
  }
  friend Lanes operator-(Lanes x, Lanes y) { return x + -y; }

  /// x·y is the hull of upper(x)·y and −lower(x)·(−y).
  [[gnu::always_inline]] friend Lanes operator*(Lanes x, Lanes y) {
    const Lanes first = y.times(x.above_);
    const Lanes second = (-y).times(x.below_);
    return of(max(first.below_, second.below_), max(first.above_, second.above_));
  }

  friend Lanes operator/(Lanes x, Lanes y) {
    Lanes quotient = divide_off_zero(x, y);
    const unsigned through_zero = y.holds_zero().bits();
    for (std::size_t lane = 0; (through_zero >> lane) != 0; ++lane) {
      if ((through_zero >> lane & 1U) != 0) quotient.set(lane, x[lane] / y[lane]);
    }
    return quotient;
  }

  /// The magnitude is the greater of the two vectors, and minus the mignitude the lesser, or 0.
  friend Lanes abs(Lanes x) { return of(min(min(x.below_, x.above_), 0), max(x.below_, x.above_)); }

  friend Lanes sqr(Lanes x) {
    const Lanes size = abs(x);
    return of(mul_up(size.below_, -size.below_), mul_up(size.above_, size.above_));
  }

  /// Both roots round up; the lower one steps down unless it is exact, as in `sqrt_down`.
  friend Lanes sqrt(Lanes x) {
    const Wide least = abs(x.below_);
    const Wide root = sqrt_up(least);
    const Wide step = select(least < mul_up(root, root), Wide(smallest_normal<double>), 0);
    return of(add_up(-root, step), sqrt_up(abs(x.above_)));
  }

  /// A negative bound is largest with the least factor, any other with the greatest.
  friend Lanes scale(Lanes x, Lanes factor) {
    const auto scaled = [least = factor.lower(), &factor](Wide bound) {
      return mul_up(bound, select(bound < 0, least, factor.above_));
    };
    return of(scaled(x.below_), scaled(x.above_));
  }

  friend Lanes unscale(Lanes x, Lanes factor) {
    return of(div_up(x.below_, factor.divisor_for(x.below_)),
              div_up(x.above_, factor.divisor_for(x.above_)));
  }

  /// Where y does not hold zero, this is x ∩ z/y. Where it does and z does not, signs are chosen
  /// to make z ≥ m > 0. Then x ≤ m/lower(y) or x ≥ m/upper(y), and a bound of x in the gap between
  /// moves across it. The two cases share their two divisions.
  [[gnu::always_inline]] friend Lanes narrow_factor(Lanes x, Lanes y, Lanes z) {
    const Flags has_gap = y.holds_zero();
    const Flags flip = select(has_gap, z.above_, y.above_) < 0;
    y = y.negated_if(flip);
    z = z.negated_if(flip);
    const Wide below = div_up(z.below_, select(has_gap, abs(y.above_), y.divisor_for(z.below_)));
    const Wide above = div_up(select(has_gap, z.below_, z.above_),
                              select(has_gap, abs(y.below_), y.divisor_for(z.above_)));
    const Flags cuts = has_gap & (z.below_ < 0);
    const Flags raises = ~has_gap | (cuts & ((above < x.lower()) | (y.below_ <= 0)));
    const Flags lowers = ~has_gap | (cuts & ((x.above_ < -below) | (y.above_ <= 0)));
    return of(select(raises, min(below, x.below_), x.below_),
              select(lowers, min(above, x.above_), x.above_));
  }

private:
  static Lanes of(Wide below, Wide above) {
    Lanes x;
    x.below_ = below;
    x.above_ = above;
    return x;
  }

  /// Of a positive divisor, the member that makes the quotient greatest.
  Wide divisor_for(Wide dividend) const { return select(dividend < 0, above_, lower()); }

  /// s·x = |s|·(±x). An infinite bound is no member, so 0·∞ is 0.
  [[gnu::always_inline]] Lanes times(Wide s) const {
    const auto product = [size = abs(s)](Wide bound) {
      const Wide value = mul_up(size, bound);
      return select(equal(value, value), value, 0);
    };
    const Lanes signed_x = negated_if(s < 0);
    return of(product(signed_x.below_), product(signed_x.above_));
  }

  Wide below_;  // −lower
  Wide above_;
};

/// Throws std::runtime_error unless the kernels of a search in doubles are sound: Generic and
/// Packed, which any guard checks, and Lanes. Only the first call costs anything.
template <simd::InstructionSet Set = simd::Native>
void require_sound_kernels() {
  const UpwardRounding<double> rounding;
  static const bool is_sound = is_kernel_sound<Lanes<Set>>();
  if (!is_sound) refuse_unsafe_arithmetic();
}

}  // namespace boxwood::detail

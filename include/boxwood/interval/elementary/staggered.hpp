// Staggered<T>: a real enclosed as a number plus a small interval, to half as many digits again as
// T has. It serves the formulas that would lose more than a few ulps in plain interval arithmetic.
//
// An operation picks any head near its result, and puts the difference in the tail by an identity
// evaluated in interval arithmetic. So the choice of head bears on sharpness, never on soundness.
// Heads must stay a factor of 2^precision short of overflow.
#pragma once

#include <cmath>
#include <cstdint>

#include "boxwood/interval/elementary/binary.hpp"
#include "boxwood/interval/elementary/enclosure.hpp"

namespace boxwood::detail::elementary {

template <Scalar T>
class Staggered {
  using K = Enclosure<T>;

public:
  Staggered(T head, K tail = K(0)) : head_(head), tail_(tail) {}

  T head() const { return head_; }
  K tail() const { return tail_; }
  K enclosure() const { return K(head_) + tail_; }

  /// Times ± a power of two. The head must stay normal or zero, so that its product is exact.
  Staggered scaled(T factor) const { return {factor * head_, factor * tail_}; }

  friend Staggered operator-(Staggered x) { return {-x.head_, -x.tail_}; }
  friend Staggered operator+(Staggered x, K small) { return {x.head_, x.tail_ + small}; }
  friend Staggered operator-(Staggered x, K small) { return {x.head_, x.tail_ - small}; }

  /// Taking the sum from the larger head first loses nothing, as in Dekker's Fast2Sum.
  [[gnu::noinline]] friend Staggered operator+(Staggered x, Staggered y) {
    const T head = add_up(x.head_, y.head_);
    const bool x_leads = std::abs(x.head_) >= std::abs(y.head_);
    const K lost = (K(x_leads ? x.head_ : y.head_) - K(head)) + K(x_leads ? y.head_ : x.head_);
    return {head, lost + (x.tail_ + y.tail_)};
  }
  friend Staggered operator-(Staggered x, Staggered y) { return x + -y; }

  /// x·y = a·b + a·(y − b) + (x − a)·y, where a and b are short, so that a·b is a point.
  [[gnu::noinline]] friend Staggered operator*(Staggered x, Staggered y) {
    const T a = shortened(x.head_);
    const T b = shortened(y.head_);
    const K leading = a * K(b);
    const T head = leading.upper();
    return {head, (leading - K(head)) + (a * y.minus(b) + x.minus(a) * y.enclosure())};
  }

  /// x / y = q + (x − q·b − q·(y − b)) / y, for a y that is not near zero.
  [[gnu::noinline]] friend Staggered operator/(Staggered x, Staggered y) {
    const T q = shortened(x.head_ / y.head_);
    const T b = shortened(y.head_);
    return {q, (((K(x.head_) - q * K(b)) + x.tail_) - q * y.minus(b)) / y.enclosure()};
  }

  /// √x = r + (x − r²) / (√x + r), for x > 0.
  [[gnu::noinline]] friend Staggered sqrt(Staggered x) {
    const K root = sqrt(x.enclosure());
    const T r = shortened(root.upper());
    return {r, ((K(x.head_) - sqr(K(r))) + x.tail_) / (root + K(r))};
  }

private:
  /// The leading half of the bits of x, by Veltkamp's splitting.
  static T shortened(T x) {
    constexpr T splitter = (std::uint64_t{1} << (precision<T> / 2 + 1)) + 1;
    const T shifted = mul_up(x, splitter);
    return sub_up(shifted, sub_up(shifted, x));
  }

  K minus(T near_head) const { return (K(head_) - K(near_head)) + tail_; }

  T head_;
  K tail_;
};

}  // namespace boxwood::detail::elementary

// The generic kernel: Boost.Interval under rigorous policies, for any scalar on any processor.
//
// Boost's own policies are not rigorous: inlined, they lose their rounding, and they trust libm to
// follow the rounding mode. Only its four basic operations, square and square root are used here.
#pragma once

#include <algorithm>
#include <boost/numeric/interval/arith.hpp>
#include <boost/numeric/interval/arith2.hpp>
#include <boost/numeric/interval/interval.hpp>
#include <boost/numeric/interval/policies.hpp>
#include <boost/numeric/interval/utility.hpp>

#include "boxwood/interval/directed.hpp"
#include "boxwood/interval/kernel.hpp"

namespace boxwood::detail {

/// Boost's rounding policy. It never switches the mode: an UpwardRounding has done that.
template <Scalar T>
struct RoundingPolicy {
  static T add_down(T a, T b) { return detail::add_down(a, b); }
  static T sub_down(T a, T b) { return detail::sub_down(a, b); }
  static T mul_down(T a, T b) { return detail::mul_down(a, b); }
  static T div_down(T a, T b) { return detail::div_down(a, b); }
  static T sqrt_down(T a) { return detail::sqrt_down(a); }
  static T add_up(T a, T b) { return detail::add_up(a, b); }
  static T sub_up(T a, T b) { return detail::sub_up(a, b); }
  static T mul_up(T a, T b) { return detail::mul_up(a, b); }
  static T div_up(T a, T b) { return detail::div_up(a, b); }
  static T sqrt_up(T a) { return detail::sqrt_up(a); }
};

/// Boost's checking policy. Operands are never empty, and a NaN must not be taken for empty.
template <Scalar T>
struct CheckingPolicy {
  static T pos_inf() { return infinity<T>; }
  static T neg_inf() { return -infinity<T>; }
  static T empty_lower() { return infinity<T>; }
  static T empty_upper() { return -infinity<T>; }
  static bool is_nan(T /*value*/) { return false; }
  static bool is_empty(T /*lower*/, T /*upper*/) { return false; }
};

template <Scalar T>
class Generic : public KernelBase<Generic<T>, T> {
  using Policies = boost::numeric::interval_lib::policies<RoundingPolicy<T>, CheckingPolicy<T>>;
  using Boost = boost::numeric::interval<T, Policies>;

public:
  Generic() = default;
  explicit Generic(T point) : Generic(point, point) {}
  Generic(T lower, T upper) : lower_(lower), upper_(upper) {}

  static Generic empty() { return {infinity<T>, -infinity<T>}; }
  static Generic whole() { return {-infinity<T>, infinity<T>}; }

  T lower() const { return lower_; }
  T upper() const { return upper_; }

  bool holds_zero() const { return this->contains(0); }
  bool is_negative() const { return upper_ < 0; }
  Generic negated_if(bool flag) const { return flag ? -*this : *this; }

  friend bool operator==(const Generic& x, const Generic& y) {
    return x.lower() == y.lower() && x.upper() == y.upper();
  }
  friend Generic intersect(const Generic& x, const Generic& y) {
    return {std::max(x.lower(), y.lower()), std::min(x.upper(), y.upper())};
  }
  friend Generic hull(const Generic& x, const Generic& y) {
    if (x.is_empty()) return y;
    if (y.is_empty()) return x;
    return {std::min(x.lower(), y.lower()), std::max(x.upper(), y.upper())};
  }

  friend Generic operator-(const Generic& x) { return Generic(-x.to_boost()); }
  friend Generic operator+(const Generic& x, const Generic& y) {
    return Generic(x.to_boost() + y.to_boost());
  }
  friend Generic operator-(const Generic& x, const Generic& y) {
    return Generic(x.to_boost() - y.to_boost());
  }
  friend Generic operator*(const Generic& x, const Generic& y) {
    return Generic(x.to_boost() * y.to_boost());
  }
  friend Generic operator*(T factor, const Generic& x) { return Generic(factor * x.to_boost()); }

  friend Generic abs(const Generic& x) { return {x.mignitude(), x.magnitude()}; }
  friend Generic sqr(const Generic& x) { return Generic(boost::numeric::square(x.to_boost())); }
  friend Generic sqrt(const Generic& x) { return Generic(boost::numeric::sqrt(x.to_boost())); }
  friend Generic scale(const Generic& x, const Generic& factor) { return x * factor; }
  friend Generic unscale(const Generic& x, const Generic& factor) {
    return Generic(x.to_boost() / factor.to_boost());
  }

private:
  explicit Generic(const Boost& value) : Generic(value.lower(), value.upper()) {}

  /// Boost's interval is not trivially copyable: as a member, it would keep ours out of registers.
  Boost to_boost() const { return Boost(lower_, upper_, true); }

  T lower_ = 0;
  T upper_ = 0;
};

}  // namespace boxwood::detail

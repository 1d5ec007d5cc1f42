// Interval<T>: a closed set of reals, with arithmetic that always holds the exact result.
//
// It is safe anywhere: no answer depends on the caller's floating-point mode, which is left as it
// was. An operation ignores the points where it is undefined, so 1 / [0, 1] is [1, ∞].
#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "boxwood/interval/generic.hpp"
#include "boxwood/interval/rounding.hpp"
#include "boxwood/interval/rules/arithmetic.hpp"
#include "boxwood/interval/rules/piecewise.hpp"

namespace boxwood {

namespace detail {

/// Whether N converts to T exactly, in any mode.
template <class N, class T>
concept FitsIn = std::same_as<N, T> || (std::integral<N> && sizeof(N) <= 4);

/// Two numbers of 32 bits, which any T holds, whose sum is `value`.
template <Scalar T, std::integral N>
  requires(sizeof(N) == 8)
std::pair<T, T> halves(N value) {
  return {static_cast<T>(value >> 32) * T{0x1p32}, static_cast<std::uint32_t>(value)};
}

/// The least T that is not below `value`.
template <Scalar T, Number N>
T round_up(N value) {
  if constexpr (FitsIn<N, T>) {
    return static_cast<T>(value);
  } else if constexpr (std::integral<N>) {
    const UpwardRounding<T> rounding;
    const auto [high, low] = halves<T>(value);
    return add_up(high, low);
  } else {
    static_assert(std::numeric_limits<N>::digits <= std::numeric_limits<long double>::digits);
    const UpwardRounding<long double> rounding;
    const volatile N pinned = value;
    return opaque(static_cast<T>(opaque(static_cast<long double>(pinned))));
  }
}

/// The greatest T that is not above `value`.
template <Scalar T, Number N>
T round_down(N value) {
  if constexpr (FitsIn<N, T>) {
    return static_cast<T>(value);
  } else if constexpr (std::integral<N>) {
    const UpwardRounding<T> rounding;
    const auto [high, low] = halves<T>(value);
    return add_down(high, low);
  } else {
    return -round_up<T>(-value);
  }
}

/// An interval as a kernel's, without rounding or checks.
template <Kernel K>
K to_kernel(const Interval<typename K::Bound>& x) {
  return K(x.lower(), x.upper());
}

/// The way back, under a guard. A NaN bound is an unknown one, and becomes infinite.
template <Kernel K>
Interval<typename K::Bound> from_kernel(const K& x);

/// How the functions of functions.hpp apply a rule to operands of type X.
template <class X>
struct Algebra;

template <Scalar T>
struct Algebra<Interval<T>> {
  template <class Rule, std::same_as<Interval<T>>... Operands>
  static Interval<T> apply(const Operands&... operands) {
    if (((operands.is_empty() && !std::same_as<Rule, rule::Conditional>) || ...)) {
      return Interval<T>::empty();
    }
    return lift([](auto... x) { return Rule::forward(x...); }, operands...);
  }

  /// Runs a function of kernel intervals on safe ones. The barriers keep even its comparisons
  /// inside the guard, where subnormals are not taken for zero.
  template <class Function, std::same_as<Interval<T>>... Operands>
  static Interval<T> lift(Function function, const Operands&... operands) {
    const UpwardRounding<T> rounding;
    return Interval<T>(pinned(from_kernel(function(pinned(operands)...))));
  }

  template <class X>
  static Generic<T> pinned(const X& x) {
    return {opaque(x.lower()), opaque(x.upper())};
  }
};

}  // namespace detail

template <Scalar T>
class Interval : public detail::IntervalQueries<Interval<T>, T> {
  using Algebra = detail::Algebra<Interval>;

public:
  /// The point 0.
  Interval() = default;

  /// The number itself, or its two neighbours if T cannot hold it. An infinity stands for a number
  /// that overflowed, and a NaN for any number.
  template <detail::Number N>
  Interval(N value) : value_(detail::round_down<T>(value), detail::round_up<T>(value)) {
    if (std::isnan(lower())) *this = whole();
    if (lower() == detail::infinity<T>) value_ = {detail::largest<T>, upper()};
    if (upper() == -detail::infinity<T>) value_ = {lower(), -detail::largest<T>};
  }

  /// Throws std::invalid_argument unless some real lies between the bounds.
  template <detail::Number L, detail::Number U>
  Interval(L lower, U upper) : value_(detail::round_down<T>(lower), detail::round_up<T>(upper)) {
    if (std::isnan(this->lower()) || std::isnan(this->upper())) {
      throw std::invalid_argument("a bound of an interval is NaN");
    }
    if (this->is_empty()) {
      throw std::invalid_argument("the lower bound of an interval is above its upper bound");
    }
    if (this->is_point() && !this->is_bounded()) {
      throw std::invalid_argument("both bounds of an interval are the same infinity");
    }
  }

  /// Converts outward. Only a conversion that loses nothing on any platform is implicit.
  template <Scalar U>
  explicit(!std::same_as<U, double>) Interval(const Interval<U>& other)
      : value_(detail::round_down<T>(other.lower()), detail::round_up<T>(other.upper())) {}

  static Interval empty() { return Interval(detail::Generic<T>::empty()); }
  static Interval whole() { return Interval(detail::Generic<T>::whole()); }

  /// The bounds; those of the empty interval are +∞ and −∞.
  T lower() const { return value_.lower(); }
  T upper() const { return value_.upper(); }

  /// upper − lower, rounded up; 0 if empty.
  T width() const {
    const detail::UpwardRounding<T> rounding;
    return this->is_empty() ? 0 : detail::sub_up(upper(), lower());
  }

  /// A member near the centre: 0 for the whole line, the farthest finite number for a half line.
  T midpoint() const {
    if (*this == -*this) return 0;  // halving subnormals upward would miss it
    const detail::UpwardRounding<T> rounding;
    return detail::opaque(Algebra::pinned(*this).midpoint());
  }

  /// Whether the two are the same set.
  friend bool operator==(const Interval& x, const Interval& y) {
    using detail::rank;
    return rank(x.lower()) == rank(y.lower()) && rank(x.upper()) == rank(y.upper());
  }

  friend Interval operator+(const Interval& x) { return x; }
  friend Interval operator-(const Interval& x) { return Interval(-x.value_); }
  friend Interval operator+(const Interval& x, const Interval& y) {
    return Algebra::template apply<detail::rule::Add>(x, y);
  }
  friend Interval operator-(const Interval& x, const Interval& y) { return x + -y; }
  friend Interval operator*(const Interval& x, const Interval& y) {
    return Algebra::template apply<detail::rule::Multiply>(x, y);
  }
  friend Interval operator/(const Interval& x, const Interval& y) {
    return Algebra::template apply<detail::rule::Divide>(x, y);
  }

  Interval& operator+=(const Interval& other) { return *this = *this + other; }
  Interval& operator-=(const Interval& other) { return *this = *this - other; }
  Interval& operator*=(const Interval& other) { return *this = *this * other; }
  Interval& operator/=(const Interval& other) { return *this = *this / other; }

private:
  friend Algebra;
  template <detail::Kernel K>
  friend Interval<typename K::Bound> detail::from_kernel(const K& x);

  explicit Interval(const detail::Generic<T>& value) : value_(value) {}

  detail::Generic<T> value_;
};

template <detail::Number... N>
Interval(N...) -> Interval<std::common_type_t<double, N...>>;

template <detail::Kernel K>
Interval<typename K::Bound> detail::from_kernel(const K& x) {
  using T = typename K::Bound;
  if (x.is_empty()) return Interval<T>::empty();
  return Interval<T>(intersect(Generic<T>::whole(), Generic<T>(x.lower(), x.upper())));
}

/// The points that lie in both.
template <Scalar T>
Interval<T> intersect(const Interval<T>& x, const Interval<T>& y) {
  return detail::Algebra<Interval<T>>::lift([](auto a, auto b) { return intersect(a, b); }, x, y);
}

/// The smallest interval that holds both.
template <Scalar T>
Interval<T> hull(const Interval<T>& x, const Interval<T>& y) {
  return detail::Algebra<Interval<T>>::lift([](auto a, auto b) { return hull(a, b); }, x, y);
}

}  // namespace boxwood

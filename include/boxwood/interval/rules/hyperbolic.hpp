// The rules of the hyperbolic functions and their inverses.
#pragma once

#include "boxwood/interval/elementary/hyperbolic.hpp"
#include "boxwood/interval/rules/rule.hpp"

namespace boxwood::detail::rule {

struct Asinh : Total {
  template <Kernel K>
  static K forward(K x) {
    return elementary::increasing(x, elementary::asinh);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    return intersect(x, elementary::increasing(z, elementary::sinh));
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return K(1) / sqrt(sqr(x) + K(1));
  }
};

struct Acosh {
  template <Kernel K>
  static K forward(K x) {
    const K domain(1, infinity<typename K::Bound>);
    return elementary::increasing(intersect(x, domain), elementary::acosh);
  }
  template <Kernel K>
  static Decoration decoration(K x, K /*z*/) {
    return continuous_if(x.lower() >= 1);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    return intersect(x, elementary::increasing(intersect(z, non_negative<K>()), elementary::cosh));
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return whole_if_empty(K(1) / sqrt(sqr(x) - K(1)));
  }
};

struct Atanh {
  template <Kernel K>
  static K forward(K x) {
    if (x.mignitude() >= 1) return K::empty();
    return elementary::increasing(intersect(x, K(-1, 1)), elementary::atanh);
  }
  template <Kernel K>
  static Decoration decoration(K x, K /*z*/) {
    return continuous_if(x.magnitude() < 1);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    if (x.mignitude() >= 1) return K::empty();
    return intersect(x, elementary::increasing(z, elementary::tanh));
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return K(1) / (K(1) - sqr(x));
  }
};

struct Cosh : Total {
  template <Kernel K>
  static K forward(K x) {
    return elementary::increasing(abs(x), elementary::cosh);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    return narrow_by_size(x, Acosh::forward(z));
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return elementary::increasing(x, elementary::sinh);
  }
};

struct Sinh : Total {
  template <Kernel K>
  static K forward(K x) {
    return elementary::increasing(x, elementary::sinh);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    return intersect(x, Asinh::forward(z));
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return Cosh::forward(x);
  }
};

struct Tanh : Total {
  template <Kernel K>
  static K forward(K x) {
    return elementary::increasing(x, elementary::tanh);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    return intersect(x, Atanh::forward(z));
  }
  template <Kernel K>
  static K derivative(K /*x*/, K z) {
    return K(1) - sqr(z);
  }
};

}  // namespace boxwood::detail::rule

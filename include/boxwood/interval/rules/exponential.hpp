// The rules of the exponential and the natural logarithm, each the other's inverse.
#pragma once

#include "boxwood/interval/elementary/exponential.hpp"
#include "boxwood/interval/rules/rule.hpp"

namespace boxwood::detail::rule {

struct Ln {
  template <Kernel K>
  static K forward(K x) {
    if (x.upper() <= 0) return K::empty();
    return elementary::increasing(intersect(x, non_negative<K>()), elementary::ln);
  }
  template <Kernel K>
  static Decoration decoration(K x, K /*z*/) {
    return continuous_if(x.lower() > 0);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    return x.upper() <= 0 ? K::empty() : intersect(x, elementary::increasing(z, elementary::exp));
  }
  template <Kernel K>
  static K derivative(K x, K /*z*/) {
    return K(1) / x;
  }
};

struct Exp : Total {
  template <Kernel K>
  static K forward(K x) {
    return elementary::increasing(x, elementary::exp);
  }
  template <Kernel K>
  static K backward(K x, K z) {
    return intersect(x, Ln::forward(z));
  }
  template <Kernel K>
  static K derivative(K /*x*/, K z) {
    return z;
  }
};

}  // namespace boxwood::detail::rule

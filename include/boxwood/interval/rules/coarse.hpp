// The rule that is sound for every function: it claims nothing.
#pragma once

#include "boxwood/interval/rules/rule.hpp"

namespace boxwood::detail::rule {

struct Coarse {
  template <Kernel K>
  static K forward(K, auto...) {
    return K::whole();
  }
  template <Kernel K>
  static Decoration decoration(K, auto...) {
    return Decoration::unknown;
  }
  template <Kernel K>
  static K backward(K x, auto...) {
    return x;
  }
  template <Kernel K>
  static K backward_left(K x, K, K) {
    return x;
  }
  template <Kernel K>
  static K backward_right(K, K y, K) {
    return y;
  }
  template <Kernel K>
  static K derivative(K, auto...) {
    return K::whole();
  }
  template <Kernel K>
  static K derivative_left(K, K, K) {
    return K::whole();
  }
  template <Kernel K>
  static K derivative_right(K, K, K) {
    return K::whole();
  }
};

}  // namespace boxwood::detail::rule

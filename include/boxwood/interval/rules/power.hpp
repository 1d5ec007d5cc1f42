// The rules of powers.
#pragma once

#include <cmath>

#include "boxwood/interval/rules/coarse.hpp"

namespace boxwood::detail::rule {

struct WholePower : Coarse {};
struct RealPower : Coarse {};
struct UncertainPower : Coarse {};

enum class Exponent { whole, uncertain, real };

template <Kernel K>
Exponent classify_exponent(K y) {
  if (std::ceil(y.lower()) > y.upper()) return Exponent::real;
  return y.is_point() && y.magnitude() <= 0x1p30 ? Exponent::whole : Exponent::uncertain;
}

struct Power : Coarse {};

}  // namespace boxwood::detail::rule

// Mathematical constants, as the tightest intervals that hold them.
#pragma once

#include <numbers>

#include "boxwood/interval/interval.hpp"

namespace boxwood {

template <Scalar T = double>
Interval<T> pi() {
  constexpr T nearest = std::numbers::pi_v<T>;
  return {nearest - 2 * detail::epsilon<T>, nearest + 2 * detail::epsilon<T>};
}

}  // namespace boxwood

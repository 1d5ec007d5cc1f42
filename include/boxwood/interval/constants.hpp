// Mathematical constants, as the tightest intervals that hold them.
#pragma once

#include "boxwood/interval/elementary/digits.hpp"
#include "boxwood/interval/interval.hpp"

namespace boxwood {

template <Scalar T = double>
Interval<T> pi() {
  return detail::Algebra<Interval<T>>::lift(detail::elementary::pi<detail::Generic<T>>);
}

}  // namespace boxwood

// Where to cut an interval in two.
#pragma once

#include <algorithm>
#include <concepts>

#include "boxwood/interval/queries.hpp"

namespace boxwood::detail {

/// The midpoint; on a half line, a point that reaches any size in a hundred steps but starts small.
template <class X, Scalar T = typename X::Bound>
  requires std::derived_from<X, IntervalQueries<X, T>>
T split_point(const X& side) {
  const auto beyond = [](T end) {
    constexpr T growth = 1024;
    return end < 0 ? T{0} : std::min(growth * std::max(end, 1 / growth), largest<T>);
  };
  const bool has_lower = side.lower() > -infinity<T>;
  if (has_lower == (side.upper() < infinity<T>)) return side.midpoint();
  return has_lower ? beyond(side.lower()) : -beyond(-side.upper());
}

}  // namespace boxwood::detail

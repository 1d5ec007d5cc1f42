// Whether a contraction has gained enough for another round.
#pragma once

#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <string>

#include "boxwood/domain/box.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

inline void require_ratio(double ratio, const std::string& what) {
  if (!(ratio > 0 && ratio < 1)) throw std::invalid_argument(what + " must lie between 0 and 1");
}

/// Whether `after` is under `ratio` times as wide as `before`. A half line counts as shrunk if its
/// end moves by a like share of its size. Either way this can happen only so many times in a row.
template <IntervalLike X, Scalar T = typename X::Bound>
bool has_shrunk(const X& before, const X& after, double ratio) {
  const T width = rough_width(after);
  if (width < infinity<T>) return width / ratio < rough_width(before);
  const auto moved = [ratio](T from, T to) {
    return std::abs(to - from) > (1 - ratio) * (1 + std::abs(to));
  };
  return moved(before.lower(), after.lower()) || moved(before.upper(), after.upper());
}

template <Scalar T>
bool has_shrunk(const Box<T>& before, const Box<T>& after, double ratio) {
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (has_shrunk(before[i], after[i], ratio)) return true;
  }
  return false;
}

}  // namespace boxwood::detail

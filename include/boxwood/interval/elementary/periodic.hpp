// Images and preimages of intervals under sin, cos and tan: which extremes, poles and branches an
// interval reaches. Beyond `largest_angle`, an image is the full range and a bound is not narrowed.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <numbers>

#include "boxwood/interval/elementary/trigonometric.hpp"

namespace boxwood::detail::elementary {

/// An interval within ±largest_angle, by its two ends.
template <Scalar T>
struct Arc {
  [[gnu::always_inline]] Arc(T lower, T upper) : start(reduce(lower)), end(reduce(upper)) {}

  /// Whether it may hold a multiple m·π/2 with m ≡ `residue`, modulo a `period` of 2 or 4.
  bool may_reach(int residue, int period) const {
    const std::int64_t first = start.quarters + (start.rest.enclosure().lower() > 0);
    const std::int64_t last = end.quarters - (end.rest.enclosure().upper() < 0);
    return first + ((residue - first) & (period - 1)) <= last;
  }

  Angle<T> start;
  Angle<T> end;
};

/// Whether x is worth reducing: it is not huge, and not plainly longer than a period.
template <Kernel K>
bool is_within_a_turn(K x) {
  return x.magnitude() <= largest_angle && x.upper() - x.lower() < 7;
}

/// The range of sin(x + phase·π/2): that of its ends, and the extremes between them.
template <Kernel K>
[[gnu::noinline]] K sine_range(K x, int phase) {
  using T = typename K::Bound;
  if (!is_within_a_turn(x)) return K(-1, 1);
  const Arc<T> arc(x.lower(), x.upper());
  const bool crest = arc.may_reach(1 - phase, 4);
  const bool trough = arc.may_reach(3 - phase, 4);
  if (crest && trough) return K(-1, 1);
  const auto first = sin<T>(arc.start.quarters + phase, arc.start.rest.enclosure());
  const auto last =
      x.is_point() ? first : sin<T>(arc.end.quarters + phase, arc.end.rest.enclosure());
  const K range(trough ? -1 : std::min(first.lower(), last.lower()),
                crest ? 1 : std::max(first.upper(), last.upper()));
  return intersect(range, K(-1, 1));
}

/// The range of tan x. It is bounded only if x holds no pole.
template <Kernel K>
[[gnu::noinline]] K tangent_range(K x) {
  if (!is_within_a_turn(x)) return K::whole();
  const Arc<typename K::Bound> arc(x.lower(), x.upper());
  if (arc.may_reach(1, 2)) return K::whole();
  const auto first = tan(arc.start);
  return K(first.lower(), (x.is_point() ? first : tan(arc.end)).upper());
}

/// n·π + offset, for any whole n that T holds.
template <Kernel K>
K plus_half_turns(std::int64_t n, K offset) {
  using T = typename K::Bound;
  const T count = static_cast<T>(n);
  return count * K(pi_digits[0]) + (count * as<K>(later_pieces<T, pi_digits>()) + offset);
}

/// The hull of the points of x that lie in some `branch(j)`. The sets that these enclose must come
/// in order, the j-th between (j − 1)·π and (j + 1)·π. Then only the first and the last to meet x
/// matter. Each search starts where all branches behind it are outside x: the quotient by π is off
/// by less than 1/4.
template <Kernel K, std::invocable<std::int64_t> Branch>
K narrow_to_branches(K x, Branch branch) {
  using T = typename K::Bound;
  const auto half_turns_in = [](T v) { return nearest_whole(v * std::numbers::inv_pi_v<T>); };
  T lower = x.lower();
  T upper = x.upper();
  if (std::abs(lower) <= largest_angle / 8) {
    std::int64_t j = half_turns_in(lower) - 1;
    K first = branch(j);
    while (first.upper() < lower) first = branch(++j);
    lower = std::max(lower, first.lower());
  }
  if (std::abs(upper) <= largest_angle / 8) {
    std::int64_t j = half_turns_in(upper) + 1;
    K last = branch(j);
    while (last.lower() > upper) last = branch(--j);
    upper = std::min(upper, last.upper());
  }
  return K(lower, upper);
}

}  // namespace boxwood::detail::elementary

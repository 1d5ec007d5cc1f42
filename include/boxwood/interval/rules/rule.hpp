// A rule says all that Boxwood knows of one operation, once, for every kernel.
//
// For z = f(x), on operands that are not empty:
//   forward(x)        holds f at each point of x where f is defined; empty if there is none
//   decoration(x, z)  what is certain of f on all of x, given z = forward(x), not empty
//   backward(x, z)    holds each point of x where f is defined and in z, on every branch; it lies
//                     within x, may be empty, and accepts any z
//   derivative(x, z)  holds each slope (f(a) − f(b)) / (a − b) between points of x, so it is valid
//                     at kinks. It is never empty, and is asked only where f is continuous on x
//
// For z = f(x, y) the same functions take (x, y, z), and the last two come as `_left` for x and
// `_right` for y.
#pragma once

#include <concepts>
#include <cstdint>

#include "boxwood/interval/kernel.hpp"

namespace boxwood {

/// What is certain of a function on a whole box, as with IEEE 1788's decorations. Each level
/// implies those before it, and a composite function has the least level of its parts.
enum class Decoration : std::uint8_t {
  unknown,     ///< It may be undefined somewhere.
  defined,     ///< It is defined everywhere, but may jump.
  continuous,  ///< It is defined, and its restriction to the box is continuous.
};

namespace detail {

template <class R, class K>
concept UnaryRule = Kernel<K> && requires(K x) {
  { R::forward(x) } -> std::same_as<K>;
  { R::decoration(x, x) } -> std::same_as<Decoration>;
  { R::backward(x, x) } -> std::same_as<K>;
  { R::derivative(x, x) } -> std::same_as<K>;
};

template <class R, class K>
concept BinaryRule = Kernel<K> && requires(K x) {
  { R::forward(x, x) } -> std::same_as<K>;
  { R::decoration(x, x, x) } -> std::same_as<Decoration>;
  { R::backward_left(x, x, x) } -> std::same_as<K>;
  { R::backward_right(x, x, x) } -> std::same_as<K>;
  { R::derivative_left(x, x, x) } -> std::same_as<K>;
  { R::derivative_right(x, x, x) } -> std::same_as<K>;
};

namespace rule {

/// The base of a rule whose function is defined and continuous everywhere.
struct Total {
  template <Kernel... K>
  static Decoration decoration(K... /*operands and result*/) {
    return Decoration::continuous;
  }
};

/// The decoration of a function that is continuous wherever it is defined.
inline Decoration continuous_if(bool defined) {
  return defined ? Decoration::continuous : Decoration::unknown;
}

/// A derivative's formula is empty on a point where the slope is infinite; any slope will do there.
template <Kernel K>
K whole_if_empty(K slope) {
  return slope.is_empty() ? K::whole() : slope;
}

}  // namespace rule
}  // namespace detail
}  // namespace boxwood

// The settings, the node and the parts of Max-NCSP.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "boxwood/strategy/common/parts.hpp"
#include "boxwood/strategy/max_ncsp/characterisation.hpp"
#include "boxwood/strategy/max_ncsp/point_chooser.hpp"

namespace boxwood {

struct MaxNcspSettings {
  /// Splits a box round the inner extension of its chosen point, as the paper does, and not in two.
  bool extend = false;
  /// Contracts by relaxed intersection where few constraints may fail, and not only where none may.
  bool relax = true;
  /// Goes on below the precision, within a budget, where that may still raise the lower bound.
  bool close_gap = true;
};

namespace detail {

template <Scalar T>
struct MaxNcspNode : BoxNode<T> {
  Characterisation known{};
  bool cut_is_below_precision = false;

  Weight merit() const { return known.upper(); }
  std::size_t bytes() const { return known.bytes(); }
};

template <Scalar T>
struct MaxNcspParts {
  std::function<void(const Box<T>&, const Score<T>&, Box<T>&)> choose;
  SplitterPointer<T> splitter;
  std::optional<MaxNcspSettings> settings;  ///< without them, it only splits and evaluates
};

template <Scalar T>
class MaxNcspState;

}  // namespace detail
}  // namespace boxwood

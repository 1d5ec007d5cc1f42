// Domain: the kind of set that a node of the search stands for.
#pragma once

#include <concepts>
#include <span>

#include "boxwood/domain/box.hpp"

namespace boxwood {

/// A closed set of points. The driver and the orders know it only by its hull.
template <class D>
concept Domain =
    std::copyable<D> && requires(const D& domain, std::span<const typename D::Bound> point) {
      { domain.hull() } -> std::convertible_to<const Box<typename D::Bound>&>;
      { domain.volume() } -> std::same_as<Interval<typename D::Bound>>;
      { domain.contains(point) } -> std::same_as<bool>;
    };

}  // namespace boxwood

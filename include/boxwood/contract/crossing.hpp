// Crossing: what became of an attempt to prove that a manifold crosses a box or a parallelepiped.
#pragma once

#include <cstdint>

#include "boxwood/domain/parallelepiped.hpp"

namespace boxwood {

/// Only after `proved` does the domain mean anything.
enum class Crossing : std::uint8_t {
  none,     ///< The domain held no root of the equations.
  unknown,  ///< Nothing is proved.
  proved,   ///< It holds the roots that it held, and exactly one for each value of its parameters.
};

}  // namespace boxwood

// The few terms of the tape that policies see: truth, indices, blocks and work.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace boxwood {

/// Where in a box a constraint holds. A conjunction has the least truth of its parts.
enum class Truth : std::uint8_t { nowhere, unknown, everywhere };

namespace detail {

using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();

/// A part of a system, with as many equations as variables.
struct Block {
  std::size_t number = 0;  ///< from 1; the whole system has 0
  std::vector<Index> variables;
  std::vector<Index> constraints;
};

/// What a search has done so far. A unit of work is about a nanosecond, but counted, not timed.
struct Effort {
  std::size_t work = 0;
  std::size_t nodes = 0;

  double work_of_a_node() const {
    return static_cast<double>(work) / static_cast<double>(std::max<std::size_t>(nodes, 1));
  }
};

}  // namespace detail
}  // namespace boxwood

// The node and the rules of the union-constructing approximations.
#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "boxwood/contract/any_contractor.hpp"
#include "boxwood/strategy/common/assessment.hpp"
#include "boxwood/strategy/common/parts.hpp"
#include "boxwood/strategy/uca/secondary.hpp"

namespace boxwood::detail {

/// All that tells UCA5, UCA6 and UCA6+ apart. Their settings explain each.
struct UcaRules {
  bool box_splitting = true;
  double fragmentation = 0.25;
  bool takes_first = false;  ///< the first complementary box that is smaller, not the smallest
  bool memorise = false;
  std::size_t most_boxed = std::numeric_limits<std::size_t>::max();
  bool restricted = false;
  std::size_t d_stop = 0;
  bool economise = false;
};

template <Scalar T>
struct UcaNode : BoxNode<T> {
  std::vector<Index> running{};  ///< all other constraints hold on the whole box
  std::vector<Box<T>> memory{};  ///< each constraint's complementary box, in its own variables
  Assessment assessment{};       ///< of the running constraints

  std::size_t bytes() const {
    std::size_t total = running.capacity() * sizeof(Index);
    for (const Box<T>& box : memory) total += sizeof(Box<T>) + box_bytes<T>(box.size());
    return total;
  }
};

template <Scalar T>
struct UcaParts {
  AnyContractor<T> contractor;
  SplitterPointer<T> splitter;
  Paver<T> pave;
  UcaRules rules;
};

template <Scalar T>
class UcaState;

}  // namespace boxwood::detail

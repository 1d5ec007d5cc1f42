// The node and the parts of Roots.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "boxwood/strategy/common/parts.hpp"

namespace boxwood::detail {

struct Cone;

/// What a node needs in a huge domain. far/outward.hpp explains it.
template <Scalar T>
struct FarPart {
  enum class Step : std::uint8_t { bisect, into_cones, in_chart, off_a_shell };

  std::shared_ptr<const Cone> cone{};  ///< if there is one, the node answers only for its points
  std::vector<Box<T>> chart{};         ///< what is left to refute there
  std::size_t chart_work = 0;          ///< since the last shell
  Step step = Step::bisect;
};

template <Scalar T>
struct RootsNode : BoxNode<T> {
  /// A proof is tried once the box's relative size is this small, whatever the contractor says.
  T size_for_proof = 0x1p-6;
  FarPart<T> far{};
  // For ModerateFirst.
  int depth = 0;
  int remoteness = 0;
};

template <Scalar T>
struct RootsParts {
  ContractorPointer<T> contractor;
  SplitterPointer<T> splitter;
};

}  // namespace boxwood::detail

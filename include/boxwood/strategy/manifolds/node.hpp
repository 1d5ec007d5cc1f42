// The node and the parts of Manifolds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "boxwood/strategy/common/assessment.hpp"
#include "boxwood/strategy/common/parts.hpp"

namespace boxwood {

/// How far the proved pieces of a manifold are cut.
enum class Refinement : std::uint8_t {
  to_precision,
  first_proof,  ///< only as long as the edge of the domain, or of an inequality, may cross them
};

namespace detail {

/// A coordinate, and the number of parts to cut it in.
template <Scalar T>
struct Slices {
  std::size_t coordinate = 0;
  std::size_t count = 1;
  std::optional<Cut<T>> cut{};  ///< from a splitter; without one, the parts are equal
};

template <Scalar T>
struct ManifoldsNode {
  Parallelepiped<T> domain;
  BoxNode<T> box;
  std::vector<T> faces{};     ///< as HalfSpaces
  Assessment assessment{};    ///< of a box
  Slices<T> slices{};         ///< of a parallelepiped
  T thickness = infinity<T>;  ///< in precisions, when it or its parent was last planned
  int free_turns = 0;         ///< how often it or an ancestor was turned though that made it longer
  bool is_interior = false;
  bool is_cell = true;  ///< it meets other nodes only in its faces, as a former region need not
  std::vector<Index> imposed{};
};

template <Scalar T>
using PieceSplitter = std::function<Cut<T>(const Parallelepiped<T>&, Candidates)>;

template <Scalar T>
struct ManifoldsParts {
  ContractorPointer<T> contractor;
  Refinement refinement;
  SplitterPointer<T> splitter{};
  PieceSplitter<T> piece_splitter{};  ///< if the user has given one
};

template <Scalar T>
class ManifoldsState;

}  // namespace detail
}  // namespace boxwood

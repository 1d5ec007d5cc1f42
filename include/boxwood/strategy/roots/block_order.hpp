// Which block of a decomposed system to work on: the first whose variables are not yet narrowed
// almost to a point.
//
// Blocks are then searched one after another, and their trees add up where they would multiply.
// This only steers the search. No proof depends on it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "boxwood/tape/compiled_problem.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

/// The width of a side, beside its distance from zero if that is over 1.
template <Scalar T>
T relative_width(const Interval<T>& side) {
  return rough_width(side) / (1 + side.mignitude());
}

template <Scalar T>
class BlockOrder {
public:
  explicit BlockOrder(Workspace<T>& workspace)
      : workspace_(&workspace), blocks_(Decomposition(workspace.tape()).blocks) {}

  /// Looks from a block on, or from the first. Null if there is none.
  const Block* first_open(const Box<T>& box, const Block* from = nullptr) const {
    if (thin_splits_ > most_thin_splits) return nullptr;
    const auto is_open = [&](const Block& block) { return is_wider(block, box, 0x1p-24); };
    const Block* const end = blocks_.data() + blocks_.size();
    const Block* const found = std::find_if(from ? from : blocks_.data(), end, is_open);
    return found == end ? nullptr : found;
  }

  /// A regular root draws its block to a point long before it is this small. If such blocks keep
  /// being split, one has a singular root or a whole set of them, and the order is given up.
  void note_split(const Block& block, const Box<T>& box) {
    if (!is_wider(block, box, 0x1p-16)) ++thin_splits_;
  }

  /// Each new root starts that count again.
  void note_roots(std::size_t roots) {
    if (std::exchange(roots_, roots) != roots) thin_splits_ = 0;
  }

private:
  static constexpr std::size_t most_thin_splits = 256;

  bool is_wider(const Block& block, const Box<T>& box, T size) const {
    return std::ranges::any_of(block.variables, [&](Index i) {
      return relative_width(box[i]) > size && rough_width(box[i]) > workspace_->precision(i);
    });
  }

  const Workspace<T>* workspace_;
  std::vector<Block> blocks_;
  std::size_t thin_splits_ = 0;
  std::size_t roots_ = 0;
};

}  // namespace boxwood::detail

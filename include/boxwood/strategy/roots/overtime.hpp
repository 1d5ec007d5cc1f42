// Overtime: splitting below a default precision, which may yet separate or prove roots.
//
// A box goes on until a part of it is truly undecided. That part starts a cluster, and boxes next
// to a cluster get no overtime, so a multiple root costs one dive.
#pragma once

#include <cstddef>
#include <utility>

#include "boxwood/tape/workspace.hpp"

namespace boxwood::detail {

template <Scalar T>
class Overtime {
public:
  /// Of the precision, at which it ends.
  static constexpr T share = 0x1p-200;

  explicit Overtime(Workspace<T>& workspace) : workspace_(&workspace) {}

  /// Whether one more split may be made. If many have found no root, they get a share of the nodes.
  bool allows_split(std::size_t roots) {
    if (!workspace_->precisions().is_adaptive) return false;
    if (std::exchange(roots_, roots) != roots) splits_ = 0;
    if (splits_ > least_splits + workspace_->effort().nodes / 4) return false;
    ++splits_;
    return true;
  }

private:
  static constexpr std::size_t least_splits = 1 << 12;

  Workspace<T>* workspace_;
  std::size_t roots_ = 0;
  std::size_t splits_ = 0;  // since the last root
};

}  // namespace boxwood::detail

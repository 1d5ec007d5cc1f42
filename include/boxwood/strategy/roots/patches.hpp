// Patches: where undecided boxes keep coming, as along a curve of poles or in rounding noise, each
// new one stands for a patch round it, in which nothing more is split.
//
// A patch reaches half as far as its cluster is long, up to the size of a picture's cell. So the
// cluster of a multiple root stays about as small as it is, and that of a curve grows quickly.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "boxwood/strategy/roots/box_index.hpp"
#include "boxwood/strategy/roots/measure.hpp"

namespace boxwood::detail {

template <Scalar T>
class Patches {
public:
  /// A cluster of fewer boxes gets none.
  static constexpr std::size_t least_boxes = 256;

  explicit Patches(const Workspace<T>& workspace) : workspace_(&workspace), measure_(workspace) {}

  std::size_t size() const { return index_.size(); }

  bool cover(const Box<T>& box) const {
    return size() > 0 &&
           index_.any_near(box, [&](const Box<T>& patch) { return patch.contains(box); });
  }

  /// The caller must report it.
  Box<T> add(Box<T> box, const Box<T>& cluster) {
    const T most = size() < many ? 0x1p-7 : 0x1p-4;
    box = measure_.widened(std::move(box), std::min(measure_.size_of(cluster) / 2, most));
    box &= workspace_->domain();
    index_.insert(box, box);
    return box;
  }

  void clear() { index_ = {}; }

private:
  /// More are taken to lie on a surface.
  static constexpr std::size_t many = 2048;

  const Workspace<T>* workspace_;
  Measure<T> measure_;
  BoxIndex<T, Box<T>> index_;
};

}  // namespace boxwood::detail

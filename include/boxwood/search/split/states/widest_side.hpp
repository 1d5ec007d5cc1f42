// The run state of LargestFirst and Columns.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "boxwood/search/split/splitter.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

template <Scalar T>
class WidestSideState final : public SplitterState<T> {
public:
  WidestSideState(bool makes_columns, const Workspace<T>& workspace)
      : workspace_(&workspace), makes_columns_(makes_columns) {}

  Cut<T> cut(const Box<T>& box, Candidates candidates) override {
    const auto size = [&](std::size_t i) {
      return rough_width(box[i]) / workspace_->precision(i, box[i]);
    };
    std::size_t chosen = best_of(candidates, size);
    if (!makes_columns_) return bisect(box, chosen);
    if (std::ranges::any_of(candidates, [&](std::size_t i) { return size(i) <= near_the_end; })) {
      chosen = best_of(candidates,
                       [&, length = chosen](std::size_t i) { return i == length ? 0 : size(i); });
    }
    if (size(chosen) < most_cells) {
      // The margin keeps rounding from leaving a cell a hair too wide.
      const T cells = std::ceil(size(chosen) * (1 + 1 / most_cells));
      const Interval<T>& side = box[chosen];
      const T point = side.lower() + rough_width(side) / cells * std::floor(cells / 2);
      if (side.contains_in_interior(point)) return {chosen, point};
    }
    return bisect(box, chosen);
  }

private:
  /// Sooner, a column would be so long that contraction across it is poor.
  static constexpr T near_the_end = 8;
  static constexpr T most_cells = 0x1p20;

  const Workspace<T>* workspace_;
  bool makes_columns_;
};

}  // namespace boxwood::detail

// The run state of UniformCells.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "boxwood/strategy/uca/secondary.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

template <Scalar T>
struct Cells {
  struct Axis {
    T cells;  // of the whole side
    T first;  // of the block at hand
    T end;
  };

  const Workspace<T>* workspace;
  Box<T> block{};
  std::vector<Axis> axes{};

  void operator()(const Subproblem<T>& job) {
    block = job.box;
    axes.clear();
    for (const std::size_t i : job.active) {
      const T cells = std::ceil(rough_width(block[i]) / workspace->precision(i, block[i]));
      axes.push_back({cells, 0, cells});
    }
    divide(job, Truth::unknown);
  }

  /// Recurses once for each halving of the number of cells.
  void divide(const Subproblem<T>& job, Truth truth) {
    std::size_t k = 0;
    const auto length = [this](std::size_t j) { return axes[j].end - axes[j].first; };
    for (std::size_t j = 1; j < axes.size(); ++j) k = length(j) > length(k) ? j : k;
    if (truth != Truth::unknown || length(k) <= 1) return job.add(block, truth);

    const std::size_t i = job.active[k];
    const Axis whole = axes[k];
    const Interval<T> side = block[i];
    const T middle = whole.first + std::floor(length(k) / 2);
    const T cell = rough_width(job.box[i]) / whole.cells;
    const T face = job.box[i].lower() + middle * cell;
    if (!side.contains_in_interior(face)) return job.add(block, truth);

    axes[k].end = middle;
    block[i] = {side.lower(), face};
    divide(job, job.test(block));
    axes[k] = {whole.cells, middle, whole.end};
    block[i] = {face, side.upper()};
    divide(job, job.test(block));
    axes[k] = whole;
    block[i] = side;
  }
};

template <class T>
BOXWOOD_API Paver<T> start_cells(const Workspace<T>& workspace) {
  return Cells<T>{&workspace};
}

}  // namespace boxwood::detail

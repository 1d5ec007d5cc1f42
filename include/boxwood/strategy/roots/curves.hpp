// Curves: where a search for roots stops splitting, because the solutions there are not isolated.
//
// It does nothing until a box has ended undecided on such a curve or surface. From then on, a box
// on one is left as it is once it is small enough for a picture. It needs upward rounding.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "boxwood/contract/common/gain.hpp"
#include "boxwood/strategy/common/assessment.hpp"
#include "boxwood/strategy/roots/curve_probe.hpp"

namespace boxwood::detail {

template <Scalar T>
class Curves {
public:
  explicit Curves(Workspace<T>& workspace) : workspace_(&workspace) {}

  /// Whether a box that could be split should rather be part of the cover of a curve.
  bool is_cell(const Box<T>& box) {
    if (dimension_ == 0) return false;
    const T size = Measure<T>(*workspace_).size_of(box);
    if (size > cell_size(dimension_)) return false;
    const auto [dimension, is_smooth] = look(box);
    if (dimension == 0 || size > cell_size(dimension) / (is_smooth ? 1 : finer_if_singular))
      return false;
    ++cells_;
    return true;
  }

  /// Whether a box that is not split any further lies on one.
  bool passes_through(const Box<T>& box) { return box.is_bounded() && look(box).dimension > 0; }

  /// Whether the inequalities hold near a box that it has passed, and so on the curve.
  bool is_feasible_near(const Box<T>& box) const {
    const Measure<T> measure(*workspace_);
    const T margin = std::max(measure.size_of(box), cell_size(1));
    return assess(*workspace_, measure.widened(box, margin)).inequalities == Truth::everywhere;
  }

private:
  static constexpr T finer_if_singular = 64;
  static constexpr std::size_t cells_between_doublings = 1 << 14;

  /// It grows once the cover has many cells, so that any cover ends.
  T cell_size(std::size_t dimension) const {
    const int octaves = dimension == 1 ? 7 : static_cast<int>(8 / dimension);
    const auto doublings = std::min<std::size_t>(cells_ / cells_between_doublings, 64);
    return std::ldexp(T{1}, static_cast<int>(doublings) - octaves);
  }

  typename CurveProbe<T>::Sighting look(const Box<T>& box) {
    const Effort& effort = workspace_->effort();
    if (!probe().applies() || !budget_.is_due(effort)) return {};
    const std::size_t start = effort.work;
    const auto sighting = probe().look(box);
    budget_.charge(effort, effort.work - start, sighting.dimension > 0 ? 16 : 0);
    dimension_ = std::max(dimension_, sighting.dimension);
    return sighting;
  }

  CurveProbe<T>& probe() { return probe_ ? *probe_ : probe_.emplace(*workspace_); }

  Workspace<T>* workspace_;
  std::optional<CurveProbe<T>> probe_;
  WorkBudget budget_{{.share_of_node = 0.5, .most_backoff = 4}};
  std::size_t dimension_ = 0;  // the highest that has been seen
  std::size_t cells_ = 0;
};

}  // namespace boxwood::detail

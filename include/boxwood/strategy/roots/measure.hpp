// Lengths as a picture of the solutions would show them: beside a variable's magnitude, or near
// zero beside its scale. They only steer a search.
#pragma once

#include <algorithm>
#include <cstddef>

#include "boxwood/tape/compiled_problem.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

template <Scalar T>
class Measure {
public:
  explicit Measure(const Workspace<T>& workspace) : workspace_(&workspace) {}

  /// The scale of a variable near zero. A fine precision may be a sign of a small one.
  T scale(std::size_t i) const {
    const bool follows_scale = workspace_->precisions().is_adaptive;
    const T most = follows_scale ? workspace_->precision(i) / T{usual_precision} : 1;
    return std::max(std::min(rough_width(workspace_->domain()[i]), most), smallest_normal<T>);
  }

  T unit(const Box<T>& box, std::size_t i) const { return std::max(scale(i), box[i].mignitude()); }

  /// Of the longest side.
  T size_of(const Box<T>& box) const {
    T size = 0;
    for (std::size_t i = 0; i < box.size(); ++i) {
      if (!workspace_->discrete().has(i)) size = std::max(size, rough_width(box[i]) / unit(box, i));
    }
    return size;
  }

  /// Discrete variables keep their values.
  Box<T> widened(Box<T> box, T length) const {
    for (std::size_t i = 0; i < box.size(); ++i) {
      const T margin = length * unit(box, i);
      if (!workspace_->discrete().has(i)) box[i] += Interval<T>(-margin, margin);
    }
    return box;
  }

private:
  const Workspace<T>* workspace_;
};

}  // namespace boxwood::detail

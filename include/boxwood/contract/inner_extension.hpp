// InnerExtension: grows a box on which some constraints hold, so that they still hold on all of it
// (Christie, Normand and Truchet, algorithms 1 and 2).
//
// It bisects between the box and its limit, on all faces at once, as in the paper. One face usually
// stops that early, so it then moves each face alone.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

#include "boxwood/domain/split_point.hpp"
#include "boxwood/tape/workspace.hpp"

namespace boxwood {

template <Scalar T = double>
class InnerExtension {
public:
  explicit InnerExtension(Workspace<T>& workspace) : workspace_(&workspace) {}

  /// Grows `box` within `limit`, until no face can move by more than a sixteenth of its variable's
  /// precision. Returns false, and leaves it, if the constraints do not certainly hold on it.
  /// The sides of discrete and fixed variables stay as they are.
  bool extend(std::span<const std::size_t> constraints, Box<T>& box, const Box<T>& limit) {
    const detail::UpwardRounding<T> rounding;
    if (box.is_empty() || !limit.contains(box)) {
      throw std::invalid_argument("the box to extend is empty, or not within its limit");
    }
    detail::require_same_size(box, workspace_->domain());
    constraints_ = constraints;
    if (!holds_on(box)) return false;
    const std::vector<Variable>& variables = workspace_->problem().variables();
    beyond_ = limit;
    for (std::size_t i = 0; i < box.size(); ++i) {
      if (detail::is_searched_as_discrete(variables[i])) beyond_[i] = box[i];
    }
    grow(box, beyond_);
    for (std::size_t i = 0; i < box.size() && !workspace_->should_stop(); ++i) {
      if (detail::is_searched_as_discrete(variables[i])) continue;
      (beyond_ = box)[i] = {limit[i].lower(), box[i].upper()};
      grow(box, beyond_);
      (beyond_ = box)[i] = {box[i].lower(), limit[i].upper()};
      grow(box, beyond_);
    }
    return true;
  }

  bool extend(std::size_t constraint, Box<T>& box, const Box<T>& limit) {
    return extend(std::array{constraint}, box, limit);
  }

private:
  bool holds_on(const Box<T>& box) {
    return workspace_->test(constraints_, box) == Truth::everywhere;
  }

  /// The constraints hold on `good`. Each step brings it and `far` halfway together.
  void grow(Box<T>& good, Box<T>& far) {
    if (good == far) return;
    if (holds_on(far)) good = far;
    while (!workspace_->poll()) {
      trial_ = good;
      for (std::size_t i = 0; i < good.size(); ++i) {
        const T step = workspace_->precision(i) / 16;
        trial_[i] = {-halfway(-good[i].lower(), -far[i].lower(), step),
                     halfway(good[i].upper(), far[i].upper(), step)};
      }
      if (trial_ == good) return;
      (holds_on(trial_) ? good : far) = trial_;
    }
  }

  /// A point strictly between the two, or `near` if they are too close.
  static T halfway(T near, T far, T step) {
    if (!(far - near > step)) return near;
    const T point = detail::split_point(Interval<T>(near, far));
    return point < far ? point : near;
  }

  Workspace<T>* workspace_;
  std::span<const std::size_t> constraints_;
  Box<T> beyond_;
  Box<T> trial_;
};

}  // namespace boxwood

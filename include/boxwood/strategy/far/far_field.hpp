// FarField: refutes the far part of a cone, in a chart at infinity. It needs upward rounding.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "boxwood/strategy/common/refuter.hpp"
#include "boxwood/strategy/far/chart.hpp"
#include "boxwood/strategy/far/cone.hpp"

namespace boxwood::detail {

/// The variables whose sides are huge, and can be cut anywhere.
template <Scalar T>
std::vector<Index> huge_variables(const Workspace<T>& workspace, const Box<T>& box) {
  std::vector<Index> huge;
  for (Index i = 0; i < box.size(); ++i) {
    const Variable& variable = workspace.problem().variables()[i];
    if (variable.type == VariableType::enumerated || variable.splitting == Splitting::never)
      continue;
    if (is_huge(box[i])) huge.push_back(i);
  }
  return huge;
}

/// The parts of a box beyond the moderate cube, on both sides of an axis.
template <Scalar T>
std::vector<Box<T>> slabs_along(Index axis, const Box<T>& box) {
  const Interval<T> beyond(moderate_radius, infinity<T>);
  std::vector<Box<T>> slabs;
  for (const Interval<T>& half : {beyond, -beyond}) {
    if (box[axis].overlaps(half)) slabs.emplace_back(box)[axis] = intersect(box[axis], half);
  }
  return slabs;
}

template <Scalar T>
class FarField {
public:
  explicit FarField(Workspace<T>& workspace) : workspace_(&workspace) {}

  /// Works on the points of a box that lie in a cone, at a magnitude of at least 1. `open` is what
  /// earlier calls have left of the chart, for this box or one that holds it; at first it is empty.
  Refutation refute(const Cone& cone, const Box<T>& box, std::vector<Box<T>>& open,
                    std::size_t work) {
    if (workspace_->tape().slots > most_slots) return Refutation::stuck;
    if (!chart_ || chart_->members != cone.members)
      chart_ = std::make_unique<Chart>(*workspace_, cone.members);
    const Box<T> image = image_of(cone, box);
    if (open.empty()) open.push_back(image);
    std::vector<T> thin;
    for (const Interval<T>& side : image)
      thin.push_back(side.is_bounded() ? side.width() / 0x1p16 : infinity<T>);
    thin.back() = infinity<T>;

    const std::size_t before = chart_->workspace.effort().work;
    const Refutation outcome = chart_->refuter->advance(open, image, thin, work);
    workspace_->effort().work += chart_->workspace.effort().work - before;
    return outcome;
  }

private:
  static constexpr std::size_t most_slots = 1 << 14;

  struct Chart {
    std::vector<Index> members;
    Workspace<T> workspace;
    std::optional<Refuter<T>> refuter;

    Chart(Workspace<T>& original, const std::vector<Index>& far)
        : members(far), workspace(ChartBuilder<T>(original, far).build(), 0x1p-60) {
      workspace.configure(workspace.precisions(), original.alarm());
      refuter.emplace(workspace);
    }
  };

  /// With s the magnitude of the axis.
  Box<T> image_of(const Cone& cone, const Box<T>& box) const {
    Box<T> image = chart_->workspace.domain();
    const Interval<T> t = 1 / Interval<T>(box[cone.axis].mignitude(), box[cone.axis].magnitude());
    for (std::size_t i = 0; i < box.size(); ++i) {
      const bool is_far = std::ranges::binary_search(cone.members, i);
      image[i] = is_far ? intersect(image[i], box[i] * t) : box[i];
    }
    image[cone.axis] = box[cone.axis].lower() < 0 ? -1 : 1;
    image[box.size()] = t;
    return image;
  }

  Workspace<T>* workspace_;
  std::unique_ptr<Chart> chart_;
};

}  // namespace boxwood::detail

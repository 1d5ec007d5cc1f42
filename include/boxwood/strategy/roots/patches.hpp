// Patches: where undecided boxes keep coming, as along a curve of poles or in rounding noise, each
// new one stands for a patch round it, in which nothing more is split.
//
// A patch reaches half as far as its cluster is long, up to the size of a picture's cell. So the
// cluster of a multiple root stays about as small as it is, and that of a curve grows quickly.
// Within a plane of poles, where no root can be proved, it may have any size.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "boxwood/model/split_mix.hpp"
#include "boxwood/strategy/roots/clusters.hpp"
#include "boxwood/strategy/roots/measure.hpp"

namespace boxwood::detail {

template <Scalar T>
class Patches {
public:
  explicit Patches(Workspace<T>& workspace) : workspace_(&workspace), measure_(workspace) {}

  std::size_t size() const { return index_.size(); }

  bool cover(const Box<T>& box) const {
    return size() > 0 &&
           index_.any_near(box, [&](const Box<T>& patch) { return patch.contains(box); });
  }

  /// The patch of a box that has just joined a cluster, if it gets one. The caller must report it.
  /// Once poles are known to pile up, their other clusters need not show it again.
  std::optional<Box<T>> add(const Box<T>& box, const typename Clusters<T>::Cluster& cluster) {
    const bool is_pole = cluster.reason == Reason::undefined || cluster.reason == Reason::overflow;
    const bool is_known = is_pole && poles_ >= 32;
    if (cluster.boxes < (is_known ? 8 : 256)) return std::nullopt;
    if (is_pole) ++poles_;
    const T growth = is_known ? 4 : 0.5;
    Box<T> patch = widened(box, cluster.box, growth, infinity<T>);
    if (!lies_on_a_pole(patch))
      patch = widened(box, cluster.box, growth, size() < many ? 0x1p-7 : 0x1p-4);
    index_.insert(patch, patch);
    return patch;
  }

  void clear() { index_ = {}; }

private:
  /// More are taken to lie on a surface.
  static constexpr std::size_t many = 2048;

  Box<T> widened(Box<T> box, const Box<T>& cluster, T growth, T most) const {
    for (std::size_t i = 0; i < box.size(); ++i) {
      if (workspace_->discrete().has(i)) continue;
      const T length =
          is_flat(cluster, i) ? workspace_->precision(i, box[i]) : growth * rough_width(cluster[i]);
      const T margin = std::min({length, most * measure_.unit(box, i), largest<T>});
      box[i] += Interval<T>(-margin, margin);
    }
    return box &= workspace_->domain();
  }

  bool is_flat(const Box<T>& box, std::size_t i) const {
    return rough_width(box[i]) <= 8 * workspace_->precision(i, box[i]);
  }

  /// Whether the flat sides alone keep the constraints from being continuous, as a = 0 does for
  /// cosh(x/a). It tries a few points of the other sides.
  bool lies_on_a_pole(const Box<T>& patch) {
    Box<T> sample = patch;
    for (int round = 0; round < 4; ++round) {
      for (std::size_t i = 0; i < patch.size(); ++i) {
        const T share = static_cast<T>(split_mix(seed_) >> 40U) * T{0x1p-24};
        const T point = patch[i].lower() + share * rough_width(patch[i]);
        if (!is_flat(patch, i) && patch[i].contains(point)) sample[i] = point;
      }
      if (!may_jump(sample)) return false;
    }
    return true;
  }

  bool may_jump(const Box<T>& box) {
    workspace_->evaluator().load(box);
    return std::ranges::any_of(workspace_->tape().equations, [this](Index equation) {
      const auto body = workspace_->evaluator().evaluate(equation);
      return !body.value.is_empty() && body.decoration != Decoration::continuous;
    });
  }

  Workspace<T>* workspace_;
  std::uint64_t seed_ = 0;
  std::size_t poles_ = 0;  // patches of them
  Measure<T> measure_;
  BoxIndex<T, Box<T>> index_;
};

}  // namespace boxwood::detail

// Proves, cone by cone, a magnitude that no huge variable exceeds at any solution in a box.
// It needs upward rounding.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/strategy/far/far_field.hpp"

namespace boxwood::detail {

template <Scalar T>
class RadiusProof {
public:
  RadiusProof(Workspace<T>& workspace, const Box<T>& box)
      : field_(workspace),
        hc4_({}, workspace),
        box_(box),
        cone_{0, huge_variables(workspace, box)} {}

  /// Whether it has a radius, or has given up.
  bool is_over() const {
    return radius_ > most_radius || (slabs_.empty() && axes_ == cone_.members.size());
  }
  std::optional<T> radius() const {
    return is_over() && radius_ <= most_radius ? std::optional(radius_) : std::nullopt;
  }
  const std::vector<Index>& variables() const { return cone_.members; }

  /// Does no more than about so much work, and perhaps much less.
  void step(std::size_t work) {
    if (slabs_.empty()) {
      cone_.axis = cone_.members[axes_++];
      slabs_ = slabs_along(cone_.axis, box_);
      return;
    }
    Box<T>& slab = slabs_.back();
    const Refutation outcome =
        narrow(slab) ? field_.refute(cone_, slab, open_, work) : Refutation::done;
    if (outcome == Refutation::stuck) radius_ = next_radius(slab[cone_.axis].mignitude());
    if (outcome != Refutation::done) return;
    slabs_.pop_back();
    open_.clear();
  }

private:
  static constexpr T most_radius = 0x1p200;

  bool narrow(Box<T>& slab) {
    if (slab[cone_.axis].magnitude() <= radius_) return false;
    cone_.cut(slab, radius_, infinity<T>);
    return cone_.narrow(slab) && hc4_.contract(slab, {}) != Verdict::empty;
  }

  FarField<T> field_;
  Hc4State<T> hc4_;
  Box<T> box_;
  Cone cone_;
  std::size_t axes_ = 0;       // that have been begun
  std::vector<Box<T>> slabs_;  // left of the current axis
  std::vector<Box<T>> open_;   // in the chart of the last slab
  T radius_ = moderate_radius;
};

/// Nothing if so much work proves none.
template <Scalar T>
std::optional<T> radius_of_solutions(Workspace<T>& workspace, const Box<T>& box, std::size_t work) {
  const std::size_t end = workspace.effort().work + work;
  RadiusProof<T> proof(workspace, box);
  while (!proof.is_over() && workspace.effort().work < end && !workspace.should_stop())
    proof.step(end - workspace.effort().work);
  return proof.radius();
}

}  // namespace boxwood::detail

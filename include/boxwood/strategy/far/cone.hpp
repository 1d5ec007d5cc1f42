// Cone: the points at which one of the huge variables has the greatest magnitude among them.
//
// Beyond a moderate cube, a huge domain is shared out among the cones, with one box for each sign
// of each variable. The boxes overlap, but each answers only for its own cone.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/tape/terms.hpp"

namespace boxwood::detail {

/// Half the width of the moderate cube.
inline constexpr double moderate_radius = 16;

/// Whether a side spans orders of magnitude above 1. If it does not, no part of it does.
template <Scalar T>
bool is_huge(const Interval<T>& side) {
  return side.magnitude() / 0x1p13 >= std::max(T{1}, side.mignitude());
}

/// Where the shell ends that starts at a radius. Very far out, shells get ever wider.
template <Scalar T>
T next_radius(T radius) {
  return std::ldexp(radius, std::max(4, std::ilogb(std::min(radius, largest<T>)) / 4));
}

struct Cone {
  Index axis;
  std::vector<Index> members;  ///< the huge variables, ascending; the axis is one

  /// Returns false if the box has no point of the cone.
  template <Scalar T>
  bool narrow(Box<T>& box) const {
    const T reach = box[axis].magnitude();
    T least = 0;
    for (const Index j : members) {
      box[j] = intersect(box[j], Interval<T>(-reach, reach));
      if (box[j].is_empty()) return false;
      least = std::max(least, box[j].mignitude());
    }
    cut(box, least, reach);
    return true;
  }

  /// Keeps the part of the axis between two magnitudes. Its side has one sign, and meets that part.
  template <Scalar T>
  void cut(Box<T>& box, T from, T to) const {
    const Interval<T> part(from, to);
    box[axis] = intersect(box[axis], box[axis].lower() < 0 ? -part : part);
  }
};

}  // namespace boxwood::detail

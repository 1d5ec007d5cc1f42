// Box splitting: cuts slabs off a box, along the faces of a smaller one.
#pragma once

#include <concepts>
#include <cstddef>

#include "boxwood/domain/box.hpp"

namespace boxwood::detail {

/// The share of `side` that lies beyond one end of `core`. An unbounded slab counts as all of it.
template <Scalar T>
T slab_share(const Interval<T>& side, const Interval<T>& core, bool above) {
  const T thickness = above ? side.upper() - core.upper() : core.lower() - side.lower();
  if (!(thickness > 0)) return 0;
  return thickness < infinity<T> ? thickness / (side.upper() - side.lower()) : 1;
}

/// Shrinks `box` to `core`, which lies in it, by one slab after another, thickest first. `visit` is
/// given the box as it then is, and the variable and side of the slab that comes off.
template <Scalar T, std::invocable<const Box<T>&, std::size_t, const Interval<T>&> Visit>
void peel(Box<T>& box, const Box<T>& core, Visit visit) {
  for (;;) {
    T best = -1;
    std::size_t variable = 0;
    bool above = false;
    for (std::size_t i = 0; i < box.size(); ++i) {
      for (const bool end : {false, true}) {
        const bool has_slab =
            end ? core[i].upper() < box[i].upper() : box[i].lower() < core[i].lower();
        if (!has_slab || slab_share(box[i], core[i], end) <= best) continue;
        best = slab_share(box[i], core[i], end);
        variable = i;
        above = end;
      }
    }
    if (best < 0) return;
    const T face = above ? core[variable].upper() : core[variable].lower();
    const Interval<T> lower_part(box[variable].lower(), face);
    const Interval<T> upper_part(face, box[variable].upper());
    visit(box, variable, above ? upper_part : lower_part);
    box[variable] = above ? lower_part : upper_part;
  }
}

}  // namespace boxwood::detail

// Boxes in doubles, for the contractors that compute in those whatever the scalar.
#pragma once

#include <cstddef>
#include <span>

#include "boxwood/contract/common/shrinking.hpp"
#include "boxwood/contract/contractor.hpp"
#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

/// Rounds a box outward, for the contractors that compute in doubles.
template <Scalar T>
void to_doubles(const Box<T>& box, std::span<FastestKernel<double>> sides) {
  for (std::size_t i = 0; i < box.size(); ++i) {
    sides[i] = {round_down<double>(box[i].lower()), round_up<double>(box[i].upper())};
  }
}

/// Cuts a box to what such a contractor left of its sides. Returns false if nothing is left.
template <Scalar T>
bool narrow_to(Box<T>& box, std::span<const FastestKernel<double>> sides) {
  using K = FastestKernel<T>;
  for (std::size_t i = 0; i < box.size(); ++i) {
    box[i] = from_kernel(intersect(to_kernel<K>(box[i]), K(sides[i].lower(), sides[i].upper())));
  }
  return !box.is_empty();
}

}  // namespace boxwood::detail

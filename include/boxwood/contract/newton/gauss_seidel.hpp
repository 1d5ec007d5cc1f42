// The interval Gauss–Seidel sweep of the Hansen–Sengupta operator, on any coordinates.
//
// Let each root x of g in the box X have b + S (x − c) = 0 for some S in A. Row i of that gives
//
//     x_i  ∈  c_i − (b_i + Σ_{j≠i} A_ij (X_j − c_j)) / A_ii,
//
// and each row uses what those before it gained. Let also g be continuous on X, A hold its slopes
// there, c lie in X and b hold g(c). If every row's image then lies in the interior of its side, g
// has exactly one root in X (Neumaier, Interval Methods for Systems of Equations, 5.1). Coordinates
// that have no row are parameters: all this holds for each of their values.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/interval/fastest.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

enum class NewtonOutcome : std::uint8_t {
  unusable,    ///< f is not continuous, the box is unbounded, or the linear system is not solved
  empty,       ///< no root is in the box
  narrowed,    ///< the box keeps its roots
  converging,  ///< and each image is about as thin as its side, or thinner
  included,    ///< and the box held exactly one root of the chosen square set of equations
};

template <Scalar T>
class GaussSeidel {
  using K = FastestKernel<T>;

public:
  explicit GaussSeidel(const Box<T>& domain)
      : centre_(domain.size()), offsets_(domain.size()), image_(domain) {}

  /// Call this for each side before a sweep.
  void centre_on(std::size_t i, const Interval<T>& side, T centre) {
    centre_[i] = K(centre);
    offsets_[i] = to_kernel<K>(side) - centre_[i];
  }

  std::span<const K> centre() const { return centre_; }

  /// Narrows side i by a row of A and its entry of b.
  NewtonOutcome solve(std::size_t i, std::span<const K> row, K residual, Box<T>& box) {
    K others(0);
    for (std::size_t j = 0; j < row.size(); ++j) {
      if (j != i) others = others + row[j] * offsets_[j];
    }
    const K diagonal = row[i];
    const K target = -(residual + others);
    const K side = to_kernel<K>(box[i]);
    const K image = diagonal.contains(0) ? K::whole() : centre_[i] + target / diagonal;
    const bool dominant =
        side.is_point() || others.magnitude() < diagonal.mignitude() * offsets_[i].magnitude();

    offsets_[i] = narrow_factor(offsets_[i], diagonal, target);
    if (offsets_[i].is_empty()) return NewtonOutcome::empty;
    box[i] = from_kernel(intersect(side, centre_[i] + offsets_[i]));
    if (box[i].is_empty()) return NewtonOutcome::empty;
    image_[i] = from_kernel(image);
    if (side.contains_in_interior(image)) return NewtonOutcome::included;
    return dominant ? NewtonOutcome::converging : NewtonOutcome::narrowed;
  }

  /// Narrows side i to c_i + step, where the steps hold the solution of each linear system. If all
  /// lie in the interior of their sides, that too proves one root.
  NewtonOutcome take_step(std::size_t i, K step, Box<T>& box) {
    const K side = to_kernel<K>(box[i]);
    const K image = centre_[i] + step;
    image_[i] = from_kernel(image);
    box[i] = from_kernel(intersect(side, image));
    if (box[i].is_empty()) return NewtonOutcome::empty;
    if (side.contains_in_interior(image)) return NewtonOutcome::included;
    const bool is_thinner = rough_width(step) < rough_width(side);
    return is_thinner || side.is_point() ? NewtonOutcome::converging : NewtonOutcome::narrowed;
  }

  /// The last image of each side that has a row, not cut to the box. It holds every root of the
  /// box.
  const Box<T>& image() const { return image_; }

private:
  std::vector<K> centre_;   // c
  std::vector<K> offsets_;  // X − c
  Box<T> image_;
};

}  // namespace boxwood::detail

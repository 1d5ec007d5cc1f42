// Frame: axes that follow the solutions of m equations, and the coordinates of a set in them
// (Goldsztejn and Granvilliers, 2010, section 4.1.1).
//
// The rows of a matrix B are the m gradients, and n − m directions orthogonal to them and to each
// other. The axes A are an approximate inverse of B. No proof relies on their accuracy: with
// R = I − B A, the coordinates u of a point c + d satisfy u = B d + R u. So if ‖R‖ < 1 in the
// maximum norm, A is regular, ‖u‖ ≤ ‖B d‖ / (1 − ‖R‖), and that bounds R u.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "boxwood/contract/newton/jacobian.hpp"
#include "boxwood/contract/newton/preconditioner.hpp"
#include "boxwood/domain/parallelepiped.hpp"

namespace boxwood::detail {

template <Scalar T>
class Frame {
  using K = FastestKernel<T>;

public:
  /// Angles are measured with each variable in units of its precision, or of its domain if that is
  /// thinner. A fixed or discrete variable gets an axis of its own, which keeps its side exact.
  Frame(Workspace<T>& workspace, std::size_t size)
      : alarm_(&workspace.alarm()),
        n_(size),
        is_fixed_(n_),
        units_(n_),
        basis_(n_ * n_),
        inverse_(n_ * n_),
        axes_(n_ * n_),
        center_(n_),
        defects_(n_),
        coordinates_(n_),
        inverter_(n_, n_) {
    T coarsest = smallest_normal<T>;
    for (std::size_t i = 0; i < n_; ++i) {
      const Interval<T>& side = workspace.domain()[i];
      is_fixed_[i] = side.is_point() || workspace.discrete().has(i);
      units_[i] = is_fixed_[i] ? 0 : std::min(workspace.precision(i), side.width());
      coarsest = std::max(coarsest, units_[i]);
    }
    for (T& unit : units_) unit = unit == 0 ? 1 : std::max(unit / coarsest, least_unit);
  }

  /// Chooses the axes by the middles of the slopes. Those along the manifold turn as little as they
  /// can from those of `former`, since a turn wraps the set. Returns false if it finds none.
  bool align(const Jacobian<T>& jacobian, const Parallelepiped<T>& former) {
    m_ = jacobian.equations();
    for (std::size_t k = 0; k < n_; ++k) {
      const std::span<T> direction = row(basis_, k);
      std::ranges::fill(direction, T{0});
      if (k < m_) {
        for (const auto& [slope, i] : jacobian.row(k)) {
          if (!slope.is_bounded()) return false;
          if (!is_fixed_[i]) direction[i] = slope.midpoint() * units_[i];
        }
        if (!normalise(direction)) return false;
        std::ranges::copy(direction, row(inverse_, k).begin());
      } else if (former.is_box()) {
        direction[least_spanned(k)] = 1;
      } else {
        for (std::size_t i = 0; i < n_; ++i) direction[i] = former.axis(i, k) / units_[i];
      }
      if (k > 0 && !orthonormalise(k)) return false;
      if (k >= m_) std::ranges::copy(direction, row(inverse_, k).begin());
    }
    return invert();
  }

  /// A, row after row.
  std::span<const T> axes() const { return axes_; }

  /// Makes `piece` a parallelepiped with these axes that holds `former`, and is centred on a point
  /// of its hull, which must be bounded. Returns false if A is not certainly regular, or at an
  /// alarm.
  bool enclose(const Parallelepiped<T>& former, Parallelepiped<T>& piece) {
    for (std::size_t i = 0; i < n_; ++i) center_[i] = former.hull()[i].midpoint();
    T worst_defect = 0;
    T reach = 0;
    for (std::size_t k = 0; k < n_; ++k) {
      if (n_ > 64 && alarm_->is_due()) return false;
      const K range = range_of(row(inverse_, k), former);
      coordinates_[k] = from_kernel(range);
      defects_[k] = defect(k);
      reach = std::max(reach, range.magnitude());
      worst_defect = std::max(worst_defect, defects_[k]);
    }
    if (!(worst_defect <= T{0.5} && reach < largest<T> / 4)) return false;
    for (std::size_t k = 0; k < n_; ++k) {
      const T error = mul_up(defects_[k], 2 * reach);
      coordinates_[k] = from_kernel(to_kernel<K>(coordinates_[k]) + K(-error, error));
    }
    piece.assign(center_, axes_, coordinates_, m_);
    return true;
  }

  /// An entry of the normal to the faces of a coordinate along the manifold, near enough.
  T normal(const Parallelepiped<T>& piece, std::size_t variable, std::size_t coordinate) const {
    return piece.axis(variable, coordinate) / units_[variable] / units_[variable];
  }

private:
  /// Keeps B and the normals far from overflow.
  static constexpr T least_unit = 0x1p-300;

  std::span<T> row(std::vector<T>& matrix, std::size_t k) { return {matrix.data() + k * n_, n_}; }

  static bool normalise(std::span<T> direction) {
    T size = 0;
    for (const T entry : direction) size = std::max(size, std::abs(entry));
    if (!(size >= smallest_normal<T> && size < infinity<T>)) return false;
    T squares = 0;
    for (T& entry : direction) {
      entry /= size;
      squares += entry * entry;
    }
    const T factor = 1 / std::sqrt(squares);
    for (T& entry : direction) entry *= factor;
    return true;
  }

  /// Gram–Schmidt, for row k of the basis.
  bool orthonormalise(std::size_t k) {
    const std::span<T> direction = row(basis_, k);
    for (std::size_t j = 0; j < k; ++j) {
      const std::span<T> other = row(basis_, j);
      T shared = 0;
      for (std::size_t i = 0; i < n_; ++i) shared += direction[i] * other[i];
      for (std::size_t i = 0; i < n_; ++i) direction[i] -= shared * other[i];
    }
    return normalise(direction);
  }

  /// The variable whose direction is farthest from the first k rows of the basis.
  std::size_t least_spanned(std::size_t k) const {
    std::size_t best = 0;
    T least = infinity<T>;
    for (std::size_t i = 0; i < n_; ++i) {
      T spanned = 0;
      for (std::size_t j = 0; j < k; ++j) spanned += basis_[j * n_ + i] * basis_[j * n_ + i];
      if (spanned < least) {
        least = spanned;
        best = i;
      }
    }
    return best;
  }

  /// Computes A, and takes it and B back to the variables' own units.
  bool invert() {
    inverter_.reset();
    for (std::size_t k = 0; k < n_; ++k) std::ranges::copy(row(inverse_, k), &inverter_(k, 0));
    if (!inverter_.invert(*alarm_)) return false;
    for (std::size_t i = 0; i < n_; ++i) {
      const T per_unit = 1 / units_[i];
      for (std::size_t k = 0; k < n_; ++k) {
        axes_[i * n_ + inverter_.equation(k)] = units_[i] * inverter_.weight(i, k);
        inverse_[k * n_ + i] *= per_unit;
      }
    }
    return true;
  }

  /// b·(x − c) for all x in `former`. Multiplying b by its axes first avoids wrapping it in its
  /// hull.
  K range_of(std::span<const T> b, const Parallelepiped<T>& former) const {
    K range(0);
    for (std::size_t j = 0; j < n_; ++j) {
      const K u = to_kernel<K>(former.coordinates()[j]);
      if (former.is_box()) {
        range = range + b[j] * (u - K(center_[j]));
        continue;
      }
      K slope(0);
      for (std::size_t i = 0; i < n_; ++i) slope = slope + b[i] * K(former.axis(i, j));
      range = range + slope * u + b[j] * (K(former.center(j)) - K(center_[j]));
    }
    return range;
  }

  /// An upper bound on the sum of the magnitudes in row k of R.
  T defect(std::size_t k) const {
    T sum = 0;
    for (std::size_t j = 0; j < n_; ++j) {
      K entry(j == k ? -1 : 0);
      for (std::size_t i = 0; i < n_; ++i)
        entry = entry + inverse_[k * n_ + i] * K(axes_[i * n_ + j]);
      sum = add_up(sum, entry.magnitude());
    }
    return sum;
  }

  const Alarm* alarm_;
  std::size_t n_;
  std::size_t m_ = 0;
  std::vector<bool> is_fixed_;
  std::vector<T> units_;
  std::vector<T> basis_;    // orthonormal; its first k rows span what those of B do
  std::vector<T> inverse_;  // B
  std::vector<T> axes_;     // A
  std::vector<T> center_;
  std::vector<T> defects_;
  Box<T> coordinates_;
  Preconditioner<T> inverter_;
};

}  // namespace boxwood::detail

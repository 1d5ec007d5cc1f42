// An approximate inverse of a midpoint Jacobian. No proof relies on its accuracy.
//
// Eigen's decompositions allocate, and are slow to compile and on small matrices. Gauss–Jordan
// elimination works in place, skips the zeros of a sparse system, and of more equations than
// unknowns picks a well-conditioned square set.
#pragma once

#include <Eigen/Core>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "boxwood/interval/scalar.hpp"
#include "boxwood/tape/alarm.hpp"

namespace boxwood::detail {

template <Scalar T>
class Preconditioner {
public:
  using Matrix = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

  Preconditioner(std::size_t equations, std::size_t unknowns)
      : matrix_(equations, unknowns), equations_(equations) {}

  /// Zeroes the matrix, for the caller to fill with a row for each equation.
  Matrix& reset() { return matrix_.setZero(); }

  /// Returns false on overflow, or at an alarm if the matrix is large. A zero pivot is taken for a
  /// tiny one: its row then magnifies the combination of equations that is constant, which refutes
  /// the box unless that constant is zero.
  bool invert(const Alarm& alarm) {
    std::iota(equations_.begin(), equations_.end(), std::size_t{0});
    for (Eigen::Index k = 0; k < matrix_.cols(); ++k) {
      if (matrix_.size() > 1 << 14 && alarm.is_due()) return false;
      Eigen::Index best = k;
      for (Eigen::Index i = k + 1; i < matrix_.rows(); ++i) {
        if (std::abs(matrix_(i, k)) > std::abs(matrix_(best, k))) best = i;
      }
      if (matrix_(best, k) == 0) matrix_(best, k) = epsilon<T>;
      matrix_.row(k).swap(matrix_.row(best));
      std::swap(equations_[static_cast<std::size_t>(k)],
                equations_[static_cast<std::size_t>(best)]);

      const T pivot = std::exchange(matrix_(k, k), 1);
      matrix_.row(k) *= 1 / pivot;
      for (Eigen::Index i = 0; i < matrix_.rows(); ++i) {
        if (i == k || matrix_(i, k) == 0) continue;
        const T factor = std::exchange(matrix_(i, k), 0);
        matrix_.row(i) -= factor * matrix_.row(k);
      }
    }
    return matrix_.allFinite();
  }

  /// After `invert`, an unknown's row is the sum over k of weight(unknown, k) × equation(k).
  T weight(std::size_t unknown, std::size_t k) const {
    return matrix_(static_cast<Eigen::Index>(unknown), static_cast<Eigen::Index>(k));
  }
  std::size_t equation(std::size_t k) const { return equations_[k]; }

private:
  Matrix matrix_;
  std::vector<std::size_t> equations_;
};

}  // namespace boxwood::detail

// An approximate inverse of a midpoint Jacobian. No proof relies on its accuracy.
//
// Eigen's decompositions allocate, and are slow to compile and on small matrices. Gauss–Jordan
// elimination works in place, skips the zeros of a sparse system, and of more equations than
// unknowns picks a well-conditioned square set.
#pragma once

#include <algorithm>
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
  Preconditioner(std::size_t equations, std::size_t unknowns)
      : unknowns_(unknowns),
        stride_(unknowns + unknowns % 2),
        matrix_(equations * stride_),
        equations_(equations) {}

  /// Zeroes the matrix, for the caller to fill with a row for each equation.
  Preconditioner& reset() {
    std::fill(matrix_.begin(), matrix_.end(), T{0});
    return *this;
  }
  T& operator()(std::size_t row, std::size_t column) { return matrix_[row * stride_ + column]; }

  /// Returns false on overflow, or at an alarm if the matrix is large. A zero pivot is taken for a
  /// tiny one: its row then magnifies the combination of equations that is constant, which refutes
  /// the box unless that constant is zero.
  bool invert(const Alarm& alarm) {
    std::iota(equations_.begin(), equations_.end(), std::size_t{0});
    for (std::size_t k = 0; k < unknowns_; ++k) {
      if (matrix_.size() > 1 << 14 && alarm.is_due()) return false;
      std::size_t best = k;
      for (std::size_t i = k + 1; i < equations_.size(); ++i) {
        if (std::abs(row(i)[k]) > std::abs(row(best)[k])) best = i;
      }
      if (row(best)[k] == 0) row(best)[k] = epsilon<T>;
      if (best != k) std::swap_ranges(row(k), row(k) + stride_, row(best));
      std::swap(equations_[k], equations_[best]);

      const T inverse = 1 / std::exchange(row(k)[k], 1);
      for (std::size_t j = 0; j < stride_; ++j) row(k)[j] *= inverse;
      for (std::size_t i = 0; i < equations_.size(); ++i) {
        if (i != k && row(i)[k] != 0) subtract(row(i), std::exchange(row(i)[k], 0), row(k));
      }
    }
    return std::all_of(matrix_.begin(), matrix_.end(),
                       [](T entry) { return std::isfinite(entry); });
  }

  /// After `invert`, an unknown's row is the sum over k of weight(unknown, k) × equation(k).
  T weight(std::size_t unknown, std::size_t k) const { return matrix_[unknown * stride_ + k]; }
  std::size_t equation(std::size_t k) const { return equations_[k]; }

private:
  T* row(std::size_t i) { return matrix_.data() + i * stride_; }

  /// In pairs, which compilers put in one register even at -O2.
  void subtract(T* __restrict target, T factor, const T* __restrict source) const {
    for (std::size_t j = 0, end = stride_; j < end; j += 2) {
      target[j] -= factor * source[j];
      target[j + 1] -= factor * source[j + 1];
    }
  }

  std::size_t unknowns_;
  std::size_t stride_;
  std::vector<T> matrix_;
  std::vector<std::size_t> equations_;
};

}  // namespace boxwood::detail

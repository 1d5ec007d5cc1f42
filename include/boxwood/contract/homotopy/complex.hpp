// Complex numbers and rectangles of them, and linear systems in floating point.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/interval/fastest.hpp"

namespace boxwood::detail::homotopy {

using K = FastestKernel<double>;

/// std::complex takes no intervals, and its product calls a function to sort out infinities.
template <class X>
  requires Scalar<X> || Kernel<X>
struct ComplexOf {
  X re{0};
  X im{0};

  friend ComplexOf operator+(ComplexOf a, ComplexOf b) { return {a.re + b.re, a.im + b.im}; }
  friend ComplexOf operator-(ComplexOf a, ComplexOf b) { return {a.re - b.re, a.im - b.im}; }
  friend ComplexOf operator*(X a, ComplexOf b) { return {a * b.re, a * b.im}; }
  friend ComplexOf operator*(ComplexOf a, ComplexOf b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
};

using Complex = ComplexOf<double>;
using Point = std::vector<Complex>;

/// Its operations enclose their exact results, under upward rounding.
using Rectangle = ComplexOf<K>;

/// The number must be finite.
inline Rectangle rectangle_of(Complex z) { return {K(z.re), K(z.im)}; }

inline bool is_finite(Complex z) { return std::isfinite(z.re) && std::isfinite(z.im); }

/// Within a factor of √2 of the modulus.
inline double size_of(Complex z) { return std::abs(z.re) + std::abs(z.im); }

/// The size of the largest coordinate, or NaN if any is.
inline double size_of(std::span<const Complex> point) {
  double largest = 0;
  for (const Complex z : point) {
    if (size_of(z) > largest || std::isnan(size_of(z))) largest = size_of(z);
  }
  return largest;
}

/// Scaled first, so that the square cannot overflow.
inline Complex inverse_of(Complex z) {
  const double scale = 1 / size_of(z);
  const Complex w = scale * z;
  return scale / (w.re * w.re + w.im * w.im) * Complex{w.re, -w.im};
}

/// Gaussian elimination with partial pivoting. A singular matrix gives solutions that are not
/// finite.
class LinearSolver {
public:
  explicit LinearSolver(std::size_t size) : size_(size), entries_(size * size), pivots_(size) {}

  Complex& operator()(std::size_t i, std::size_t j) { return entries_[i * size_ + j]; }

  /// Overwrites the matrix with its factors. The diagonal holds the inverses of the pivots.
  void factorise() {
    for (std::size_t k = 0; k < size_; ++k) {
      pivots_[k] = pivot_row(k);
      Complex* const top = row(k);
      if (pivots_[k] != k) std::swap_ranges(top, top + size_, row(pivots_[k]));
      top[k] = inverse_of(top[k]);
      for (std::size_t i = k + 1; i < size_; ++i) {
        Complex* const below = row(i);
        const Complex factor = below[k] = below[k] * top[k];
        for (std::size_t j = k + 1; j < size_; ++j) below[j] = below[j] - factor * top[j];
      }
    }
  }

  /// Replaces the right-hand side by the solution.
  void solve(std::span<Complex> x) {
    for (std::size_t i = 0; i < size_; ++i) {
      std::swap(x[i], x[pivots_[i]]);
      x[i] = x[i] - product(i, x, 0, i);
    }
    for (std::size_t i = size_; i-- > 0;) x[i] = (x[i] - product(i, x, i + 1, size_)) * row(i)[i];
  }

private:
  Complex* row(std::size_t i) { return &entries_[i * size_]; }

  std::size_t pivot_row(std::size_t k) {
    std::size_t best = k;
    double largest = 0;
    for (std::size_t i = k; i < size_; ++i) {
      const double size = size_of(row(i)[k]);
      best = size > largest ? i : best;
      largest = std::max(largest, size);
    }
    return best;
  }

  Complex product(std::size_t i, std::span<const Complex> x, std::size_t first, std::size_t end) {
    Complex sum;
    for (std::size_t j = first; j < end; ++j) sum = sum + row(i)[j] * x[j];
    return sum;
  }

  std::size_t size_;
  std::vector<Complex> entries_;
  std::vector<std::size_t> pivots_;
};

}  // namespace boxwood::detail::homotopy

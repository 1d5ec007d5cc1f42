// Scales the unknowns and equations of a square system by powers of two, so that its coefficients
// are of about one size. Any powers would be sound, since they are applied in interval arithmetic.
#pragma once

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstddef>
#include <vector>

#include "boxwood/contract/homotopy/complex.hpp"
#include "boxwood/contract/linear/polynomial.hpp"

namespace boxwood::detail::homotopy {

/// Encloses x·2^exponent, under upward rounding. Each factor is a normal double, and so exact.
inline K shifted(K x, int exponent) {
  while (exponent != 0) {
    const int part = std::clamp(exponent, -1000, 1000);
    x = std::ldexp(1.0, part) * x;
    exponent -= part;
  }
  return x;
}

/// Unknown j of the given system is 2^exponent(j) times that of the scaled one.
///
/// The exponents v minimise the squared deviations of log₂|c| + a·v, over the terms c·xᵃ, from
/// their mean in each equation. A coefficient that may be 0 has no say.
class Scaling {
public:
  /// Where the equations leave a choice, it takes the least exponents.
  explicit Scaling(const std::vector<Polynomial>& equations) {
    LinearSolver normal(equations.size());
    Point right(equations.size());
    for (const Polynomial& p : equations) weigh(p, normal, right);
    for (std::size_t i = 0; i < right.size(); ++i) normal(i, i).re += 1e-6;
    normal.factorise();
    normal.solve(right);
    for (const Complex v : right) {
      exponents_.push_back(std::abs(v.re) < 2000 ? static_cast<int>(std::lround(v.re)) : 0);
    }
  }

  int exponent(std::size_t unknown) const { return exponents_[unknown]; }

  /// Rewrites an equation in the scaled unknowns, with a largest coefficient of about 1.
  void apply(Polynomial& p) const {
    int largest = INT_MIN;
    for (const auto& [monomial, c] : p) {
      largest = std::max(largest, std::ilogb(c.magnitude()) + exponent_of(monomial));
    }
    for (auto& [monomial, c] : p) c = shifted(c, exponent_of(monomial) - largest - 1);
  }

private:
  /// Adds a polynomial's terms to the normal equations.
  static void weigh(const Polynomial& p, LinearSolver& normal, Point& right) {
    std::vector<double> sums(right.size());
    double logarithms = 0;
    double terms = 0;
    for (const auto& [monomial, coefficient] : p) {
      if (coefficient.holds_zero()) continue;
      const double logarithm = std::log2(coefficient.magnitude());
      logarithms += logarithm;
      ++terms;
      for (const Index i : monomial) {
        ++sums[i];
        right[i].re -= logarithm;
        for (const Index j : monomial) ++normal(i, j).re;
      }
    }
    for (std::size_t i = 0; i < sums.size() && terms > 0; ++i) {
      right[i].re += sums[i] * logarithms / terms;
      for (std::size_t j = 0; j < sums.size(); ++j) normal(i, j).re -= sums[i] * sums[j] / terms;
    }
  }

  int exponent_of(const Monomial& monomial) const {
    int sum = 0;
    for (const Index unknown : monomial) sum += exponents_[unknown];
    return sum;
  }

  std::vector<int> exponents_;
};

}  // namespace boxwood::detail::homotopy

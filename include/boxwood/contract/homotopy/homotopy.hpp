// The total-degree homotopy H(z, s) = (1 − s)·f(z) + s·g(z), in floating point.
//
// The start system is gᵢ(z) = γᵢ·(zᵢ^dᵢ − zₙ^dᵢ), with the degrees of f and random phases γᵢ. Its
// roots are known, and as s falls from 1 to 0 they almost surely move to all isolated roots of f
// without meeting. The target is at 0, where doubles are finest. Points are projective, so no path
// is long: a chart keeps one coordinate at 1.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <vector>

#include "boxwood/contract/homotopy/complex.hpp"
#include "boxwood/contract/homotopy/system.hpp"
#include "boxwood/model/split_mix.hpp"

namespace boxwood::detail::homotopy {

class Homotopy {
public:
  /// The system must be laid out, and outlive it.
  explicit Homotopy(const System& system)
      : system_(system), n_(system.size()), solver_(n_), residual_(n_), rate_(n_), sizes_(n_ + 1) {
    std::uint64_t state = 1;
    for (std::size_t i = 0; i < n_; ++i) {
      phases_.push_back(turned_by(static_cast<double>(split_mix(state) >> 11U) * 0x1p-53));
    }
  }

  /// A root of g. Its number is below the product of the degrees.
  Point start(std::size_t number) const {
    Point z;
    for (const std::size_t degree : system_.degrees()) {
      z.push_back(turned_by(static_cast<double>(number % degree) / static_cast<double>(degree)));
      number /= degree;
    }
    z.push_back({1});
    return z;
  }

  /// Evaluates H and its derivatives, for the queries below.
  void linearise(const Point& z, double s, std::size_t chart) {
    chart_ = chart;
    system_.slopes().approximate(z, table_, slopes_);
    for (std::size_t i = 0; i < n_; ++i) {
      Complex* const row = &slopes_[i * (n_ + 1)];
      const std::size_t degree = system_.degrees()[i];
      Complex f;  // by Euler's identity for homogeneous functions
      for (std::size_t j = 0; j <= n_; ++j) {
        f = f + row[j] * z[j];
        row[j] = (1 - s) * row[j];
      }
      f = 1 / static_cast<double>(degree) * f;
      const Complex own = phases_[i] * power(z[i], degree - 1);
      const Complex last = phases_[i] * power(z[n_], degree - 1);
      const Complex g = own * z[i] - last * z[n_];
      row[i] = row[i] + s * static_cast<double>(degree) * own;
      row[n_] = row[n_] - s * static_cast<double>(degree) * last;
      residual_[i] = (1 - s) * f + s * g;
      rate_[i] = g - f;
      std::copy_n(row, n_, &solver_(i, 0));
      if (chart < n_) solver_(i, chart) = row[n_];
    }
    solver_.factorise();
    work_ += 50 + system_.slopes().cost() * 3 / 4 + n_ * (30 + n_ * (3 + n_ / 2));
  }

  /// What Newton's method subtracts from the point.
  void correction(Point& result) { solve(residual_, result); }

  /// How the point moves as s falls.
  void tangent(Point& result) { solve(rate_, result); }

  /// Whether rounding, of the terms or of the point, explains the residual. Then Newton's method
  /// can do no better, however slowly it seems to converge.
  bool is_noise(const Point& z) {
    std::ranges::transform(z, sizes_.begin(), [](Complex x) { return size_of(x); });
    system_.values().measure(sizes_, size_table_, term_sizes_);
    work_ += system_.values().cost();
    for (std::size_t i = 0; i < n_; ++i) {
      const double size = term_sizes_[i] + size_of({&slopes_[i * (n_ + 1)], n_ + 1});
      if (!(size_of(residual_[i]) <= 2e-15 * size)) return false;
    }
    return true;
  }

  /// All that it has done, in about nanoseconds.
  std::size_t work() const { return work_; }

private:
  static Complex turned_by(double turns) {
    return {std::cos(2 * std::numbers::pi * turns), std::sin(2 * std::numbers::pi * turns)};
  }

  static Complex power(Complex z, std::size_t exponent) {
    Complex result = exponent % 2 == 1 ? z : Complex{1};
    while ((exponent /= 2) > 0) {
      z = z * z;
      if (exponent % 2 == 1) result = result * z;
    }
    return result;
  }

  /// The last coordinate has the column of the one that the chart fixes.
  void solve(const Point& right, Point& result) {
    result.assign(right.begin(), right.end());
    solver_.solve(result);
    result.emplace_back();
    std::swap(result[chart_], result[n_]);
  }

  const System& system_;
  std::size_t n_;
  Point phases_;
  std::size_t chart_ = 0;
  LinearSolver solver_;
  Point table_;
  Point slopes_;
  Point residual_;
  Point rate_;  // ∂H/∂s
  std::vector<double> sizes_;
  std::vector<double> size_table_;
  std::vector<double> term_sizes_;
  std::size_t work_ = 0;
};

}  // namespace boxwood::detail::homotopy

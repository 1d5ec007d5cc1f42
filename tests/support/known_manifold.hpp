// A random manifold whose points are known exactly, and an oracle for the proofs about it.
//
// With y the variables in their own scales, and z = M y for a unit triangular M, each of the last m
// entries of z is a cubic in the others. All coefficients are short binary fractions, so a point
// with short parameters is exact in doubles.
#pragma once

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstddef>
#include <random>
#include <string>
#include <vector>

#include "boxwood/domain/parallelepiped.hpp"
#include "boxwood/model/problem.hpp"

#if LDBL_MANT_DIG < 64
#include <boost/multiprecision/cpp_bin_float.hpp>
#endif

namespace boxwood::test {

/// A number of at least 64 bits.
#if LDBL_MANT_DIG < 64
using Extended = boost::multiprecision::cpp_bin_float_double_extended;
#else
using Extended = long double;
#endif

class KnownManifold {
public:
  Problem problem;

  /// Variables and equations are scaled by powers of two, of up to `spread` either way.
  KnownManifold(unsigned seed, std::size_t n, std::size_t m, int spread, double precision)
      : random_(seed), n_(n), d_(n - m) {
    std::vector<Expr> x;
    for (std::size_t i = 0; i < n; ++i) {
      const double scale = scales_.emplace_back(std::ldexp(1.0, whole(spread)));
      x.push_back(problem.variable("x" + std::to_string(i), -scale, scale));
      problem.set_precision(x.back(), precision * scale);
    }
    for (std::size_t i = 0; i < n * n; ++i) shear_.push_back(whole(4) / 8.0);
    for (std::size_t i = 0; i < 3 * m; ++i) cubic_.push_back(whole(8) / 8.0);
    for (const Expr& f : equations(x)) problem.add(std::ldexp(1.0, whole(spread)) * f == 0);
  }

  /// A point of the manifold in the domain.
  std::vector<double> point() {
    for (;;) {
      std::vector<double> z(n_), x(n_);
      bool is_inside = true;
      for (std::size_t i = 0; i < n_; ++i) {
        double y = z[i] = i < d_ ? whole(1024) / 1024.0 : height(i, z);
        for (std::size_t j = 0; j < i; ++j) y -= shear_[i * n_ + j] * x[j] / scales_[j];
        x[i] = y * scales_[i];
        is_inside = is_inside && std::abs(y) <= 1;
      }
      if (is_inside) return x;
    }
  }

  /// Whether the piece holds a root, at a random corner or inner point of its parameters. The
  /// secant method in Extended finds it.
  bool crosses(const Parallelepiped<double>& piece) {
    const Box<double>& sides = piece.coordinates();
    std::vector<Extended> u;
    for (const Interval<double>& side : sides) {
      const int choice = whole(1);
      u.push_back(choice == 0 ? side.midpoint() : choice < 0 ? side.lower() : side.upper());
    }
    const Extended stride = 0x1p-20;
    const Extended noise = 0x1p-58;
    Extended last_move = 1;
    for (int round = 0; round < 100 && last_move > noise; ++round) {
      last_move = 0;
      for (std::size_t k = 0; k < n_ - d_; ++k) {
        const Extended here = residual(piece, u, k);
        std::vector<Extended> beside = u;
        beside[k] += stride * unit(piece, k);
        const Extended move = stride * here / (residual(piece, beside, k) - here);
        u[k] -= move * unit(piece, k);
        last_move = std::max({last_move, move, -move});
      }
    }
    for (std::size_t k = 0; k < n_ - d_; ++k) {
      const Extended slack = noise * unit(piece, k);
      if (!(sides[k].lower() - slack <= u[k] && u[k] <= sides[k].upper() + slack)) return false;
    }
    return last_move <= noise;
  }

private:
  int whole(int most) { return static_cast<int>(random_() % (2U * most + 1)) - most; }

  template <class X>
  X height(std::size_t i, const std::vector<X>& z) const {
    const double* const c = &cubic_[3 * (i - d_)];
    return z[0] * (c[0] + z[d_ - 1] * (c[1] + c[2] * z[0]));
  }

  template <class X>
  std::vector<X> equations(const std::vector<X>& x) const {
    std::vector<X> z, f;
    for (std::size_t i = 0; i < n_; ++i) {
      X sum = x[i] / scales_[i];
      for (std::size_t j = 0; j < i; ++j) sum = sum + shear_[i * n_ + j] / scales_[j] * x[j];
      z.push_back(sum);
      if (i >= d_) f.push_back(z[i] - height(i, z));
    }
    return f;
  }

  Extended residual(const Parallelepiped<double>& piece, const std::vector<Extended>& u,
                    std::size_t k) const {
    std::vector<Extended> x(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) x[i] += piece.axis(i, j) * u[j];
      x[i] += piece.center(i);
    }
    return equations(x)[k];
  }

  /// The step along an axis that moves some variable by its scale.
  Extended unit(const Parallelepiped<double>& piece, std::size_t k) const {
    double most = 0;
    for (std::size_t i = 0; i < n_; ++i) {
      most = std::max(most, std::abs(piece.axis(i, k)) / scales_[i]);
    }
    return 1 / most;
  }

  std::mt19937 random_;
  std::size_t n_;
  std::size_t d_;
  std::vector<double> scales_;
  std::vector<double> shear_;  // M, of which the part below the diagonal is used
  std::vector<double> cubic_;
};

}  // namespace boxwood::test

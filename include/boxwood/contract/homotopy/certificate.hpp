// The proof that all complex roots of a system are known. It trusts nothing of how the points were
// found, and needs upward rounding.
//
// Fix any values of the coefficients. By Bézout's inequality, the set of complex solutions has at
// most D irreducible components, of whatever dimensions, where D is the product of the degrees or
// of upper bounds on them. A regular root is such a component. So if D disjoint boxes each hold a
// regular root, there is no other solution.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/contract/homotopy/complex.hpp"
#include "boxwood/contract/homotopy/system.hpp"

namespace boxwood::detail::homotopy {

using ComplexBox = std::vector<Rectangle>;

/// Krawczyk's test on a polydisc P with centre z and radii r.
///
/// Let C be any matrix, g(x) = x − C·f(x), and M ≥ |I − C·f′(x)| on P, entry by entry. P is convex,
/// so |g(x) − g(y)| ≤ M·|x − y| there. If |C·f(z)| + M·r < r, then g maps P into itself, and
/// contracts in the norm max |xᵢ| / rᵢ. So C·f′ is regular on P, as are both its factors, and the
/// fixed point of g is a regular root. It lies within M·r of g(z).
///
/// z, C and r are checked to be finite. Overflow then gives an infinite bound, which fails the
/// test.
class KrawczykTest {
public:
  explicit KrawczykTest(const System& system) : system_(system), n_(system.size()) {}

  /// A box that holds a regular root for all values of the coefficients, if the point is near one.
  std::optional<ComplexBox> enclose(Point z) {
    z.push_back({1});
    if (!std::ranges::all_of(z, is_finite) || !invert_jacobian(z)) return std::nullopt;
    ComplexBox centre(n_ + 1);
    std::ranges::transform(z, centre.begin(), rectangle_of);
    system_.values().enclose(centre, table_, values_);
    ComplexBox step(n_);
    std::vector<double> reach(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      step[i] = preconditioned(i, 0, 1);
      reach[i] = modulus_bound(step[i]);
    }
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      const std::vector<double> radii = inflated(reach);
      if (!std::ranges::all_of(radii, [](double r) { return r < infinity<double>; })) break;
      const std::vector<double> spread = spread_on(centre, radii);
      ComplexBox image(n_);
      bool is_inside = true;
      for (std::size_t i = 0; i < n_; ++i) {
        reach[i] = add_up(modulus_bound(step[i]), spread[i]);
        is_inside = is_inside && reach[i] < radii[i];
        image[i] = centre[i] + (square(spread[i]) - step[i]);
      }
      if (is_inside) return image;
    }
    return std::nullopt;
  }

  /// The work of a test that succeeds at once.
  std::size_t cost() const {
    return 1000 + 10 * n_ * n_ * n_ + 5 * (system_.values().cost() + system_.slopes().cost());
  }

private:
  static constexpr int most_attempts = 6;

  static Rectangle square(double radius) { return {K(-radius, radius), K(-radius, radius)}; }
  static double modulus_bound(Rectangle x) { return add_up(x.re.magnitude(), x.im.magnitude()); }

  /// A coordinate that is exact still needs room for what the others spread to it.
  static std::vector<double> inflated(std::vector<double> reach) {
    const double least = 1e-12 * std::ranges::max(reach) + 1e-100;
    for (double& r : reach) r = 1.5 * r + least;
    return reach;
  }

  bool invert_jacobian(const Point& z) {
    Point table;
    Point slopes;
    system_.slopes().approximate(z, table, slopes);
    LinearSolver solver(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) solver(i, j) = slopes[i * (n_ + 1) + j];
    }
    solver.factorise();
    inverse_.assign(n_ * n_, {});
    for (std::size_t j = 0; j < n_; ++j) {
      inverse_[j * n_ + j] = {1};
      solver.solve({&inverse_[j * n_], n_});
    }
    return std::ranges::all_of(inverse_, is_finite);
  }

  /// Row i of C times column j of `values_`, whose rows have so many entries.
  Rectangle preconditioned(std::size_t i, std::size_t j, std::size_t columns) const {
    Rectangle sum;
    for (std::size_t k = 0; k < n_; ++k) {
      const Complex c = inverse_[k * n_ + i];
      const Rectangle& x = values_[k * columns + j];
      sum = sum + Rectangle{c.re * x.re - c.im * x.im, c.re * x.im + c.im * x.re};
    }
    return sum;
  }

  /// An upper bound on M·r.
  std::vector<double> spread_on(ComplexBox box, const std::vector<double>& radii) {
    for (std::size_t i = 0; i < n_; ++i) box[i] = box[i] + square(radii[i]);
    system_.slopes().enclose(box, table_, values_);
    std::vector<double> spread(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < n_; ++j) {
        const Rectangle entry = Rectangle{K(i == j ? 1 : 0)} - preconditioned(i, j, n_ + 1);
        spread[i] = add_up(spread[i], mul_up(modulus_bound(entry), radii[j]));
      }
    }
    return spread;
  }

  const System& system_;
  std::size_t n_;
  Point inverse_;  // C, by columns
  std::vector<Rectangle> table_;
  std::vector<Rectangle> values_;
};

/// Disjoint boxes, each of which holds a regular root.
class Certificate {
public:
  /// The system must be laid out, and outlive it.
  explicit Certificate(const System& system) : test_(system) {
    for (const std::size_t degree : system.degrees()) {
      bezout_bound_ = mul_up(bezout_bound_, static_cast<double>(degree));
    }
  }

  /// Proves a root near the point, and returns the number of its box. That is an old one, if the
  /// new box would meet it. The coefficients are real, so the conjugate of a root is one too.
  std::optional<std::size_t> add(const Point& point) {
    std::optional<ComplexBox> box = test_.enclose(point);
    if (!box) return std::nullopt;
    const std::size_t number = insert(*box);
    for (Rectangle& side : *box) side.im = -side.im;
    insert(*box);
    return number;
  }

  /// Whether the boxes hold every complex solution.
  bool is_complete() const { return static_cast<double>(boxes_.size()) == bezout_bound_; }

  double bezout_bound() const { return bezout_bound_; }
  const std::vector<ComplexBox>& boxes() const { return boxes_; }
  std::size_t cost() const { return test_.cost(); }

private:
  /// The range of a linear function, whose weights need only be unrelated to the roots. If two
  /// boxes meet, so do their keys.
  static K key_of(const ComplexBox& box) {
    K key(0);
    for (const Rectangle& side : box) key = 0.7390851332 * key + side.re + 0.5671432904 * side.im;
    return key;
  }

  static bool meet(Rectangle a, Rectangle b) {
    const Rectangle difference = a - b;
    return difference.re.holds_zero() && difference.im.holds_zero();
  }

  std::size_t insert(const ComplexBox& box) {
    const K key = key_of(box);
    auto other = by_key_.lower_bound(sub_down(key.lower(), widest_key_));
    for (; other != by_key_.end() && other->first <= key.upper(); ++other) {
      if (std::ranges::equal(box, boxes_[other->second], meet)) return other->second;
    }
    widest_key_ = std::max(widest_key_, sub_up(key.upper(), key.lower()));
    by_key_.emplace(key.lower(), boxes_.size());
    boxes_.push_back(box);
    return boxes_.size() - 1;
  }

  KrawczykTest test_;
  double bezout_bound_ = 1;
  std::vector<ComplexBox> boxes_;
  std::multimap<double, std::size_t> by_key_;  // by its lower bound
  double widest_key_ = 0;
};

}  // namespace boxwood::detail::homotopy

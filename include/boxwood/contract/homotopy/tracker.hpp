// Follows one path of a homotopy, a step at a time. It proves nothing.
//
// A step is a Runge–Kutta prediction of order four and two Newton corrections. It stands if the
// first correction is small beside the move, and the second beside the first. Both are ratios, so
// they hold at any scale that the path passes through.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "boxwood/contract/homotopy/complex.hpp"
#include "boxwood/contract/homotopy/homotopy.hpp"

namespace boxwood::detail::homotopy {

class Tracker {
public:
  enum class State : std::uint8_t {
    moving,
    arrived,
    stalled,  ///< smaller steps from the start may do better
    singular  ///< it came ever nearer to the target, but could not land
  };

  explicit Tracker(const System& system) : homotopy_(system) {}

  /// The more `care`, from 0 up, the smaller the steps.
  void start(std::size_t path, int care) {
    z_ = homotopy_.start(path);
    chart_ = z_.size() - 1;
    s_ = 1;
    tolerance_ = std::ldexp(0.2, -4 * care);
    length_ = std::ldexp(0.05, -care);
    steps_left_ = 1000 << care;
    settle();
  }

  State step() {
    length_ = std::min(length_, s_);
    predict();
    const double error = correct() / tolerance_;
    if (error <= 1) {
      accept();
      length_ *= std::min(3.0, 0.75 / std::sqrt(std::sqrt(error)));
    } else {
      settle();
      length_ *= 0.5;
    }
    if (s_ == 0) return State::arrived;
    if (s_ < 1e-50) return State::singular;
    return --steps_left_ == 0 || length_ < 1e-14 * s_ ? State::stalled : State::moving;
  }

  /// The unknowns where it arrived, as accurate as Newton's method makes them.
  Point end() {
    for (double before = infinity<double>, size = settle(); size > 0 && size < before / 4;) {
      before = std::exchange(size, size < 1e-30 ? 0 : settle());
    }
    Point x(z_.begin(), z_.end() - 1);
    for (Complex& coordinate : x) coordinate = coordinate * inverse_of(z_.back());
    return x;
  }

  std::size_t work() const { return homotopy_.work(); }

private:
  static void add(Point& sum, double factor, const Point& term) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = sum[i] + factor * term[i];
  }

  /// One Newton step. Returns its size.
  double newton(Point& z, double s) {
    homotopy_.linearise(z, s, chart_);
    homotopy_.correction(change_);
    add(z, -1, change_);
    return size_of(change_);
  }

  /// Improves the point and its tangent where they are.
  double settle() {
    const double size = newton(z_, s_);
    homotopy_.tangent(tangent_);
    return size;
  }

  void predict() {
    change_ = tangent_;
    move_ = tangent_;
    for (const auto& [share, weight] : {std::pair{0.5, 2.0}, {0.5, 2.0}, {1.0, 1.0}}) {
      next_ = z_;
      add(next_, share * length_, change_);
      homotopy_.linearise(next_, s_ - share * length_, chart_);
      homotopy_.tangent(change_);
      add(move_, weight, change_);
    }
    next_ = z_;
    add(next_, length_ / 6, move_);
  }

  /// Returns the larger of the two ratios, or NaN.
  double correct() {
    const double move = length_ / 6 * size_of(move_);
    const double first = newton(next_, s_ - length_);
    const double second = newton(next_, s_ - length_);
    if (second < 1e-6 && homotopy_.is_noise(next_)) return 0;
    return std::max(second / first, first / move);
  }

  /// Goes on in the chart of the largest coordinate.
  void accept() {
    s_ -= length_;
    std::swap(z_, next_);
    homotopy_.tangent(tangent_);
    const auto largest =
        std::ranges::max_element(z_, {}, [](Complex x) { return x.re * x.re + x.im * x.im; });
    chart_ = static_cast<std::size_t>(largest - z_.begin());
    const Complex scale = inverse_of(*largest);
    const Complex growth = tangent_[chart_];
    for (std::size_t i = 0; i < z_.size(); ++i) {
      z_[i] = z_[i] * scale;
      tangent_[i] = (tangent_[i] - growth * z_[i]) * scale;
    }
  }

  Homotopy homotopy_;
  Point z_;
  Point tangent_;
  Point next_;
  Point move_;
  Point change_;
  std::size_t chart_ = 0;
  double s_ = 1;
  double length_ = 0;
  double tolerance_ = 0;
  int steps_left_ = 0;
};

}  // namespace boxwood::detail::homotopy

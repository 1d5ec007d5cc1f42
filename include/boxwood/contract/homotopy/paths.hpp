// Tracks every path of the homotopy, and hands their ends to the certificate.
//
// One end that is singular or at infinity dooms the proof. Neighbouring start points tend to end
// alike, so the paths are taken in a scattered order, which meets such an end early.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/contract/homotopy/certificate.hpp"
#include "boxwood/contract/homotopy/tracker.hpp"

namespace boxwood::detail::homotopy {

class Paths {
public:
  /// The system must be laid out, and outlive it.
  explicit Paths(const System& system)
      : tracker_(system),
        certificate_(system),
        care_(static_cast<std::size_t>(certificate_.bezout_bound())),
        stride_(care_.size() * 618 / 1000) {
    while (std::gcd(stride_, care_.size()) != 1) ++stride_;
  }

  const Certificate& certificate() const { return certificate_; }
  bool has_failed() const { return has_failed_; }

  /// Starts a path, or takes one step on it. Returns the work.
  std::size_t advance() {
    const std::size_t before = work();
    if (path_) {
      step();
    } else {
      start();
    }
    return work() - before;
  }

  std::size_t work_left() const {
    if (arrivals_ == 0) return 0;
    return work() / arrivals_ * (care_.size() - started_ + again_.size() + (path_ ? 1 : 0));
  }

private:
  static constexpr int most_care = 3;

  std::size_t work() const { return tracker_.work() + arrivals_ * certificate_.cost(); }

  void start() {
    if (!again_.empty()) {
      path_ = again_.back();
      again_.pop_back();
    } else if (started_ < care_.size()) {
      path_ = static_cast<std::size_t>(std::uint64_t{++started_} * stride_ % care_.size());
    } else {
      has_failed_ = true;
      return;
    }
    tracker_.start(*path_, care_[*path_]);
  }

  void step() {
    const Tracker::State state = tracker_.step();
    if (state == Tracker::State::moving) return;
    const std::size_t path = *std::exchange(path_, std::nullopt);
    if (state == Tracker::State::arrived) arrive(path);
    if (state == Tracker::State::stalled) repeat(path, 1);
    if (state == Tracker::State::singular) has_failed_ = true;
  }

  /// If two paths end at one root, either may have jumped to the other.
  void arrive(std::size_t path) {
    ++arrivals_;
    const std::optional<std::size_t> root = certificate_.add(tracker_.end());
    if (!root) return repeat(path, 1);
    path_to_.resize(certificate_.boxes().size());
    std::optional<std::size_t>& rival = path_to_[*root];
    if (rival) {
      repeat(path, most_care);
      repeat(*std::exchange(rival, std::nullopt), most_care);
    } else {
      rival = path;
    }
  }

  void repeat(std::size_t path, int most) {
    if (++care_[path] > most) has_failed_ = true;
    again_.push_back(path);
  }

  Tracker tracker_;
  Certificate certificate_;
  std::vector<std::uint8_t> care_;                   // for each path
  std::vector<std::optional<std::size_t>> path_to_;  // for each root
  std::vector<std::size_t> again_;
  std::optional<std::size_t> path_;
  std::size_t stride_;
  std::size_t started_ = 0;
  std::size_t arrivals_ = 0;
  bool has_failed_ = false;
};

}  // namespace boxwood::detail::homotopy

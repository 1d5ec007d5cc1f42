// The definitions of all_roots.hpp.
//
// A real solution of the tape's equations is a root of the expanded system, and so lies in one of
// the certificate's boxes, once it is scaled. That box then meets the real space.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/contract/homotopy/all_roots.hpp"
#include "boxwood/contract/homotopy/expander.hpp"
#include "boxwood/contract/homotopy/paths.hpp"
#include "boxwood/contract/homotopy/scaling.hpp"

namespace boxwood::detail {
namespace homotopy {

inline bool has_too_many_paths(const std::vector<Polynomial>& equations) {
  double paths = 1;
  for (const Polynomial& p : equations) paths *= static_cast<double>(degree_of(p));
  return paths > 0x1p17;
}

/// Whether the terms of highest degree all vanish on some axis. Its point at infinity is then a
/// root, which leaves too few finite ones. Few paths may lead there, so tracking is slow to find
/// it.
inline bool has_root_at_end_of_axis(const std::vector<Polynomial>& equations) {
  std::vector<bool> has_pure_power(equations.size());
  for (const Polynomial& p : equations) {
    const std::size_t degree = degree_of(p);
    for (Index j = 0; j < equations.size(); ++j) {
      const auto term = p.find(Monomial(degree, j));
      if (term != p.end() && !term->second.holds_zero()) has_pure_power[j] = true;
    }
  }
  return std::ranges::count(has_pure_power, false) > 0;
}

/// Each stage is a function that takes one short step, and names the next stage when it is done.
class RootFinder {
public:
  explicit RootFinder(const Tape& tape) : tape_(tape), expander_(std::in_place, tape) {}

  bool is_over() const { return stage_ == nullptr; }
  std::size_t work_left() const { return paths_ && !is_over() ? paths_->work_left() : 0; }
  std::optional<std::vector<Box<double>>>& boxes() { return boxes_; }

  void advance(std::size_t allowed) {
    for (work_ = 0; work_ < allowed && !is_over(); work_ += 10) (this->*stage_)();
  }

private:
  void stop() { stage_ = nullptr; }

  void expand() {
    if (expander_->has_failed()) return stop();
    if (!expander_->is_complete()) {
      work_ += expander_->advance();
      return;
    }
    equations_ = std::move(*expander_).square_system();
    expander_.reset();
    if (has_too_many_paths(equations_) || has_root_at_end_of_axis(equations_)) return stop();
    stage_ = &RootFinder::scale;
  }

  void scale() {
    scaling_.emplace(equations_);
    for (Polynomial& p : equations_) {
      scaling_->apply(p);
      work_ += 100 * p.size();
    }
    system_.emplace(std::move(equations_));
    stage_ = &RootFinder::lay_out;
  }

  void lay_out() {
    work_ += system_->advance();
    if (!system_->is_laid_out()) return;
    paths_.emplace(*system_);
    stage_ = &RootFinder::track;
  }

  void track() {
    work_ += paths_->advance();
    if (paths_->certificate().is_complete()) collect();
    if (boxes_ || paths_->has_failed()) stop();
  }

  void collect() {
    boxes_.emplace();
    const auto meets_reals = [](const Rectangle& side) { return side.im.holds_zero(); };
    for (const ComplexBox& root : paths_->certificate().boxes()) {
      if (std::ranges::all_of(root, meets_reals)) boxes_->push_back(real_part(root));
    }
  }

  Box<double> real_part(const ComplexBox& root) const {
    Box<double> box(tape_.variables.size());
    for (std::size_t i = 0, unknown = 0; i < box.size(); ++i) {
      if (is_fixed(tape_.variables[i])) {
        box[i] = from_kernel(enclosure_of(tape_.variables[i].domain));
      } else {
        box[i] = from_kernel(shifted(root[unknown].re, scaling_->exponent(unknown)));
        ++unknown;
      }
    }
    return box;
  }

  const Tape& tape_;
  void (RootFinder::*stage_)() = &RootFinder::expand;
  std::size_t work_ = 0;
  std::optional<Expander> expander_;
  std::vector<Polynomial> equations_;
  std::optional<Scaling> scaling_;
  std::optional<System> system_;
  std::optional<Paths> paths_;
  std::optional<std::vector<Box<double>>> boxes_;
};

}  // namespace homotopy

BOXWOOD_API void AllRoots::advance(std::size_t work) {
  if (is_over_) return;
  if (!finder_) finder_ = std::make_shared<homotopy::RootFinder>(*tape_);
  finder_->advance(work);
  work_left_ = finder_->work_left();
  if (!finder_->is_over()) return;
  is_over_ = true;
  boxes_ = std::move(finder_->boxes());
  finder_.reset();
}

}  // namespace boxwood::detail

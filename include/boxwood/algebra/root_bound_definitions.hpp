// The definitions of root_bound.hpp.
//
// If the equations have finitely many complex roots, their Gröbner basis leaves finitely many
// monomials that it cannot reduce. So a high power of each unknown reduces to terms of lower
// degree, which is what Dominance needs. The higher the powers, the nearer its bound comes to the
// largest root. The proof rests only on each polynomial being an exact combination of the
// equations: not on the rehearsal, nor on the basis being complete.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/algebra/groebner/dominance.hpp"
#include "boxwood/algebra/groebner/rehearsal.hpp"
#include "boxwood/algebra/groebner/system.hpp"
#include "boxwood/algebra/root_bound.hpp"

namespace boxwood::detail {
namespace exact {

/// Each stage is a function that takes one short step, and names the next stage when it is done.
class BoundFinder {
public:
  BoundFinder(const Problem& problem, bool takes_exponentials)
      : variables_(problem.variables().size()),
        builder_(std::in_place, problem, takes_exponentials) {}

  bool has_exponentials() const { return has_exponentials_; }
  bool is_over() const { return stage_ == nullptr || basis_.is_too_large(); }
  const std::optional<Box<long double>>& box() const { return box_; }

  void advance(std::size_t allowed) {
    for (work_ = 0; work_ < allowed && !is_over(); work_ += 10) (this->*stage_)();
  }

private:
  static constexpr unsigned most_margin = 32;

  void give_up() { stage_ = nullptr; }

  void build() {
    has_exponentials_ = builder_->has_exponentials();
    if (builder_->has_failed()) return give_up();
    if (!builder_->is_complete()) return builder_->advance(work_);
    PolynomialSystem system = builder_->system();
    builder_.reset();
    if (system.equations.empty()) return give_up();
    unknowns_ = std::move(system.unknowns);
    exponentials_ = std::move(system.exponentials);
    rehearsal_.emplace(system.equations);
    basis_ = Basis(std::move(system.equations));
    stage_ = &BoundFinder::rehearse;
  }

  void rehearse() {
    if (rehearsal_->has_failed()) return give_up();
    if (!rehearsal_->is_complete()) return rehearsal_->advance(work_);
    for (std::size_t i = 0; i < unknowns_.size(); ++i) {
      const std::optional<std::size_t> member = rehearsal_->member_for(i);
      if (!member) return give_up();
      power_members_.push_back(*member);
    }
    steps_ = rehearsal_->steps();
    rehearsal_.reset();
    stage_ = &BoundFinder::perform;
  }

  /// The same steps on whole numbers. They have the same leaders, unless the prime was unlucky.
  void perform() {
    if (next_ == steps_.size()) {
      for (const std::size_t i : power_members_) powers_.push_back(basis_[i]);
      next_ = 0;
      stage_ = powers_.empty() ? nullptr : &BoundFinder::raise;
      return;
    }
    const auto& [task, leader] = steps_[next_];
    if (!basis_.is_busy()) return basis_.start(task, work_);
    if (basis_.reduce(work_)) return;
    if (!basis_.finish(work_) || basis_.leader(next_) != leader) return give_up();
    ++next_;
    if (leader.degree() > 0) return;
    box_.emplace(variables_, Interval<long double>::empty());
    stage_ = nullptr;
  }

  /// Multiplies each power by its unknown until its degree exceeds that of its tail by the margin.
  void raise() {
    if (next_ == powers_.size()) {
      dominance_.emplace(powers_);
      stage_ = &BoundFinder::bound;
      return;
    }
    PackedPolynomial<Integer>& power = powers_[next_];
    if (basis_.is_busy()) {
      if (!basis_.reduce(work_)) power = basis_.take(work_);
    } else if (power.size() == 1 || power[0].key.degree() >= power[1].key.degree() + margin_) {
      ++next_;
    } else if (power[0].key.degree() < Exponents::most_degree) {
      basis_.start(power, Exponents(next_, 1), 1, work_);
    } else {
      give_up();
    }
  }

  /// Doubling the margin about halves the logarithm of the excess. So once that gains no more than
  /// a factor of two, no more is left to gain.
  void bound() {
    if (!dominance_->is_proved()) return dominance_->advance(work_);
    bool has_gained = !box_;
    if (!box_) box_.emplace(variables_);
    for (std::size_t i = 0; i < unknowns_.size(); ++i) {
      if (unknowns_[i] >= variables_) continue;
      Interval<long double>& side = (*box_)[unknowns_[i]];
      const Interval<long double> found = times_power_of_two({-1, 1}, dominance_->twos()[i]);
      has_gained = has_gained || !(2 * found).contains(side);
      side = intersect(side, found);
    }
    for (const auto& [unknown, variable, rate] : exponentials_) {
      const Interval<long double> ln_2(0.693L, 0.694L);
      const long double most = (ln_2 * dominance_->twos()[unknown]).upper();
      Interval<long double>& side = (*box_)[variable];
      side = intersect(side, Interval(-infinity<long double>, most) / rate);
    }
    margin_ *= 2;
    next_ = 0;
    stage_ = has_gained && margin_ <= most_margin ? &BoundFinder::raise : nullptr;
  }

  void (BoundFinder::*stage_)() = &BoundFinder::build;
  std::size_t work_ = 0;
  std::size_t variables_;
  std::optional<SystemBuilder> builder_;
  std::vector<std::size_t> unknowns_;
  std::vector<Exponential> exponentials_;
  bool has_exponentials_ = false;
  std::optional<Rehearsal> rehearsal_;
  std::vector<Rehearsal::Step> steps_;
  std::vector<std::size_t> power_members_;
  Basis<Integer> basis_;
  std::vector<PackedPolynomial<Integer>> powers_;  // the leader of each is a power of its unknown
  std::size_t next_ = 0;                           // step or power
  unsigned margin_ = 2;
  std::optional<Dominance> dominance_;
  std::optional<Box<long double>> box_;
};

}  // namespace exact

BOXWOOD_API void RootBound::advance(std::size_t work) {
  if (is_over_) return;
  const UpwardRounding<long double> rounding;
  if (!finder_) finder_ = std::make_shared<exact::BoundFinder>(*problem_, true);
  // An exception may leave a polynomial half combined, so nothing must go on from there.
  std::shared_ptr<exact::BoundFinder> finder = std::move(finder_);
  is_over_ = true;
  finder->advance(work);
  // The equations without exponentials may yet bound their own variables.
  if (finder->is_over() && !finder->box() && finder->has_exponentials()) {
    finder = std::make_shared<exact::BoundFinder>(*problem_, false);
  }
  if (finder->is_over()) {
    box_ = finder->box();
  } else {
    finder_ = std::move(finder);
    is_over_ = false;
  }
}

}  // namespace boxwood::detail

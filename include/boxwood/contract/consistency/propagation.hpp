// The queue behind hull and box consistency: revise each constraint, and then again those whose
// variables have shrunk, until none has. Discrete variables are rounded inward on the way.
#pragma once

#include <algorithm>
#include <boost/circular_buffer.hpp>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "boxwood/contract/common/narrowing.hpp"

namespace boxwood::detail {

template <Scalar T>
class Propagation {
  using K = FastestKernel<T>;

public:
  /// A variable has shrunk once it is under `ratio` times its former width.
  Propagation(Workspace<T>& workspace, double ratio)
      : workspace_(&workspace),
        ratio_(ratio),
        queue_(workspace.tape().constraints.size()),
        queued_(queue_.capacity()),
        queued_at_(workspace.domain().size()) {}

  /// `revise` narrows the evaluator's box by one constraint, and says whether anything is left.
  template <std::predicate<Index> Revise>
  Verdict run(Box<T>& box, const Hints<T>& hints, Revise revise) {
    const UpwardRounding<T> rounding;
    const Tape& tape = workspace_->tape();
    Evaluator<K>& evaluator = workspace_->evaluator();
    const bool has_discrete = !workspace_->discrete().empty();
    evaluator.load(box);
    for (Index i = 0; i < box.size(); ++i) queued_at_[i] = evaluator.variable(i);
    queue_.clear();
    if (hints.running) {
      // A constraint that seems to be queued already is never queued.
      std::fill(queued_.begin(), queued_.end(), true);
      for (const Index c : *hints.running) enqueue(c);
    } else {
      for (Index c = 0; c < tape.constraints.size(); ++c) enqueue(c);
    }

    while (!queue_.empty() && !workspace_->poll()) {
      const Index constraint = queue_.front();
      queue_.pop_front();
      queued_[constraint] = false;
      if (!revise(constraint)) return Verdict::empty;
      if (has_discrete && !round_inward(constraint)) return Verdict::empty;

      for (const Index i : evaluator.variables_of(constraint)) {
        if (!has_shrunk_since(i, evaluator.variable(i))) continue;
        queued_at_[i] = evaluator.variable(i);
        for (const Index other : tape.variables[i].constraints) {
          if (!queued_[other] && other != constraint) enqueue(other);
        }
      }
    }
    evaluator.store(box);
    return Verdict::unknown;
  }

private:
  /// Without this floor, a side that closes in on zero would shrink all the way to the subnormals.
  static constexpr T negligible = 0x1p-20;

  [[gnu::noinline]] bool round_inward(Index constraint) {
    return std::ranges::all_of(workspace_->evaluator().variables_of(constraint), [&](Index i) {
      return !workspace_->discrete().has(i) ||
             workspace_->discrete().narrow(i, workspace_->evaluator().variable(i));
    });
  }

  bool has_shrunk_since(Index variable, K side) const {
    const K& known = queued_at_[variable];
    return has_shrunk(known, side, ratio_) &&
           rough_width(known) >= negligible * workspace_->precision(variable);
  }

  void enqueue(Index constraint) {
    queue_.push_back(constraint);
    queued_[constraint] = true;
  }

  Workspace<T>* workspace_;
  double ratio_;
  boost::circular_buffer<Index> queue_;
  std::vector<std::uint8_t> queued_;
  std::vector<K> queued_at_;  // each variable, as it was when its constraints were last queued
};

}  // namespace boxwood::detail

// HC4: hull consistency by forward and backward sweeps, with a queue of the constraints whose
// variables have shrunk (Benhamou, Goualard, Granvilliers and Puget, 1999).
#pragma once

#include <boost/circular_buffer.hpp>
#include <cstdint>
#include <vector>

#include "boxwood/contract/contractor.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class Hc4State {
  using K = FastestKernel<T>;

public:
  Hc4State(Workspace<T>& workspace, double ratio)
      : workspace_(&workspace),
        ratio_(ratio),
        queue_(workspace.engine().tape->constraints.size()),
        queued_(queue_.capacity()),
        announced_(workspace.domain().size()) {}

  Verdict contract(Box<T>& box) {
    const Tape& tape = *workspace_->engine().tape;
    Evaluator<K>& evaluator = workspace_->engine().evaluator;
    evaluator.load(box);
    for (Index i = 0; i < box.size(); ++i) announced_[i] = evaluator.variable(i);
    queue_.clear();
    for (Index c = 0; c < tape.constraints.size(); ++c) enqueue(c);

    for (std::size_t revised = 1; !queue_.empty(); ++revised) {
      if (revised % revisions_between_polls == 0 && workspace_->should_stop()) break;
      const Index constraint = queue_.front();
      queue_.pop_front();
      queued_[constraint] = false;
      if (!evaluator.revise(constraint)) return Verdict::empty;

      for (const Index i : evaluator.variables_of(constraint)) {
        if (!has_shrunk(announced_[i], evaluator.variable(i), ratio_)) continue;
        if (announced_[i].upper() - announced_[i].lower() < negligible * workspace_->precision(i))
          continue;
        announced_[i] = evaluator.variable(i);
        for (const Index other : tape.variables[i].constraints) {
          if (!queued_[other] && other != constraint) enqueue(other);
        }
      }
    }
    evaluator.store(box);
    return Verdict::unknown;
  }

private:
  static constexpr std::size_t revisions_between_polls = 1024;
  /// Without this floor, a side that closes in on zero would shrink all the way to the subnormals.
  static constexpr T negligible = 0x1p-20;

  void enqueue(Index constraint) {
    queue_.push_back(constraint);
    queued_[constraint] = true;
  }

  Workspace<T>* workspace_;
  double ratio_;
  boost::circular_buffer<Index> queue_;
  std::vector<std::uint8_t> queued_;
  std::vector<K> announced_;  // each variable, as it was when its constraints were last queued
};

}  // namespace detail

struct Hc4 {
  /// A variable's constraints are revised again once it is under this share of its former width.
  double ratio = 0.9;

  template <Scalar T>
  detail::Hc4State<T> start(Workspace<T>& workspace) const {
    detail::require_ratio(ratio, "the ratio of Hc4");
    return {workspace, ratio};
  }
};

}  // namespace boxwood

// LinearRelaxation: encloses the solutions of a box in a polytope, and narrows the box to its hull.
//
// It sees what the constraints imply together, where HC4 and shaving see one at a time, and near a
// regular root it converges quadratically. It computes in doubles, whatever the scalar. It leaves
// out compound constraints, those with a conditional, and systems too large for a dense tableau.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/contract/common/gain.hpp"
#include "boxwood/contract/linear/relaxer.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class LinearRelaxationState : public BuiltIn {
  using K = FastestKernel<double>;

public:
  LinearRelaxationState(Workspace<T>& workspace, bool is_adaptive, std::size_t pivots)
      : workspace_(&workspace),
        is_adaptive_(is_adaptive),
        pivots_(pivots),
        evaluator_(workspace.tape()),
        sides_(workspace.domain().size()),
        before_(workspace.domain()) {}

  Verdict contract(Box<T>& box, const Hints<T>& hints = {}) {
    const UpwardRounding<T> rounding;
    const Block& block = hints.focus ? *hints.focus : workspace_->whole_system();
    Part& part = part_for(block);
    if (is_adaptive_ && !part.budget.is_due(workspace_->effort())) return Verdict::unknown;
    if (!std::exchange(part.is_built, true))
      part.relaxer = make_relaxer(workspace_->tape(), block, pivots_, workspace_->alarm());
    if (!part.relaxer) return Verdict::unknown;

    before_ = box;
    to_doubles(box, std::span(sides_));
    std::size_t work = 0;
    const bool is_feasible = part.relaxer->narrow(sides_, evaluator_, workspace_->alarm(), work) &&
                             narrow_to<T>(box, sides_);
    workspace_->effort().work += work;
    part.budget.charge(workspace_->effort(), work,
                       is_feasible ? bits_gained(before_, box, *workspace_) : refutation_bits);
    if (!is_feasible) return Verdict::empty;
    return converges(box) ? Verdict::near_root : Verdict::unknown;
  }

private:
  /// A block is relaxed only once it is first worth it, which spares easy systems the cost.
  struct Part {
    WorkBudget budget;
    std::unique_ptr<Relaxer> relaxer{};
    bool is_built = false;
  };

  Part& part_for(const Block& block) {
    if (parts_.size() <= block.number) parts_.resize(block.number + 1);
    std::optional<Part>& part = parts_[block.number];
    if (part) return *part;
    const double cost = likely_cost(workspace_->tape(), block);
    return part.emplace(Part{WorkBudget({.share_of_node = 0.5, .most_backoff = 16}, cost)});
  }

  /// Whether each side has shrunk eightfold, or need not.
  bool converges(const Box<T>& box) const {
    for (std::size_t i = 0; i < box.size(); ++i) {
      const bool is_thin = rough_width(box[i]) <= workspace_->precision(i);
      if (!is_thin && !has_shrunk(before_[i], box[i], 0.125)) return false;
    }
    return true;
  }

  Workspace<T>* workspace_;
  bool is_adaptive_;
  std::size_t pivots_;
  Evaluator<K> evaluator_;
  std::vector<std::optional<Part>> parts_;  // by the number of their block
  std::vector<K> sides_;
  Box<T> before_;
};

}  // namespace detail

struct LinearRelaxation {
  /// Runs only while that pays, and otherwise now and then.
  bool adaptive = true;
  /// The most simplex steps for one bound. The first few gain nearly all that there is.
  std::size_t pivots = 2;

  template <Scalar T>
  detail::LinearRelaxationState<T> start(Workspace<T>& workspace) const {
    return {workspace, adaptive, pivots};
  }

  friend bool reads_workspace(const LinearRelaxation& /*contractor*/) { return true; }
};

}  // namespace boxwood

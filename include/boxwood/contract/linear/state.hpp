// The run state of LinearRelaxation.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/contract/common/gain.hpp"
#include "boxwood/contract/common/on_lanes.hpp"
#include "boxwood/contract/linear/linearisation.hpp"
#include "boxwood/contract/linear_relaxation.hpp"

namespace boxwood::detail {

/// About the work of making a relaxer and running it once. Each product makes a column, and each
/// function a row too. Slots are numbered in the order of their first use.
inline double likely_cost(const Tape& tape, const Block& block) {
  auto rows = static_cast<double>(block.constraints.size());
  auto columns = static_cast<double>(block.variables.size());
  Index last = 0;
  for (const Index c : block.constraints) {
    for (const Instruction& in : tape.constraints[c].program.instructions) {
      if (in.result <= last || in.operation == Operation::sum) continue;
      last = in.result;
      ++columns;
      if (!is_polynomial(in)) ++rows;
    }
  }
  return columns * (static_cast<double>(block.variables.size()) * rows / 2 + 1000);
}

/// Null if the tableau would be too large, or at an alarm.
inline std::unique_ptr<Relaxer> relaxer_for(const Tape& tape, const Block& block,
                                            std::size_t pivots, const Alarm& alarm) {
  constexpr std::size_t most_entries = std::size_t{1} << 20;
  constexpr std::size_t most_cost = std::size_t{1} << 20;
  std::vector<Index> constraints;
  std::size_t cost = 0;
  for (const Index c : block.constraints) {
    if (!tape.constraints[c].is_straight()) continue;
    constraints.push_back(c);
    cost += tape.constraints[c].program.cost;
  }
  if (cost > most_cost || constraints.size() * block.variables.size() > most_entries) return {};
  std::vector<LiftedRow> rows = Lifting(tape, constraints, alarm).rows;
  if (alarm.is_due() || rows.size() * rows.size() > 4 * most_entries) return {};
  Linearisation linearisation(tape, constraints, std::move(rows));
  if (linearisation.rows() * linearisation.columns() > most_entries) return {};
  return on_chosen_lanes(
      [&]<Registers R>() { return make_relaxer<R>(std::move(linearisation), block, pivots); });
}

template <Scalar T>
class LinearRelaxationState final : public ContractorState<T> {
  using K = FastestKernel<double>;

public:
  LinearRelaxationState(const LinearRelaxation& settings, Workspace<T>& workspace)
      : workspace_(&workspace),
        is_adaptive_(settings.adaptive),
        pivots_(settings.pivots),
        evaluator_(workspace.tape()),
        sides_(workspace.domain().size()),
        before_(workspace.domain()) {}

  Verdict contract(Box<T>& box, const Hints<T>& hints) override {
    const UpwardRounding<T> rounding;
    const Block& block = hints.focus ? *hints.focus : workspace_->whole_system();
    Part& part = part_for(block);
    if (is_adaptive_ && !part.budget.is_due(workspace_->effort())) return Verdict::unknown;
    if (!std::exchange(part.is_built, true))
      part.relaxer = relaxer_for(workspace_->tape(), block, pivots_, workspace_->alarm());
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

}  // namespace boxwood::detail

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/linear/relaxer.hpp"
#endif

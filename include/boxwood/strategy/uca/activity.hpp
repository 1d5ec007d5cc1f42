// Which variables matter in a node. A variable is running if it occurs in a running constraint, and
// active if it may also still be split (Definition 4.2). Discrete variables are fixed beforehand,
// and are never active.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "boxwood/search/split/candidate_finder.hpp"
#include "boxwood/strategy/uca/node.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

template <Scalar T>
class Activity {
public:
  explicit Activity(Workspace<T>& workspace)
      : workspace_(&workspace), uses_(workspace.domain().size()) {
    active_.reserve(uses_.size());
  }

  /// Finds the running and the common variables, which is all that choosing a cut needs.
  void count_uses(const UcaNode<T>& node) {
    const Tape& tape = workspace_->tape();
    constraints_ = node.running.size();
    least_arity_ = uses_.size();
    std::fill(uses_.begin(), uses_.end(), 0);
    for (const Index c : node.running) {
      const std::vector<Index>& variables = tape.constraints[c].program.variables;
      least_arity_ = std::min(least_arity_, variables.size());
      for (const Index i : variables) ++uses_[i];
    }
  }

  /// The same, and finds the active variables and the volumes.
  void survey(const UcaNode<T>& node) {
    const Tape& tape = workspace_->tape();
    count_uses(node);
    active_.clear();
    active_cells_ = running_cells_ = cells_ = 1;
    for (std::size_t i = 0; i < uses_.size(); ++i) {
      if (tape.variables[i].is_discrete) continue;
      const Interval<T>& side = node.domain[i];
      const T cells = rough_width(side) / workspace_->precision(i, side);
      cells_ *= cells;
      if (!is_running(i)) continue;
      running_cells_ *= cells;
      if (tape.variables[i].splitting == Splitting::never ||
          !is_splittable(side, workspace_->precision(i, side)))
        continue;
      active_.push_back(i);
      active_cells_ *= cells;
    }
  }

  /// In ascending order.
  Candidates active() const { return active_; }
  bool is_active(std::size_t i) const {
    return std::binary_search(active_.begin(), active_.end(), i);
  }
  bool is_running(std::size_t i) const { return uses_[i] > 0; }

  /// Whether every running constraint has it.
  bool is_common(std::size_t i) const { return uses_[i] == constraints_; }
  bool has_common_active() const {
    return std::any_of(active_.begin(), active_.end(),
                       [this](std::size_t i) { return is_common(i); });
  }

  std::size_t constraints() const { return constraints_; }
  /// The fewest variables that a running constraint has.
  std::size_t least_arity() const { return least_arity_; }

  /// The volume in cells of the precision: over the active variables, the running ones, and all.
  T active_cells() const { return active_cells_; }
  T running_cells() const { return running_cells_; }
  T cells() const { return cells_; }

private:
  Workspace<T>* workspace_;
  std::vector<std::size_t> uses_;  // how many running constraints have each variable
  std::vector<std::size_t> active_;
  std::size_t constraints_ = 0;
  std::size_t least_arity_ = 0;
  T active_cells_ = 1;
  T running_cells_ = 1;
  T cells_ = 1;
};

}  // namespace boxwood::detail

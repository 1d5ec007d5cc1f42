// Interval Gaussian elimination on a sparse square system, without preconditioning.
//
// If no pivot holds zero, every matrix in J is regular, and the result holds each solution d of
// S·d = −f(c) with S in J. On a band this takes linear time. It is sharp for M-matrices, and good
// where the diagonal dominates, but may overestimate without bound. It needs upward rounding.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "boxwood/contract/newton/jacobian.hpp"

namespace boxwood::detail {

template <Scalar T>
class SparseElimination {
  using K = FastestKernel<T>;
  using Entry = typename Jacobian<T>::Entry;

public:
  explicit SparseElimination(std::size_t size)
      : pivots_(size), step_of_(size), row_(size), is_in_row_(size), solution_(size) {}

  /// Whether it once gave up because the rows filled in.
  bool is_too_dense() const { return is_too_dense_; }
  std::size_t work() const { return 8 * updates_; }

  /// Takes the slopes and residuals, and says whether it has a solution.
  bool solve(const Jacobian<T>& jacobian) {
    std::fill(step_of_.begin(), step_of_.end(), no_index);
    upper_.clear();
    updates_ = 0;
    for (Index step = 0; step < pivots_.size(); ++step) {
      for (const auto& [slope, variable] : jacobian.row(step)) add(variable, slope);
      if (!keep_row(step, reduce(-jacobian.residual(step)))) return false;
      is_too_dense_ = updates_ > most_growth * jacobian.entries();
      if (is_too_dense_) return false;
    }
    for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
      K rest = pivot->target;
      for (const auto& [slope, variable] : others(*pivot))
        rest = rest - slope * solution_[variable];
      solution_[pivot->entry.variable] = rest / pivot->entry.slope;
    }
    return true;
  }

  K solution(std::size_t variable) const { return solution_[variable]; }

private:
  static constexpr std::size_t most_growth = 16;

  /// A finished row: its pivot, where its other entries are, and its right side.
  struct Pivot {
    Entry entry;
    std::size_t first;
    std::size_t end;
    K target;
  };

  std::span<const Entry> others(const Pivot& pivot) const {
    return {upper_.data() + pivot.first, upper_.data() + pivot.end};
  }

  void add(Index variable, K slope) {
    ++updates_;
    if (is_in_row_[variable]) {
      row_[variable] = row_[variable] + slope;
      return;
    }
    row_[variable] = slope;
    is_in_row_[variable] = true;
    if (step_of_[variable] == no_index) return free_.push_back(variable);
    due_.push_back(step_of_[variable]);
    std::ranges::push_heap(due_, std::greater{});
  }

  /// Eliminates the pivots of earlier rows, earliest first, since a row holds only later ones.
  K reduce(K target) {
    while (!due_.empty()) {
      std::ranges::pop_heap(due_, std::greater{});
      const Pivot& pivot = pivots_[due_.back()];
      due_.pop_back();
      is_in_row_[pivot.entry.variable] = false;
      const K factor = -row_[pivot.entry.variable] / pivot.entry.slope;
      for (const auto& [slope, variable] : others(pivot)) add(variable, factor * slope);
      target = target + factor * pivot.target;
    }
    return target;
  }

  /// Returns false if each entry that is left holds zero.
  bool keep_row(Index step, K target) {
    Pivot pivot{{K(0), 0}, upper_.size(), 0, target};
    for (const Index variable : free_) {
      is_in_row_[variable] = false;
      if (row_[variable].mignitude() > pivot.entry.slope.mignitude()) {
        pivot.entry = {row_[variable], variable};
      }
    }
    for (const Index variable : free_) {
      if (variable != pivot.entry.variable) upper_.push_back({row_[variable], variable});
    }
    free_.clear();
    pivot.end = upper_.size();
    pivots_[step] = pivot;
    step_of_[pivot.entry.variable] = step;
    return !pivot.entry.slope.contains(0);
  }

  std::vector<Pivot> pivots_;
  std::vector<Entry> upper_;
  std::vector<Index> step_of_;  // each variable that is a pivot already
  // The row being reduced, its variables that are no pivots, and the steps of those that are.
  std::vector<K> row_;
  std::vector<bool> is_in_row_;
  std::vector<Index> free_;
  std::vector<Index> due_;
  std::vector<K> solution_;
  std::size_t updates_ = 0;
  bool is_too_dense_ = false;
};

}  // namespace boxwood::detail

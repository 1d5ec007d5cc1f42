// One step of the preconditioned Hansen–Sengupta operator, on the equations f(x) = 0 and a box.
//
// Let f be continuous on the box X, c a point of X, and J an enclosure of f's slopes there. Each
// root x then has f(c) + S (x − c) = 0 for some S in J. For any matrix C, the step is a
// Gauss–Seidel sweep for the equations C f, with A = C J and b = C f(c). Variables that are not
// among the unknowns are parameters.
//
// A large, sparse system is first tried by elimination, which needs no dense C.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/contract/newton/gauss_seidel.hpp"
#include "boxwood/contract/newton/jacobian.hpp"
#include "boxwood/contract/newton/preconditioner.hpp"
#include "boxwood/contract/newton/sparse_elimination.hpp"
#include "boxwood/tape/compiled_problem.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

/// The variables to solve for: the real ones. Those whose domain is a point are left out, unless
/// the system is square with them in.
template <Scalar T>
std::vector<Index> unknowns_of(Workspace<T>& workspace, std::size_t equations) {
  const Box<T>& domain = workspace.domain();
  const DiscreteVariables<T>& discrete = workspace.discrete();
  const bool is_square = equations + discrete.indices().size() == domain.size();
  std::vector<Index> unknowns;
  for (Index i = 0; i < domain.size(); ++i) {
    if (!discrete.has(i) && (is_square || !domain[i].is_point())) unknowns.push_back(i);
  }
  return unknowns;
}

/// Whether a step goes on to the dense preconditioner where sparse elimination fails.
enum class DenseFallback : std::uint8_t { no, yes };

template <Scalar T>
class NewtonStep {
  using K = FastestKernel<T>;

public:
  /// The preconditioner is dense, so larger systems are left to elimination.
  static constexpr std::size_t most_entries = std::size_t{1} << 24;

  /// For the problem's equations, and those that its compound constraints impose.
  explicit NewtonStep(Workspace<T>& workspace, std::span<const Index> imposed = {})
      : NewtonStep(workspace, imposed,
                   unknowns_of(workspace, workspace.tape().equations.size() + imposed.size())) {}

  NewtonStep(Workspace<T>& workspace, std::span<const Index> imposed, std::vector<Index> unknowns)
      : workspace_(&workspace),
        jacobian_(workspace, imposed),
        unknowns_(std::move(unknowns)),
        columns_(workspace.domain().size(), no_index),
        preconditioner_(jacobian_.equations(), fits_densely() ? unknowns_.size() : 0),
        sweep_(workspace.domain()),
        row_(columns_.size()) {
    for (Index k = 0; k < unknowns_.size(); ++k) columns_[unknowns_[k]] = k;
    const std::size_t size = columns_.size();
    if (is_square() && unknowns_.size() == size &&
        jacobian_.entries() * least_sparsity <= size * size) {
      elimination_.emplace(size);
    }
  }

  bool applies() const {
    return !unknowns_.empty() && jacobian_.equations() >= unknowns_.size() &&
           (elimination_ || fits_densely());
  }
  bool is_square() const { return jacobian_.equations() == unknowns_.size(); }
  std::span<const Index> equations() const { return jacobian_.numbers(); }
  std::span<const Index> unknowns() const { return unknowns_; }

  /// Replaces the unknowns by as many others.
  void solve_for(std::span<const Index> unknowns) {
    for (const Index i : unknowns_) columns_[i] = no_index;
    for (Index k = 0; k < unknowns_.size(); ++k) columns_[unknowns_[k] = unknowns[k]] = k;
  }

  NewtonOutcome operator()(Box<T>& box, DenseFallback fallback = DenseFallback::yes) {
    if (!applies() || !box.is_bounded() || should_stop()) return NewtonOutcome::unusable;
    if (!linearise(box)) return NewtonOutcome::unusable;
    if (elimination_ && !elimination_->is_too_dense()) {
      const bool is_final = fallback == DenseFallback::no || !fits_densely();
      const bool is_solved = elimination_->solve(jacobian_);
      workspace_->effort().work += elimination_->work();
      if (is_solved && (is_final || is_elimination_sharp(box))) return take_eliminated_step(box);
      if (is_final) return NewtonOutcome::unusable;
    }
    return fits_densely() && precondition() ? sweep(box) : NewtonOutcome::unusable;
  }

  /// The last step's image of each unknown, not cut to the box. It holds every root of the box.
  const Box<T>& image() const { return sweep_.image(); }

private:
  static constexpr std::size_t least_sparsity = 12;

  /// Short steps go on after a stop, when they are needed to merge the roots of several threads.
  bool should_stop() const { return is_long_ && workspace_->should_stop(); }

  bool fits_densely() const { return jacobian_.equations() * unknowns_.size() <= most_entries; }

  /// Computes J, c and f(c).
  bool linearise(const Box<T>& box) {
    if (!jacobian_.enclose(box)) return false;
    for (std::size_t i = 0; i < box.size(); ++i) sweep_.centre_on(i, box[i], box[i].midpoint());
    return jacobian_.evaluate(sweep_.centre());
  }

  /// Whether the step is thinner than the box, or as thin as rounding lets any step be.
  bool is_elimination_sharp(const Box<T>& box) const {
    return std::ranges::all_of(unknowns_, [&](Index i) {
      const K step = elimination_->solution(i);
      const T width = rough_width(box[i]);
      return rough_width(step) < std::max(width, 0x1p10 * epsilon<T> * box[i].magnitude());
    });
  }

  NewtonOutcome take_eliminated_step(Box<T>& box) {
    NewtonOutcome outcome = NewtonOutcome::included;
    for (const Index i : unknowns_) {
      outcome = std::min(outcome, sweep_.take_step(i, elimination_->solution(i), box));
    }
    return outcome;
  }

  /// Computes C.
  bool precondition() {
    const std::size_t size = unknowns_.size();
    workspace_->effort().work +=
        size * (jacobian_.equations() * (size / 8 + 8) + 2 * jacobian_.entries());
    auto& midpoints = preconditioner_.reset();
    for (Index e = 0; e < jacobian_.equations(); ++e) {
      for (const auto& [slope, variable] : jacobian_.row(e)) {
        if (columns_[variable] == no_index) continue;
        if (!slope.is_bounded()) return false;
        midpoints(e, columns_[variable]) = slope.midpoint();
      }
    }
    return preconditioner_.invert(workspace_->alarm());
  }

  NewtonOutcome sweep(Box<T>& box) {
    NewtonOutcome outcome = NewtonOutcome::included;
    for (std::size_t k = 0; k < unknowns_.size() && outcome != NewtonOutcome::empty; ++k) {
      if (should_stop()) return NewtonOutcome::unusable;
      const K residual = precondition_row(k);
      outcome = std::min(outcome, sweep_.solve(unknowns_[k], row_, residual, box));
    }
    return outcome;
  }

  /// Forms row k of A in `row_`, and returns b_k.
  K precondition_row(std::size_t k) {
    K* const row = row_.data();
    std::fill(row_.begin(), row_.end(), K(0));
    K residual(0);
    for (std::size_t j = 0; j < unknowns_.size(); ++j) {
      const T weight = preconditioner_.weight(k, j);
      if (weight == 0) continue;
      const std::size_t equation = preconditioner_.equation(j);
      residual = residual + weight * jacobian_.residual(equation);
      for (const auto& [slope, variable] : jacobian_.row(equation)) {
        row[variable] = row[variable] + weight * slope;
      }
    }
    return residual;
  }

  Workspace<T>* workspace_;
  Jacobian<T> jacobian_;
  std::vector<Index> unknowns_;
  std::vector<Index> columns_;  // each variable's place among the unknowns
  Preconditioner<T> preconditioner_;
  std::optional<SparseElimination<T>> elimination_;
  GaussSeidel<T> sweep_;
  std::vector<K> row_;
  bool is_long_ = unknowns_.size() > 64 || workspace_->tape().all_equations.cost > 1 << 14;
};

}  // namespace boxwood::detail

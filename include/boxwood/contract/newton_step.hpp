// One step of the preconditioned Hansen–Sengupta operator, on the equations f(x) = 0.
//
// Let f be continuous on the box X, c a point of X, and J an enclosure of f's slopes there. Each
// root x then has f(c) + S (x − c) = 0 for some S in J. For any matrix C, with A = C J and
// b = C f(c), row i of that gives
//
//     x_i  ∈  c_i − (b_i + Σ_{j≠i} A_ij (X_j − c_j)) / A_ii,
//
// and each row uses what those before it gained. If every row's image lies in the interior of its
// side, C f has exactly one root in X (Neumaier, Interval Methods for Systems of Equations, 5.1).
// Variables that are not among the unknowns are parameters: all this holds for each of their
// values.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "boxwood/contract/preconditioner.hpp"
#include "boxwood/tape/workspace.hpp"

namespace boxwood::detail {

enum class NewtonOutcome : std::uint8_t {
  unusable,    ///< f is not continuous, J or the box is unbounded, or C overflows
  empty,       ///< no root is in the box
  narrowed,    ///< the box keeps its roots
  converging,  ///< and each image is about as thin as its side, or thinner
  included,    ///< and the box held exactly one root of the chosen square set of equations
};

/// The variables to solve for: all of a square system, and otherwise those that are not fixed.
template <Scalar T>
std::vector<Index> unknowns_of(const Box<T>& domain, std::size_t equations) {
  std::vector<Index> unknowns;
  for (Index i = 0; i < domain.size(); ++i) {
    if (equations == domain.size() || !domain[i].is_point()) unknowns.push_back(i);
  }
  return unknowns;
}

template <Scalar T>
class NewtonStep {
  using K = FastestKernel<T>;

public:
  /// The preconditioner is dense, so larger systems are left to the other contractors.
  static constexpr std::size_t most_entries = std::size_t{1} << 24;

  explicit NewtonStep(Workspace<T>& workspace)
      : workspace_(&workspace),
        equations_(workspace.engine().tape->equations),
        unknowns_(unknowns_of(workspace.domain(), equations_.size())),
        columns_(workspace.domain().size(), no_index),
        preconditioner_(applies() ? equations_.size() : 0, applies() ? unknowns_.size() : 0),
        row_starts_{0},
        residuals_(equations_.size()),
        centre_(columns_.size()),
        offsets_(columns_.size()),
        row_(columns_.size()),
        image_(workspace.domain()) {
    for (Index k = 0; k < unknowns_.size(); ++k) columns_[unknowns_[k]] = k;
    for (const Index equation : equations_) {
      for (const Index i : evaluator().variables_of(equation)) jacobian_.push_back({{}, i});
      row_starts_.push_back(jacobian_.size());
    }
  }

  bool applies() const {
    return !unknowns_.empty() && equations_.size() >= unknowns_.size() &&
           equations_.size() * unknowns_.size() <= most_entries;
  }
  bool is_square() const { return equations_.size() == unknowns_.size(); }
  std::span<const Index> unknowns() const { return unknowns_; }

  NewtonOutcome operator()(Box<T>& box) {
    if (!applies() || !box.is_bounded() || !linearise(box)) return NewtonOutcome::unusable;
    NewtonOutcome outcome = NewtonOutcome::included;
    for (std::size_t k = 0; k < unknowns_.size() && outcome != NewtonOutcome::empty; ++k) {
      if (k % rows_between_polls == rows_between_polls - 1 && workspace_->should_stop()) {
        return NewtonOutcome::unusable;
      }
      outcome = std::min(outcome, solve_row(k, box));
    }
    return outcome;
  }

  /// The last step's image of each unknown, not cut to the box. It holds every root of the box.
  const Box<T>& image() const { return image_; }

private:
  static constexpr std::size_t rows_between_polls = 64;

  struct Entry {
    K slope;
    Index variable;
  };

  Evaluator<K>& evaluator() { return workspace_->engine().evaluator; }

  std::span<Entry> jacobian_row(std::size_t equation) {
    return {jacobian_.data() + row_starts_[equation], jacobian_.data() + row_starts_[equation + 1]};
  }

  /// Computes J, C, c and f(c).
  bool linearise(const Box<T>& box) {
    Evaluator<K>& f = evaluator();
    f.load(box);
    if (!f.evaluate_equations()) return false;
    auto& midpoints = preconditioner_.reset();
    for (Index e = 0; e < equations_.size(); ++e) {
      f.differentiate(equations_[e]);
      for (auto& [slope, variable] : jacobian_row(e)) {
        slope = f.partial(variable);
        if (columns_[variable] == no_index) continue;
        if (!slope.is_bounded()) return false;
        midpoints(e, columns_[variable]) = slope.midpoint();
      }
    }
    if (!preconditioner_.invert()) return false;

    for (Index i = 0; i < box.size(); ++i) {
      f.variable(i) = centre_[i] = K(box[i].midpoint());
      offsets_[i] = to_kernel<K>(box[i]) - centre_[i];
    }
    if (!f.evaluate_equations()) return false;
    for (std::size_t e = 0; e < equations_.size(); ++e) residuals_[e] = f.value(equations_[e]);
    return true;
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
      residual = residual + weight * residuals_[equation];
      for (const auto& [slope, variable] : jacobian_row(equation)) {
        row[variable] = row[variable] + weight * slope;
      }
    }
    return residual;
  }

  NewtonOutcome solve_row(std::size_t k, Box<T>& box) {
    const Index i = unknowns_[k];
    const K residual = precondition_row(k);
    K others(0);
    for (Index j = 0; j < row_.size(); ++j) {
      if (j != i) others = others + row_[j] * offsets_[j];
    }
    const K diagonal = row_[i];
    const K target = -(residual + others);
    const K side = to_kernel<K>(box[i]);
    const K image = diagonal.contains(0) ? K::whole() : centre_[i] + target / diagonal;
    const bool dominant =
        side.is_point() || others.magnitude() < diagonal.mignitude() * offsets_[i].magnitude();

    offsets_[i] = narrow_factor(offsets_[i], diagonal, target);
    if (offsets_[i].is_empty()) return NewtonOutcome::empty;
    box[i] = from_kernel(intersect(side, centre_[i] + offsets_[i]));
    if (box[i].is_empty()) return NewtonOutcome::empty;
    image_[i] = from_kernel(image);
    if (side.contains_in_interior(image)) return NewtonOutcome::included;
    return dominant ? NewtonOutcome::converging : NewtonOutcome::narrowed;
  }

  Workspace<T>* workspace_;
  std::span<const Index> equations_;
  std::vector<Index> unknowns_;
  std::vector<Index> columns_;  // each variable's place among the unknowns
  Preconditioner<T> preconditioner_;
  std::vector<Entry> jacobian_;  // sparse, row after row
  std::vector<std::size_t> row_starts_;
  std::vector<K> residuals_;  // f(c)
  std::vector<K> centre_;     // c
  std::vector<K> offsets_;    // X − c
  std::vector<K> row_;
  Box<T> image_;
};

}  // namespace boxwood::detail

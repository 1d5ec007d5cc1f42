// What a Newton step knows of the equations f(x) = 0: their slopes on a box, and their values at a
// point. Everything here needs upward rounding.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

template <Scalar T>
class Jacobian {
  using K = FastestKernel<T>;

public:
  struct Entry {
    K slope;
    Index variable;
  };

  /// Of the problem's equations, and then of some atoms.
  explicit Jacobian(Workspace<T>& workspace, std::span<const Index> imposed = {})
      : evaluator_(&workspace.evaluator()),
        equations_(workspace.tape().equations),
        row_starts_{0},
        plain_(equations_.size()),
        residuals_(plain_ + imposed.size()) {
    equations_.insert(equations_.end(), imposed.begin(), imposed.end());
    for (const Index equation : equations_) {
      for (const Index i : evaluator_->variables_of(equation)) entries_.push_back({{}, i});
      row_starts_.push_back(entries_.size());
    }
  }

  std::size_t equations() const { return equations_.size(); }
  std::span<const Index> numbers() const { return equations_; }
  std::size_t entries() const { return entries_.size(); }

  /// Returns false unless f is continuous on the box. Then f(x) − f(y) = S (x − y) for any two of
  /// its points, and some S whose entries lie in the rows.
  bool enclose(const Box<T>& box) {
    Evaluator<K>& f = *evaluator_;
    f.load(box);
    if (!evaluate_all()) return false;
    Entry* entry = entries_.data();
    for (std::size_t e = 0; e < equations_.size(); ++e) {
      f.differentiate(equations_[e]);
      for (Entry* const end = entries_.data() + row_starts_[e + 1]; entry != end; ++entry) {
        entry->slope = f.partial(entry->variable);
      }
    }
    return true;
  }

  /// The slopes of an equation, in the variables that it reads.
  std::span<const Entry> row(std::size_t equation) const {
    return {entries_.data() + row_starts_[equation], entries_.data() + row_starts_[equation + 1]};
  }

  /// Computes the residuals at a point, or an enclosure of one. Returns false if f may be
  /// undefined.
  bool evaluate(std::span<const K> point) {
    Evaluator<K>& f = *evaluator_;
    for (Index i = 0; i < point.size(); ++i) f.variable(i) = point[i];
    if (!evaluate_all()) return false;
    for (std::size_t e = 0; e < equations_.size(); ++e) residuals_[e] = f.value(equations_[e]);
    return true;
  }

  K residual(std::size_t equation) const { return residuals_[equation]; }

private:
  bool evaluate_all() {
    const auto is_continuous = [this](Index atom) {
      return evaluator_->evaluate(atom).decoration == Decoration::continuous;
    };
    return evaluator_->evaluate_equations() &&
           std::ranges::all_of(std::span(equations_).subspan(plain_), is_continuous);
  }

  Evaluator<K>* evaluator_;
  std::vector<Index> equations_;
  std::vector<Entry> entries_;  // row after row
  std::vector<std::size_t> row_starts_;
  std::size_t plain_;  // how many of the equations are not atoms
  std::vector<K> residuals_;
};

}  // namespace boxwood::detail

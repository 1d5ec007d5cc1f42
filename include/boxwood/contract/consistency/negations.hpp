// The complementary box of each constraint. It needs upward rounding.
//
// Each negation is a problem of its own, in the variables of its constraint only, so that its cost
// does not grow with the whole problem. What a contractor knows of the whole problem is false of
// that one, so only a contractor that `reads_workspace` is started on it.
//
// A constraint also fails where it is undefined, which no contractor on the negation sees. So a box
// is narrowed only where the constraint is defined throughout. And the result is widened by one
// ulp, so that the constraint holds on the faces that are cut, even if it is strict or jumps there.
// All this speaks only of points whose discrete variables have values that they can take.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/contract/complementary_boxing.hpp"
#include "boxwood/model/restriction.hpp"
#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

template <Scalar T>
class Negations {
  using K = FastestKernel<T>;

public:
  Negations(const AnyContractor<T>& contractor, Workspace<T>& workspace)
      : workspace_(&workspace),
        contractor_(reads_workspace(contractor) ? contractor : Hc4{}),
        negations_(workspace.tape().constraints.size()) {
    for (Index c = 0; c < negations_.size(); ++c) sides_.emplace_back(variables_of(c).size());
  }

  std::span<const Index> variables_of(Index constraint) const {
    return workspace_->tape().constraints[constraint].program.variables;
  }

  /// A copy of the sides of those variables, valid until the next for this constraint.
  Box<T>& sides_of(Index constraint, const Box<T>& box) {
    Box<T>& sides = sides_[constraint];
    for (std::size_t k = 0; const Index i : variables_of(constraint)) sides[k++] = box[i];
    return sides;
  }

  void put_sides(Index constraint, const Box<T>& sides, Box<T>& box) const {
    for (std::size_t k = 0; const Index i : variables_of(constraint)) box[i] = sides[k++];
  }

  /// Narrows the sides so that the constraint holds on all that is cut off. Returns false if it
  /// holds throughout. `is_defined` saves that test. An equation fails almost everywhere.
  bool narrow(Index constraint, Box<T>& sides, bool is_defined) {
    const Tape::CompiledConstraint& compiled = workspace_->tape().constraints[constraint];
    if (compiled.relation == Relation::equal || sides.size() == 0) return true;
    if (!is_defined && !compiled.is_compound() && !is_defined_on(constraint, sides)) return true;
    start_ = sides;
    bool any = false;
    for (const auto& negation : negations_of(constraint)) {
      workspace_->effort().work += 16 * compiled.program.cost;
      Box<T>& part = (any ? part_ : sides) = start_;
      if (negation->contractor->contract(part, {}) != Verdict::empty && std::exchange(any, true))
        sides |= part;
    }
    const K ulp(-smallest_normal<T>, smallest_normal<T>);
    for (std::size_t k = 0; any && k < sides.size(); ++k) {
      sides[k] = from_kernel(intersect(to_kernel<K>(start_[k]), to_kernel<K>(sides[k]) + ulp));
    }
    return any;
  }

private:
  /// One way for a constraint to fail: by lying beyond one of its bounds. A compound has one
  /// way only, which takes in the points where it is undefined.
  struct Negation {
    Workspace<T> workspace;
    ContractorPointer<T> contractor{};

    explicit Negation(const Problem& problem) : workspace(problem) {}
  };
  using Ways = std::vector<std::unique_ptr<Negation>>;

  bool is_defined_on(Index constraint, const Box<T>& sides) {
    Evaluator<K>& evaluator = workspace_->evaluator();
    for (std::size_t k = 0; const Index i : variables_of(constraint))
      evaluator.variable(i) = to_kernel<K>(sides[k++]);
    return evaluator.evaluate(constraint).decoration != Decoration::unknown;
  }

  /// They are compiled when first needed.
  const Ways& negations_of(Index index) {
    if (!negations_[index].empty()) return negations_[index];
    const Constraint& constraint = workspace_->problem().constraints()[index];
    constexpr long double inf = infinity<long double>;
    Ways made;
    const auto add = [&](const Constraint& failure) {
      made.push_back(compile(failure, variables_of(index)));
    };
    if (constraint.is_compound()) {
      add(!constraint);
    } else {
      const Expr& body = constraint.body();
      if (const auto& bound = constraint.lower()) add(in(body, Interval(-inf, bound->upper())));
      if (const auto& bound = constraint.upper()) add(in(body, Interval(bound->lower(), inf)));
    }
    return negations_[index] = std::move(made);
  }

  std::unique_ptr<Negation> compile(const Constraint& failure, std::span<const Index> variables) {
    auto negation =
        std::make_unique<Negation>(Restriction(workspace_->problem(), variables).with(failure));
    Workspace<T>& own = negation->workspace;
    Precisions<T> precisions;
    for (const Index i : variables) {
      precisions.absolute.push_back(workspace_->precision(i));
      precisions.relative.push_back(workspace_->precisions().relative[i]);
    }
    own.configure(std::move(precisions), workspace_->alarm());
    negation->contractor = contractor_.start(own).state;
    restore_upward_rounding<T>();
    workspace_->effort().work += 1000 * own.tape().slots;
    return negation;
  }

  Workspace<T>* workspace_;
  AnyContractor<T> contractor_;
  std::vector<Ways> negations_;
  std::vector<Box<T>> sides_;
  Box<T> start_;
  Box<T> part_;
};

template <class T>
BOXWOOD_API bool narrow_complement(Negations<T>& negations, Index constraint, Box<T>& box) {
  Box<T>& sides = negations.sides_of(constraint, box);
  if (!negations.narrow(constraint, sides, false)) return false;
  negations.put_sides(constraint, sides, box);
  return true;
}

}  // namespace boxwood::detail

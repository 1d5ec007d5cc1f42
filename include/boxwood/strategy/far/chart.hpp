// A chart at infinity: the problem in the bounded variables t = 1/s and y_j = x_j/s, for some of
// its variables x_j and any s ≥ 1 that none of them exceeds in magnitude.
//
// Each constraint is divided by its leading growth, so at t = 0 its leading terms are left. Every
// solution of the problem gives one of the chart. The converse may fail, so a chart only refutes.
// It needs upward rounding.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "boxwood/strategy/far/growth.hpp"
#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

/// The chart has a variable for each of the problem's, then t, then GrowthRules' logarithm.
template <Scalar T>
class ChartBuilder {
  using Range = Interval<long double>;

public:
  /// The far variables ascend.
  ChartBuilder(Workspace<T>& workspace, std::span<const Index> far)
      : workspace_(&workspace), tape_(workspace.tape()), slots_(tape_.slots) {
    for (Index i = 0; i < workspace.domain().size(); ++i) {
      const bool is_far = std::ranges::binary_search(far, i);
      const Range side(workspace.domain()[i]);
      slots_[i] = {{declare(is_far ? Range(-1, 1) : side), is_far ? 1 : 0}, side};
    }
    const Expr t = declare({0, 1});
    rules_.emplace(t, declare({0, GrowthRules::most_logarithm}));
  }

  /// It leaves out compound constraints, and those with a conditional.
  Problem build() && {
    workspace_->evaluator().load(workspace_->domain());
    for (Index c = 0; c < tape_.constraints.size(); ++c) {
      const Tape::CompiledConstraint& constraint = tape_.constraints[c];
      if (!constraint.is_straight() || workspace_->evaluator().evaluate(c).value.is_empty())
        continue;
      for (const Instruction& in : constraint.program.instructions) {
        if (!slots_[in.result]) slots_[in.result] = {rewrite(in), range_of(in)};
      }
      add(constraint);
    }
    return std::move(chart_);
  }

private:
  struct Slot {
    Growth growth;
    Range range;  ///< over the domain
  };

  Expr declare(const Range& side) {
    return chart_.variable(std::to_string(chart_.variables().size()), side);
  }

  const Slot& slot(Index number) const { return slots_[number].value(); }
  const GrowthRules& rules() const { return rules_.value(); }
  const Range& constant(const Instruction& in) const {
    return tape_.tables.constants[static_cast<Index>(in.immediate)];
  }

  /// Null for a variable.
  const Instruction* sum_in(Index number) const {
    return number < sums_.size() ? sums_[number] : nullptr;
  }

  Range weight(const Term& term) const {
    const Range size = term.coefficient == no_index ? 1 : tape_.tables.constants[term.coefficient];
    return term.negative ? -size : size;
  }

  void add(const Tape::CompiledConstraint& constraint) {
    const Growth& body = slot(constraint.program.outputs.front()).growth;
    const auto excess = [&](long double bound) {
      return bound == 0 ? body.factor : rules().sum(std::array{body, Growth{-bound}}).factor;
    };
    if (constraint.relation == Relation::equal) return add_unchecked(chart_, body.factor == 0);
    const auto &lower = constraint.lower, &upper = constraint.upper;
    if (lower && lower->is_bounded()) add_unchecked(chart_, excess(lower->lower()) >= 0);
    if (upper && upper->is_bounded()) add_unchecked(chart_, excess(upper->upper()) <= 0);
  }

  Growth rewrite(const Instruction& in) {
    const Operation op = in.operation;
    if (op == Operation::constant) return {constant(in)};
    if (op == Operation::sum) return sum(in);
    const Growth& x = slot(in.operands[0]).growth;
    if (in.operands[1] != no_index) return binary(in, x, slot(in.operands[1]).growth);
    const Expr of_factor = unfolded(op, {x.factor}, in.immediate);
    if (op == Operation::whole_power) return rules().power(x, in.immediate, of_factor);
    if (op == operation_of<rule::Sqr>) return rules().power(x, 2, of_factor);
    if (op == operation_of<rule::Sqrt>) return rules().power(x, 0.5, of_factor);
    if (op == operation_of<rule::Abs>) return rules().power(x, 1, of_factor);
    if (op == operation_of<rule::Exp>) return rules().exponential(x);
    if (op == operation_of<rule::Ln>) return rules().logarithm(x);
    if (x.degree.upper() > 0 && op == operation_of<rule::Cosh>) return rules().hyperbolic_cosine(x);
    if (x.degree.upper() > 0 && op == operation_of<rule::Sinh>) {
      const Growth ratio{GrowthRules::apply<rule::Tanh>(rules().value(x))};
      return rules().product(rules().hyperbolic_cosine(x), ratio);
    }
    return {unfolded(op, {rules().value(x)})};
  }

  Growth binary(const Instruction& in, const Growth& x, const Growth& y) const {
    const Operation op = in.operation;
    if (op == operation_of<rule::Multiply>) return rules().product(x, y);
    if (op == operation_of<rule::Divide>) return rules().quotient(x, y);
    if (op == operation_of<rule::Min> || op == operation_of<rule::Max>) {
      const std::array both{x, y};
      const Growth& unit = GrowthRules::leading(both);
      return {unfolded(op, {rules().over(both[0], unit), rules().over(both[1], unit)}), unit.degree,
              unit.exponent};
    }
    if (op == operation_of<rule::RealPower>) {
      if (y.degree == 0 && !y.exponent && y.factor.value())
        return rules().power(x, *y.factor.value(), unfolded(op, {x.factor, y.factor}));
      if (slot(in.operands[0]).range.lower() > 0)
        return rules().exponential(rules().product(y, rules().logarithm(x)));
    }
    return {unfolded(op, {rules().value(x), rules().value(y)})};
  }

  /// The factor of a quotient is 0/0 where its variables are not far out themselves. Beside a term
  /// that grows, it is enough that the quotient is bounded.
  Growth sum(const Instruction& in) {
    sums_.resize(std::max<std::size_t>(sums_.size(), in.result + 1));
    sums_[in.result] = &in;
    const std::span<const Term> given = tape_.tables.terms_of(in);
    std::vector<Growth> terms;
    for (const Term& term : given)
      terms.push_back(GrowthRules::times(weight(term), slot(term.slot).growth));
    if (constant(in) != 0 || terms.empty()) terms.push_back({constant(in)});
    const Growth& leading = GrowthRules::leading(terms);
    const bool grows = !leading.exponent && leading.degree.lower() >= 0;
    for (std::size_t k = 0; grows && k < given.size(); ++k) {
      const auto& [growth, range] = slot(given[k].slot);
      if (given[k].slot < tape_.variables.size() || range.magnitude() > most_bound) continue;
      const Expr above = GrowthRules::apply<rule::Max>(rules().value(growth), Expr(range.lower()));
      terms[k] = {Expr(weight(given[k])) *
                  GrowthRules::apply<rule::Min>(above, Expr(range.upper()))};
    }
    return rules().sum(terms);
  }

  Range range_of(const Instruction& in) const {
    Range range(from_kernel(workspace_->evaluator().slot(in.result)));
    if (in.operation == operation_of<rule::Divide>) return intersect(range, saturation(in));
    if (in.operation != operation_of<rule::Multiply>) return range;
    return intersect(range, slot(in.operands[0]).range * slot(in.operands[1]).range);
  }

  /// c·u / (k·u + r) lies between 0 and c/k, if k·u and r are not negative.
  Range saturation(const Instruction& quotient) const {
    Term top{quotient.operands[0]};
    if (const Instruction* in = sum_in(top.slot); in && constant(*in) == 0) {
      if (const auto terms = tape_.tables.terms_of(*in); terms.size() == 1) top = terms.front();
    }
    const Instruction* const bottom = sum_in(quotient.operands[1]);
    if (!bottom || constant(*bottom).lower() < 0) return Range::whole();
    Range range = Range::whole();
    for (const Term& term : tape_.tables.terms_of(*bottom)) {
      if ((weight(term) * slot(term.slot).range).lower() < 0) return Range::whole();
      if (term.slot == top.slot) range = hull(Range(0), weight(top) / weight(term));
    }
    return range;
  }

  static constexpr long double most_bound = 0x1p20;

  Workspace<T>* workspace_;
  const Tape& tape_;
  Problem chart_;
  std::optional<GrowthRules> rules_;
  std::vector<std::optional<Slot>> slots_;
  std::vector<const Instruction*> sums_;  // of the slots that hold one
};

}  // namespace boxwood::detail

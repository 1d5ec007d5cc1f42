// Makes a problem of one constraint, in only the variables that it depends on.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "boxwood/model/problem.hpp"

namespace boxwood::detail {

class Restriction {
public:
  /// The variables ascend, and there is at least one.
  Restriction(const Problem& whole, std::span<const std::uint32_t> variables)
      : variables_(variables) {
    for (const std::uint32_t i : variables) {
      const Variable& variable = whole.variables()[i];
      const Expr own = problem_.variable(variable.name);
      (problem_.variables_.back() = variable).expr = own;
    }
  }

  Problem with(const Constraint& constraint) && {
    problem_.constraints_.push_back(copy(constraint));  // the variables keep their types
    return std::move(problem_);
  }

private:
  Constraint copy(Constraint constraint) {
    if (constraint.is_compound()) {
      std::vector<Constraint> parts;
      for (const Constraint& part : constraint.parts()) parts.push_back(copy(part));
      return combine(constraint.relation(), std::move(parts));
    }
    const auto is_done = [this](const ExprNode& node) {
      return !node.has_variable || copies_.contains(&node);
    };
    visit_operands_first(node_of(constraint.body()), is_done,
                         [this](const ExprNode& node) { copies_.emplace(&node, copy(node)); });
    constraint.body_ = Expr(copy_of(constraint.body_.node_));
    return constraint;
  }

  /// A variable that is not listed cancels, as in x − x, so any other can stand for it.
  ExprPointer copy(const ExprNode& node) const {
    if (node.operation == Operation::variable) {
      const auto place = std::lower_bound(variables_.begin(), variables_.end() - 1, node.index);
      return problem_.variables()[static_cast<std::size_t>(place - variables_.begin())].expr.node_;
    }
    auto twin = std::make_shared<ExprNode>();
    twin->operation = node.operation;
    twin->has_variable = true;
    twin->exponent = node.exponent;
    std::ranges::transform(node.operands, twin->operands.begin(),
                           [this](const ExprPointer& x) { return copy_of(x); });
    return twin;
  }

  /// Constants are shared, so that an interval stays one unknown number.
  ExprPointer copy_of(const ExprPointer& node) const {
    return node && node->has_variable ? copies_.at(node.get()) : node;
  }

  std::span<const std::uint32_t> variables_;
  Problem problem_;
  std::unordered_map<const ExprNode*, ExprPointer> copies_;
};

}  // namespace boxwood::detail

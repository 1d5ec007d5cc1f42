// Chooses the order in which constraints are expanded, since the work may not reach all of them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "boxwood/model/problem.hpp"

namespace boxwood::detail::exact {

struct Candidate {
  const Constraint* constraint;
  std::size_t nodes = 0;  ///< each use counts; a large number is only a lower bound
  bool is_linear = true;  ///< as it is written, and as far as its nodes were counted
};

/// Whether a node that holds a variable is linear in its operands.
inline bool keeps_linearity(const ExprNode& node) {
  const auto is_constant = [&node](std::size_t i) { return !node.operands[i]->has_variable; };
  if (node.operation == operation_of<rule::Multiply>) return is_constant(0) || is_constant(1);
  if (node.operation == operation_of<rule::Divide>) return is_constant(1);
  return node.operation == operation_of<rule::Add> || node.operation == Operation::variable;
}

/// The plain constraints, shortest first, or none if no equation is among them.
inline std::vector<Candidate> candidates_of(const Problem& problem) {
  const auto is_equation = [](const Constraint& c) { return c.relation() == Relation::equal; };
  if (std::ranges::none_of(problem.constraints(), is_equation)) return {};
  std::vector<Candidate> all;
  std::vector<const ExprNode*> waiting;
  for (const Constraint& constraint : problem.constraints()) {
    if (constraint.is_compound()) continue;
    Candidate& candidate = all.emplace_back(Candidate{&constraint});
    waiting.assign(1, &node_of(constraint.body()));
    for (; !waiting.empty() && candidate.nodes < (candidate.is_linear ? 1024 : 32);
         ++candidate.nodes) {
      const ExprNode& node = *waiting.back();
      waiting.pop_back();
      if (!node.has_variable) continue;
      candidate.is_linear = candidate.is_linear && keeps_linearity(node);
      for (const ExprPointer& operand : node.operands) {
        if (operand) waiting.push_back(operand.get());
      }
    }
  }
  std::ranges::sort(all, {}, [](const Candidate& c) { return std::pair(c.nodes, c.constraint); });
  return all;
}

}  // namespace boxwood::detail::exact

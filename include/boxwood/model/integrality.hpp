// Recognises the constraint n = floor(n), which is what Minibex's integer(n) stands for.
#pragma once

#include <cstddef>
#include <optional>

#include "boxwood/model/constraint.hpp"

namespace boxwood::detail {

/// The place of the variable n, if the constraint is n = floor(n).
inline std::optional<std::size_t> variable_made_whole(const Constraint& constraint) {
  const ExprNode& body = node_of(constraint.body());
  if (constraint.relation() != Relation::equal || body.operation != operation_of<rule::Add>) {
    return std::nullopt;
  }
  const ExprPointer& n = body.operands[0];
  const ExprNode& negated = *body.operands[1];
  const bool is_match = n->operation == Operation::variable &&
                        negated.operation == operation_of<rule::Multiply> &&
                        negated.operands[0]->value == Interval<long double>(-1) &&
                        negated.operands[1]->operation == operation_of<rule::Floor> &&
                        negated.operands[1]->operands[0] == n;
  return is_match ? std::optional(n->index) : std::nullopt;
}

}  // namespace boxwood::detail

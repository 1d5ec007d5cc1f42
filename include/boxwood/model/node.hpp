// The nodes that expressions are made of: an immutable graph, shared between expressions.
// Nothing here recurses, so an expression may be as deep as memory allows.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/interval/interval.hpp"
#include "boxwood/interval/numeral.hpp"
#include "boxwood/interval/operation.hpp"

namespace boxwood::detail {

struct ExprNode;
using ExprPointer = std::shared_ptr<const ExprNode>;

struct ExprNode {
  Operation operation = Operation::constant;
  bool has_variable = false;
  bool is_decimal = false;  ///< it is a DecimalNode
  int exponent = 0;         ///< of a whole power
  std::size_t index = 0;    ///< of a variable in its problem
  /// The unused ones are null. Only the destructor changes them.
  mutable std::array<ExprPointer, 3> operands;
  /// Set if the node holds no variable and is certainly defined.
  std::optional<Interval<long double>> value;

  ExprNode() = default;
  ExprNode(const ExprNode&) = delete;
  ExprNode& operator=(const ExprNode&) = delete;

  /// It allocates nothing, since it may run when memory has run out.
  ~ExprNode() {
    for (ExprPointer& operand : operands) release(std::move(operand));
  }

private:
  /// Rotates the nodes that die into a chain of first operands, and frees them one by one.
  static void release(ExprPointer node) {
    while (node.use_count() == 1) {
      ExprPointer& side = node->operands[node->operands[1] ? 1 : 2];
      if (!side) {
        node = std::move(node->operands[0]);
      } else if (side.use_count() > 1) {
        side.reset();
      } else {
        ExprPointer child = std::move(side);
        side = std::move(child->operands[0]);
        child->operands[0] = std::move(node);
        node = std::move(child);
      }
    }
  }
};

/// A written number that no long double holds. Its `value` encloses it.
struct DecimalNode : ExprNode {
  Numeral numeral;

  explicit DecimalNode(Numeral exact) : numeral(std::move(exact)) { is_decimal = true; }
};

/// The exact value of such a number, and null for any other node.
inline const Numeral* numeral_of(const ExprNode& node) {
  return node.is_decimal ? &static_cast<const DecimalNode&>(node).numeral : nullptr;
}

/// Visits each node below `root` that `visit` has not seen yet, operands first. `seen(node)` says
/// whether it has, and is asked once for each use of a node.
template <std::predicate<const ExprNode&> Seen, std::invocable<const ExprNode&> Visit>
void visit_operands_first(const ExprNode& root, Seen seen, Visit visit) {
  if (seen(root)) return;
  std::vector<std::pair<const ExprNode*, std::size_t>> path{{&root, 0}};
  while (!path.empty()) {
    auto& [node, next] = path.back();
    if (next == node->operands.size() || !node->operands[next]) {
      visit(*node);
      path.pop_back();
    } else if (const ExprNode& operand = *node->operands[next++]; !seen(operand)) {
      path.emplace_back(&operand, 0);
    }
  }
}

}  // namespace boxwood::detail

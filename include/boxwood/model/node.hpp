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
#include "boxwood/interval/operation.hpp"

namespace boxwood::detail {

struct ExprNode;
using ExprPointer = std::shared_ptr<const ExprNode>;

struct ExprNode {
  Operation operation = Operation::constant;
  bool has_variable = false;
  int exponent = 0;       ///< of a whole power
  std::size_t index = 0;  ///< of a variable in its problem
  /// The unused ones are null. Only the destructor changes them.
  mutable std::array<ExprPointer, 3> operands;
  /// Set if the node holds no variable and is certainly defined.
  std::optional<Interval<long double>> value;

  ExprNode() = default;
  ExprNode(const ExprNode&) = delete;
  ExprNode& operator=(const ExprNode&) = delete;

  /// Takes over the operands of each node that dies with this one, before it dies.
  ~ExprNode() {
    std::vector<ExprPointer> dying;
    const auto release_operands = [&dying](const ExprNode& node) {
      for (ExprPointer& operand : node.operands) {
        if (operand.use_count() == 1) dying.push_back(std::move(operand));
        operand.reset();
      }
    };
    release_operands(*this);
    while (!dying.empty()) {
      const ExprPointer node = std::move(dying.back());
      dying.pop_back();
      release_operands(*node);
    }
  }
};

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

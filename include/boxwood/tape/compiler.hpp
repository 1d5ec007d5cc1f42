// The second step of compiling a problem: turn the vertices that its constraints need into
// instructions. Nested sums and constant factors become one instruction, with like terms gathered.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/model/constraint.hpp"
#include "boxwood/tape/graph.hpp"
#include "boxwood/tape/instruction.hpp"

namespace boxwood::detail {

class Compiler {
public:
  /// Compiles the expressions, and fills `tables`.
  ///
  /// If only points where every constraint holds matter, pass those constraints as `conjunction`;
  /// the first expressions are their bodies. Then, of the n equations of a gradient, only the first
  /// checks that the whole function is defined. Other constraints are negated and tested alone, so
  /// they rely on nothing, and a manifold is proved of the equations alone, so they serve none.
  Compiler(std::size_t variables, std::span<const Expr> expressions, Tables& tables,
           std::span<const Constraint> conjunction = {})
      : variables_(static_cast<Index>(variables)), graph_(variables), tables_(tables) {
    const auto is_equation = [&](std::size_t i) {
      return i < conjunction.size() && conjunction[i].relation() == Relation::equal;
    };
    roots_.resize(expressions.size());
    for (const bool equations : {false, true}) {
      for (std::size_t i = 0; i < expressions.size(); ++i) {
        if (is_equation(i) != equations) continue;
        roots_[i] = graph_.insert(expressions[i]);
        if (equations) graph_.assume_defined(roots_[i]);
      }
    }
    for (Index variable = 0; variable < variables_; ++variable) slot_of(variable) = variable;
    for (Index& root : roots_) root = emit_all(root);
    visited_.assign(slots(), false);
  }

  std::size_t slots() const { return variables_ + code_.size(); }

  /// The program of some of the expressions, which computes what they share once.
  Program program(std::span<const Index> expressions) {
    Program program;
    std::vector<Index> needed;
    const auto need = [&](Index slot) {
      if (!visited_[slot]) needed.push_back(slot);
      visited_[slot] = true;
    };
    for (const Index expression : expressions) {
      need(program.outputs.emplace_back(roots_[expression]));
    }
    for (std::size_t i = 0; i < needed.size(); ++i) {  // it grows
      if (needed[i] >= variables_) tables_.for_each_operand(code_[needed[i] - variables_], need);
    }
    std::sort(needed.begin(), needed.end());
    for (const Index slot : needed) {
      visited_[slot] = false;
      if (slot < variables_) {
        program.variables.push_back(slot);
        continue;
      }
      const Instruction& instruction = program.instructions.emplace_back(code_[slot - variables_]);
      program.has_conditional |= instruction.operation == Operation::conditional;
      program.cost += cost_of(instruction);
    }
    return program;
  }

private:
  using Constant = Interval<long double>;

  Index& slot_of(Index vertex) {
    if (vertex >= slots_.size()) slots_.resize(graph_.size(), no_index);
    return slots_[vertex];
  }

  /// Emits a vertex after all that it needs. A waiting instruction still names vertices.
  Index emit_all(Index root) {
    std::vector<std::pair<Index, Instruction>> waiting;
    std::vector<Index> todo{root};
    while (!todo.empty()) {
      const Index vertex = todo.back();
      if (slot_of(vertex) != no_index) {
        todo.pop_back();
      } else if (!waiting.empty() && waiting.back().first == vertex) {
        emit(vertex, waiting.back().second);
        waiting.pop_back();
      } else {
        waiting.emplace_back(vertex, select_instruction(vertex));
        tables_.for_each_operand(waiting.back().second, [&](Index v) { todo.push_back(v); });
      }
    }
    return slot_of(root);
  }

  void emit(Index vertex, Instruction instruction) {
    auto& operands = instruction.operands;
    if (instruction.operation == Operation::sum) {
      for (Index t = operands[0]; t < operands[1]; ++t) {
        tables_.terms[t].slot = slot_of(tables_.terms[t].slot);
      }
    } else {
      for (Index& operand : operands) operand = operand == no_index ? operand : slot_of(operand);
    }
    instruction.result = slot_of(vertex) = static_cast<Index>(slots());
    code_.push_back(instruction);
  }

  Instruction select_instruction(Index vertex) {
    const Graph::Vertex& v = graph_[vertex];
    if (v.value) return {.immediate = static_cast<std::int32_t>(add_constant(*v.value))};
    if (v.operation == operation_of<rule::Add> || graph_.factors(vertex).core != vertex) {
      return select_sum(vertex);
    }
    return {.operation = v.operation, .operands = v.operands, .immediate = v.exponent};
  }

  /// A reused sum stays one term: opening it at each use could take exponential time. So does a
  /// part whose weight would undo the user's scaling if it were multiplied in.
  Instruction select_sum(Index top) {
    Constant offset = 0;
    std::map<Index, Constant> weights;
    std::vector<std::pair<Index, Constant>> todo{{top, 1}};
    while (!todo.empty()) {
      const auto [vertex, weight] = todo.back();
      todo.pop_back();
      const Graph::Vertex& v = graph_[vertex];
      const Graph::Factors factors = graph_.factors(vertex);
      if (v.value) {
        offset += weight * *v.value;
      } else if (v.operation == operation_of<rule::Add> && (vertex == top || !v.reused) &&
                 is_movable(weight)) {
        todo.emplace_back(v.operands[0], weight);
        todo.emplace_back(v.operands[1], weight);
      } else if (factors.core != vertex && is_in_range(weight * coefficient_of(factors))) {
        todo.emplace_back(factors.core, weight * coefficient_of(factors));
      } else {
        weights[vertex] += weight;
      }
    }
    const auto first = static_cast<Index>(tables_.terms.size());
    for (const auto& [vertex, weight] : weights) add_term(vertex, weight);
    return {.operation = Operation::sum,
            .operands = {first, static_cast<Index>(tables_.terms.size()), no_index},
            .immediate = static_cast<std::int32_t>(add_constant(offset))};
  }

  Constant coefficient_of(const Graph::Factors& factors) const {
    return graph_[factors.coefficient].value.value();
  }

  /// A term that cancels is kept unless it is a variable, since it may be undefined.
  void add_term(Index vertex, const Constant& weight) {
    if (weight == 0 && vertex < variables_) return;
    if (!is_coefficient(weight)) {
      tables_.terms.push_back({graph_.weighted(weight, vertex)});
      return;
    }
    const bool negative = weight.upper() < 0;
    const Constant size = negative ? -weight : weight;
    tables_.terms.push_back({vertex, size == 1 ? no_index : add_constant(size), negative});
  }

  Index add_constant(const Constant& value) {
    tables_.constants.push_back(value);
    return static_cast<Index>(tables_.constants.size() - 1);
  }

  Index variables_;
  Graph graph_;
  Tables& tables_;
  std::vector<Index> roots_;
  std::vector<Index> slots_;       // of each vertex
  std::vector<Instruction> code_;  // of each slot after the variables
  std::vector<bool> visited_;      // all false between calls
};

}  // namespace boxwood::detail

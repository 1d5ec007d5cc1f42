// The flat code that a problem is compiled to.
//
// Every distinct subexpression has one slot. The variables have the first slots, and an
// instruction reads only slots below the one it writes.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "boxwood/interval/interval.hpp"
#include "boxwood/interval/operation.hpp"
#include "boxwood/tape/terms.hpp"

namespace boxwood::detail {

/// ± coefficient × slot, in a sum.
struct Term {
  Index slot = 0;
  Index coefficient = no_index;  ///< among the constants, and positive; none stands for 1
  bool negative = false;
};

struct Instruction {
  Operation operation = Operation::constant;
  Index result = 0;
  /// The operands' slots; for a sum, the first of its terms and the end of them.
  std::array<Index, 3> operands{no_index, no_index, no_index};
  /// The exponent of a whole power; the place among the constants of a constant, or of a sum's.
  std::int32_t immediate = 0;
};

/// Calls `step` with the rule of an operation, if it has one.
template <class Step>
[[gnu::always_inline]] inline void visit_tape_rule(Operation operation, Step step) {
  if (operation == Operation::whole_power) return step(rule::WholePower{});
  visit_rule(operation, step, Rules{});
}

/// About how many terms of a sum take as long as the instruction.
inline std::size_t cost_of(const Instruction& in) {
  if (in.operation == Operation::sum) return in.operands[1] - in.operands[0];
  if (in.operation == Operation::constant) return 1;
  const bool is_basic =
      in.operation == operation_of<rule::Multiply> || in.operation == operation_of<rule::Sqr> ||
      in.operation == operation_of<rule::Divide> || in.operation == operation_of<rule::Sqrt>;
  return is_basic ? 2 : 8;
}

/// The instructions that compute some slots, in an order in which they can run.
struct Program {
  std::vector<Instruction> instructions;
  std::vector<Index> outputs;
  std::vector<Index> variables;  ///< those that it reads, ascending
  bool has_conditional = false;
  std::size_t cost = 1;  ///< of a sweep, as `cost_of` counts
};

/// What the instructions refer to.
struct Tables {
  std::vector<Term> terms;
  std::vector<Interval<long double>> constants;

  std::span<const Term> terms_of(const Instruction& sum) const {
    return {terms.data() + sum.operands[0], terms.data() + sum.operands[1]};
  }

  template <std::invocable<Index> Visit>
  void for_each_operand(const Instruction& instruction, Visit visit) const {
    const auto& operands = instruction.operands;
    if (instruction.operation == Operation::sum) {
      for (const Term& term : terms_of(instruction)) visit(term.slot);
      return;
    }
    for (const Index slot : operands) {
      if (slot != no_index) visit(slot);
    }
  }
};

}  // namespace boxwood::detail

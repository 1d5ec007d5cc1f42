// The flat code that a problem is compiled to.
//
// Every distinct subexpression has one slot. The variables have the first slots, and an
// instruction reads only slots below the one it writes.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstdint>
#include <limits>
#include <vector>

#include "boxwood/interval/interval.hpp"
#include "boxwood/interval/operation.hpp"

namespace boxwood::detail {

using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();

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

/// The instructions that compute some slots, in an order in which they can run.
struct Program {
  std::vector<Instruction> instructions;
  std::vector<Index> outputs;
  std::vector<Index> variables;  ///< those that it reads, ascending
  bool has_conditional = false;
};

/// What the instructions refer to.
struct Tables {
  std::vector<Term> terms;
  std::vector<Interval<long double>> constants;

  template <std::invocable<Index> Visit>
  void for_each_operand(const Instruction& instruction, Visit visit) const {
    const auto& operands = instruction.operands;
    if (instruction.operation == Operation::sum) {
      for (Index t = operands[0]; t < operands[1]; ++t) visit(terms[t].slot);
      return;
    }
    for (const Index slot : operands) {
      if (slot != no_index) visit(slot);
    }
  }
};

}  // namespace boxwood::detail

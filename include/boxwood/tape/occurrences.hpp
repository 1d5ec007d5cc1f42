// How often a variable occurs in a constraint, once shared subexpressions are written out.
// Evaluation and HC4 are sharp only for variables that occur once.
#pragma once

#include <algorithm>
#include <vector>

#include "boxwood/tape/tape.hpp"

namespace boxwood::detail {

/// Counts up to 2, for each variable of the program. `counts` has a place for each slot.
inline void count_occurrences(const Tape& tape, const Program& program, std::vector<int>& counts) {
  for (const Index variable : program.variables) counts[variable] = 0;
  for (const Instruction& in : program.instructions) counts[in.result] = 0;
  counts[program.outputs.front()] = 1;
  for (auto in = program.instructions.rbegin(); in != program.instructions.rend(); ++in) {
    tape.tables.for_each_operand(
        *in, [&](Index slot) { counts[slot] = std::min(counts[slot] + counts[in->result], 2); });
  }
}

/// For each constraint, the variables that occur more than once.
inline std::vector<std::vector<Index>> repeated_variables(const Tape& tape) {
  std::vector<std::vector<Index>> repeated;
  std::vector<int> counts(tape.slots);
  for (const auto& constraint : tape.constraints) {
    count_occurrences(tape, constraint.program, counts);
    std::erase_if(repeated.emplace_back(constraint.program.variables),
                  [&](Index variable) { return counts[variable] < 2; });
  }
  return repeated;
}

}  // namespace boxwood::detail

// Finds the variables that equations define from others, as y is in y = x² + 1.
//
// Once the others are thin, contraction makes such a variable thin too. Splitting it first only
// makes boxes that are hard to refute.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "boxwood/tape/occurrences.hpp"
#include "boxwood/tape/tape.hpp"

namespace boxwood::detail {

/// An equation can define a real variable that occurs only as a term of its outermost sum. Of
/// several, it defines the one with the widest domain; among equals, as in x + y + z = 1, it
/// singles out none. No variable is defined twice, or in terms of itself.
class Definitions {
public:
  explicit Definitions(const Tape& tape)
      : tape_(tape),
        definition_(tape.variables.size(), no_index),
        seen_from_(definition_),
        is_input_(definition_.size()),
        counts_(tape.slots) {
    for (const Index equation : tape.equations) consider(equation);
  }

  bool is_defined(std::size_t variable) const { return definition_[variable] != no_index; }

  /// Whether it occurs in a definition.
  bool is_input(std::size_t variable) const { return is_input_[variable]; }

private:
  const Program& program(Index equation) const { return tape_.constraints[equation].program; }

  long double width(Index variable) const { return tape_.variables[variable].domain.width(); }

  void consider(Index equation) {
    const Program& code = program(equation);
    if (code.instructions.empty() || code.instructions.back().operation != Operation::sum) return;
    count_occurrences(tape_, code, counts_);
    Index best = no_index;
    bool is_tie = false;
    tape_.tables.for_each_operand(code.instructions.back(), [&](Index slot) {
      if (slot >= definition_.size() || counts_[slot] != 1 || is_defined(slot)) return;
      if (tape_.variables[slot].is_discrete) return;
      if (best != no_index && width(slot) < width(best)) return;
      is_tie = best != no_index && width(slot) == width(best);
      best = slot;
    });
    if (best == no_index || is_tie || (is_input_[best] && is_needed_by_others(best, equation)))
      return;
    definition_[best] = equation;
    for (const Index variable : code.variables) is_input_[variable] = true;
  }

  /// Whether another variable of the equation is defined in terms of this one. Once the steps run
  /// out it says so of all, since the searches can add up to quadratic time.
  bool is_needed_by_others(Index variable, Index equation) {
    std::vector<Index> todo{equation};
    while (!todo.empty() && steps_left_ > 0) {
      const Index current = todo.back();
      todo.pop_back();
      steps_left_ -= std::ssize(program(current).variables);
      for (const Index input : program(current).variables) {
        if (input == variable && current != equation) return true;
        const bool is_new = std::exchange(seen_from_[input], equation) != equation;
        if (is_new && is_defined(input)) todo.push_back(definition_[input]);
      }
    }
    return !todo.empty();
  }

  const Tape& tape_;
  std::vector<Index> definition_;  // each variable's equation, if any
  std::vector<Index> seen_from_;   // the last equation whose search reached each variable
  std::vector<bool> is_input_;
  std::vector<int> counts_;
  std::ptrdiff_t steps_left_ = 1 << 22;
};

}  // namespace boxwood::detail

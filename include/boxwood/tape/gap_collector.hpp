// HC4-revise that also notes the gaps in each variable's side (Batnini, Rueher and Michel).
//
// A backward step that meets a gap, in its result or between its branches, runs once for each piece
// and branch, and each operand keeps the union of what it got. So a gap travels down to the
// variables within the one backward sweep, and there it is intersected with those of other sweeps.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/interval/union.hpp"
#include "boxwood/tape/branches.hpp"
#include "boxwood/tape/evaluator.hpp"
#include "boxwood/tape/policy.hpp"

namespace boxwood::detail {

template <Kernel K>
class GapCollector final : public GapListener<K> {
  using T = typename K::Bound;

public:
  GapCollector(const Tape& tape, Evaluator<K>& evaluator)
      : tape_(&tape),
        evaluator_(&evaluator),
        scope_(tape.variables.size()),
        pieces_(tape.slots),
        has_gaps_(tape.slots) {
    std::size_t most_operands = 2;
    for (const auto& constraint : tape.constraints) {
      for (const Instruction& in : constraint.program.instructions) {
        if (in.operation != Operation::sum) continue;
        most_operands = std::max<std::size_t>(most_operands, in.operands[1] - in.operands[0]);
      }
    }
    operands_.resize(most_operands);
    gapped_variables_.reserve(tape.variables.size());
  }

  void begin(const Box<T>& box) override {
    scope_ = box;
    is_fresh_ = true;
    for (const Index variable : gapped_variables_) has_gaps_[variable] = false;
    gapped_variables_.clear();
  }

  bool revise(Index constraint) override {
    const bool feasible = evaluator_->revise(
        constraint,
        [this](Machine<K>& machine, const Instruction& in) __attribute__((always_inline)) {
          if (has_gaps_[in.result]) return backward_in_pieces(machine, in);
          if (machine.is_as_computed(in)) return true;
          if (!machine.backward(in)) return false;
          return !may_branch(machine, in) || backward_in_pieces(machine, in);
        });
    if (!feasible) {
      for (const Instruction& in : tape_->constraints[constraint].program.instructions) {
        has_gaps_[in.result] = false;
      }
    }
    return feasible;
  }

  /// Whether gaps have been sought for this box since this was last asked. They hold only within
  /// the box that they were found in.
  bool has_seen(const Box<T>& box) {
    return std::exchange(is_fresh_, false) && scope_.contains(box);
  }

  /// The variables that may have gaps.
  std::span<const Index> gapped_variables() const { return gapped_variables_; }

  /// The values that such a variable takes at solutions.
  const Union<K>& pieces(Index variable) const { return pieces_[variable]; }

private:
  struct Operand {
    Index slot = 0;
    K before;
    Union<K> after;
  };

  static Branches<K> branches(Machine<K>& machine, const Instruction& in, std::size_t position) {
    return {in, position, machine.value(in.operands[position]), machine.value(in.result)};
  }

  static bool is_binary(const Instruction& in) { return in.operands[1] != no_index; }

  [[gnu::always_inline]] static bool may_branch(Machine<K>& machine, const Instruction& in) {
    if (in.operation == Operation::sum || in.operation == Operation::constant) return false;
    return branches(machine, in, 0).size() > 1 ||
           (is_binary(in) && branches(machine, in, 1).size() > 1);
  }

  [[gnu::noinline]] bool backward_in_pieces(Machine<K>& machine, const Instruction& in) {
    K& result = machine.value(in.result);
    Union<K> results{result};
    if (std::exchange(has_gaps_[in.result], false)) results &= pieces_[in.result];

    std::size_t count = 0;
    tape_->tables.for_each_operand(in, [&](Index slot) {
      Operand& operand = operands_[count++];
      operand.slot = slot;
      operand.before = machine.value(slot);
      operand.after.clear();
    });
    const std::span<Operand> operands(operands_.data(), count);

    for (const K& piece : results) {
      result = piece;
      if (in.operation == Operation::sum || operands.empty()) {
        try_step(machine, in, operands);
      } else {
        try_each_branch(machine, in, operands);
      }
    }
    return !results.is_empty() &&
           std::all_of(operands.begin(), operands.end(),
                       [&](Operand& operand) { return keep(machine, operand); });
  }

  void try_each_branch(Machine<K>& machine, const Instruction& in, std::span<Operand> operands) {
    const std::size_t last = operands.size() - 1;
    const Branches<K> lasts = branches(machine, in, last);
    for (const K& first : branches(machine, in, 0)) {
      for (const K& second : lasts) {
        K& x = machine.value(in.operands[0]) = first;
        // The two are one slot if the rule is unary, or takes the same operand twice.
        if (narrow(machine.value(in.operands[last]), second)) try_step(machine, in, operands);
        x = operands[0].before;
      }
    }
  }

  /// Adds what one backward step leaves of the operands to their unions, and undoes the step.
  static void try_step(Machine<K>& machine, const Instruction& in, std::span<Operand> operands) {
    if (machine.backward(in)) {
      for (Operand& operand : operands) operand.after |= machine.value(operand.slot);
    }
    for (const Operand& operand : operands) machine.value(operand.slot) = operand.before;
  }

  bool keep(Machine<K>& machine, Operand& operand) {
    const Index slot = operand.slot;
    if (has_gaps_[slot]) operand.after &= pieces_[slot];
    if (operand.after.size() > 1) {
      if (!has_gaps_[slot] && slot < scope_.size()) gapped_variables_.push_back(slot);
      has_gaps_[slot] = true;
      pieces_[slot] = operand.after;
    }
    return narrow(machine.value(slot), operand.after.hull());
  }

  const Tape* tape_;
  Evaluator<K>* evaluator_;
  Box<T> scope_;
  bool is_fresh_ = false;
  std::vector<Union<K>> pieces_;        // of each slot that has gaps
  std::vector<std::uint8_t> has_gaps_;  // of an instruction's slot: only until its backward step
  std::vector<Index> gapped_variables_;
  std::vector<Operand> operands_;
};

}  // namespace boxwood::detail

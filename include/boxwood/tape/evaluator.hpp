// Evaluator: sweeps over a tape, on one kernel, for one thread.
//
// Load a box, then evaluate, differentiate or narrow it. No sweep allocates, and all need upward
// rounding. Only `revise` changes the loaded box; if it fails, load again.
// Wherever a constraint is named by its number, an atom of a compound may be.
#pragma once

#include <algorithm>
#include <concepts>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/tape/branching_sweeps.hpp"
#include "boxwood/tape/compound_sweeps.hpp"
#include "boxwood/tape/evaluation.hpp"
#include "boxwood/tape/machine.hpp"
#include "boxwood/tape/tape.hpp"

namespace boxwood::detail {

template <Kernel K>
class Evaluator {
  using T = typename K::Bound;

public:
  Effort effort;  ///< each sweep adds to it

  /// The tape must outlive the evaluator.
  explicit Evaluator(const Tape& tape)
      : tape_(&tape),
        machine_(tape.tables, tape.slots),
        branching_(tape.tables, tape.slots),
        compounds_(tape) {
    for (Index c = 0; c < tape.constraints.size() + tape.atoms.size(); ++c) {
      const Tape::CompiledConstraint& constraint = tape[c];
      const K lower = constraint.lower ? kernel_constant<K>(*constraint.lower) : K(-infinity<T>);
      const K upper = constraint.upper ? kernel_constant<K>(*constraint.upper) : K(infinity<T>);
      ranges_.push_back({outer_range<K>(constraint), K(lower.upper(), upper.lower())});
      constraints_.push_back(&constraint);
    }
  }

  /// The box must not be empty.
  void load(const Box<T>& box) {
    for (Index i = 0; i < box.size(); ++i) variable(i) = to_kernel<K>(box[i]);
  }
  void store(Box<T>& box) const {
    for (Index i = 0; i < box.size(); ++i) box[i] = from_kernel(machine_.value(i));
  }
  K& variable(Index index) { return machine_.value(index); }

  /// What the last sweep left in a slot.
  K slot(Index index) const { return machine_.value(index); }

  /// The body of a compound is 0 where it holds, and 1 elsewhere. Its equations in `granted` are
  /// taken to hold.
  Evaluation<K> evaluate(Index constraint, std::span<const Index> granted = {}) {
    if (is_compound(constraint)) return compounds_.evaluate(*this, clause(constraint), granted);
    Decoration decoration = Decoration::continuous;
    if (!forward(program(constraint), decoration)) return {K::empty(), Decoration::unknown};
    return {value(constraint), decoration};
  }

  /// Evaluates all equations in one sweep, and says whether all are continuous.
  bool evaluate_equations() {
    Decoration decoration = Decoration::continuous;
    return forward(tape_->all_equations, decoration) && decoration == Decoration::continuous;
  }

  /// Lists, in ascending order, the equations among the atoms that every solution in the box
  /// satisfies. Returns a constraint that may impose more in a smaller box, or `no_index`.
  Index find_imposed(std::vector<Index>& equations) {
    equations.clear();
    Index open = no_index;
    for (const Index c : tape_->choices) {
      if (!compounds_.impose(*this, clause(c), equations)) open = std::min(open, c);
    }
    return open;
  }

  /// The body of a plain constraint that has just been evaluated.
  K value(Index constraint) const { return machine_.value(program(constraint).outputs.front()); }

  /// Where a constraint's body may lie.
  K range(Index constraint) const { return ranges_[constraint].outer; }

  Truth truth(Index constraint, const Evaluation<K>& body) const {
    const auto& [outer, inner] = ranges_[constraint];
    const bool strict = constraints_[constraint]->relation == Relation::below;
    if (!body.value.overlaps(outer)) return Truth::nowhere;
    if (strict && body.value.lower() >= outer.upper()) return Truth::nowhere;
    const bool inside =
        inner.contains(body.value) && !(strict && body.value.upper() >= inner.upper());
    return inside && body.decoration != Decoration::unknown ? Truth::everywhere : Truth::unknown;
  }

  /// HC4-revise: narrows the loaded box by one constraint. Returns false if no solution is in it.
  bool revise(Index constraint) {
    return revise(constraint, [](Machine<K>& machine, const Instruction& in)
                                  __attribute__((always_inline)) { return machine.backward(in); });
  }

  /// The same, with another backward step, unless the constraint is compound or has a conditional.
  template <std::predicate<Machine<K>&, const Instruction&> Backward>
  bool revise(Index constraint, Backward backward) {
    if (is_compound(constraint)) return compounds_.revise(*this, clause(constraint));
    const Program& code = program(constraint);
    Decoration unused{};
    if (!forward(code, unused)) return false;
    K& body = machine_.value(code.outputs.front());
    if (!narrow(body, ranges_[constraint].outer)) return false;
    if (code.has_conditional) return branching_.backward(machine_, code);
    const Instruction* const first = code.instructions.data();
    for (const Instruction* in = first + code.instructions.size(); in != first;) {
      if (!backward(machine_, *--in)) return false;
    }
    return true;
  }

  /// Differentiates a constraint that has just been evaluated, and found continuous. Afterwards
  /// `partial` holds its slopes over the box, for each variable that it reads.
  void differentiate(Index constraint) {
    const Program& code = program(constraint);
    if (is_compound(constraint)) {
      for (const Index variable : code.variables) machine_.adjoint(variable) = K::whole();
      return;
    }
    effort.work += 2 * code.cost;
    for (const Index variable : code.variables) machine_.adjoint(variable) = K(0);
    for (const Instruction& in : code.instructions) machine_.adjoint(in.result) = K(0);
    machine_.adjoint(code.outputs.front()) = K(1);
    if (code.has_conditional) return branching_.differentiate(machine_, code);
    for (auto in = code.instructions.rbegin(); in != code.instructions.rend(); ++in) {
      machine_.differentiate(*in);
    }
  }
  K partial(Index variable) { return machine_.adjoint(variable); }

  std::span<const Index> variables_of(Index constraint) const {
    return program(constraint).variables;
  }

  /// Whether the constraint just evaluated has a subexpression that is unbounded, and one that is
  /// near overflow on the whole box.
  bool overflows(Index constraint) {
    if (is_compound(constraint)) return atom_overflows(constraint);
    const auto any_part = [&](auto test) {
      const auto holds = [&](Index slot) { return test(machine_.value(slot)); };
      return std::ranges::any_of(variables_of(constraint), holds) ||
             std::ranges::any_of(program(constraint).instructions, holds, &Instruction::result);
    };
    const K moderate(-largest<T> / 0x1p32, largest<T> / 0x1p32);
    return any_part([&](K x) { return intersect(x, moderate).is_empty() && !x.is_empty(); }) &&
           any_part([](K x) { return !x.is_empty() && !x.is_bounded(); });
  }

private:
  friend class CompoundSweeps<K, Evaluator>;

  /// Where a body may lie, and where it is certainly allowed. They differ if a bound is inexact.
  struct Range {
    K outer;
    K inner;
  };

  const Program& program(Index constraint) const { return constraints_[constraint]->program; }
  bool is_compound(Index constraint) const { return constraints_[constraint]->is_compound(); }
  Index clause(Index constraint) const { return constraints_[constraint]->clause; }

  bool atom_overflows(Index compound) {
    const Clause& whole = tape_->clauses[clause(compound)];
    for (Index atom = whole.first_atom; atom < whole.end_atom; ++atom) {
      if (truth(atom, evaluate(atom)) == Truth::unknown && overflows(atom)) return true;
    }
    return false;
  }

  /// HC4 cannot refute a strict inequality whose sides only touch, but an alternative that stays
  /// alive keeps the others from narrowing anything.
  bool revise_atom(Index atom) {
    const bool strict = constraints_[atom]->relation == Relation::below;
    return revise(atom) && !(strict && truth(atom, evaluate(atom)) == Truth::nowhere);
  }

  /// Narrows the box to where an atom may fail. That can be anywhere if it may be undefined.
  bool revise_negation(Index atom) {
    const Evaluation<K> body = evaluate(atom);
    if (const Truth known = truth(atom, body); known != Truth::unknown) {
      return known == Truth::nowhere;
    }
    const K inner = ranges_[atom].inner;
    if (body.decoration == Decoration::unknown || inner.is_empty()) return true;
    const bool may_be_below = body.value.lower() < inner.lower();
    if (may_be_below && body.value.upper() > inner.upper()) return true;
    // Only `below` is strict, and it has no lower bound.
    const K beyond = may_be_below ? K(-infinity<T>, inner.lower()) : K(inner.upper(), infinity<T>);
    const K outer = std::exchange(ranges_[atom].outer, beyond);
    const bool is_feasible = revise(atom);
    ranges_[atom].outer = outer;
    return is_feasible && truth(atom, evaluate(atom)) != Truth::everywhere;
  }

  /// Returns false if the program is defined nowhere.
  bool forward(const Program& code, Decoration& decoration) {
    effort.work += 3 * code.cost;
    if (code.has_conditional) return branching_.forward(machine_, code, decoration);
    for (const Instruction& in : code.instructions) {
      if (!machine_.forward(in, decoration)) return false;
    }
    return true;
  }

  const Tape* tape_;
  Machine<K> machine_;
  BranchingSweeps<K> branching_;
  CompoundSweeps<K, Evaluator> compounds_;
  std::vector<const Tape::CompiledConstraint*> constraints_;  // and then the atoms
  std::vector<Range> ranges_;
};

}  // namespace boxwood::detail

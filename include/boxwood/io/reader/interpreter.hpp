// Interpreter: runs a Program, which unrolls its loops and calls into the expressions and
// constraints of a Problem.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "boxwood/io/reader/dry_run.hpp"
#include "boxwood/io/reader/gradient.hpp"
#include "boxwood/io/reader/statements.hpp"

namespace boxwood::detail::reader {

class Interpreter : StackMachine<Interpreter, Value> {
public:
  Interpreter(const Source& source, Program& code, Builder& model)
      : StackMachine(code), source_(source), model_(model) {}

  /// Runs the code from `start` to its end, and then drops it.
  void run(std::size_t start) {
    is_running_ = true;
    located(source_, place_, [&] {
      dry_run_.check(start, model_.budget);
      run_from(start, model_.budget);
    });
    program.code.resize(start);
    is_running_ = false;
  }

  /// The same, for the code of an expression.
  Value evaluate(std::size_t start) {
    run(start);
    return std::move(stack.back());
  }

  /// Where it was, if an exception has stopped it.
  std::optional<Place> stopped_at() const {
    return is_running_ ? std::optional(place_) : std::nullopt;
  }

private:
  friend StackMachine;

  void locate(Place place, bool /*is_outermost*/) { place_ = place; }
  Value& slot(std::uint32_t index) { return program.slots[index]; }
  void load(std::uint32_t index) { stack.emplace_back(slot(index)).place = place_; }
  Value number(std::int64_t n) const { return {Expr(static_cast<long double>(n)), place_}; }
  static std::int64_t loop_bound(const Value& value) { return value.whole("a bound of a loop"); }
  void return_from(const Instruction& call) { stack.back().place = call.place; }

  std::optional<Value> call(std::uint32_t function, Operands arguments) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const auto& [description, shape, index] = program.functions[function].parameters[i];
      place_ = arguments[i].place;
      slot(index) = {orient(model_.budget, arguments[i].array(), shape, description)};
    }
    return std::nullopt;
  }

  /// A result starts at its first operand or at the operation.
  Value apply(const Instruction& instruction, Operands operands) {
    const Value& first = operands.front();
    if (instruction.opcode == Opcode::negate && first.infinity != 0)
      return {{}, place_, -first.infinity};
    return {compute(instruction, operands), std::min(first.place, place_)};
  }

  Array compute(const Instruction& instruction, Operands operands) {
    const Value& a = operands.front();
    const Value& b = operands.back();
    Budget& budget = model_.budget;
    switch (instruction.opcode) {
      case Opcode::negate:
        return generate(budget, a.content.shape(), 2, [&](std::size_t i) { return -a.content[i]; });
      case Opcode::end_sum:
      case Opcode::add: return operands.size() == 1 ? a.array() : add(budget, a.array(), b.array());
      case Opcode::subtract: return subtract(budget, a.array(), b.array());
      case Opcode::multiply: return multiply(budget, a.array(), b.array());
      case Opcode::divide: {
        const Expr& divisor = b.scalar("a divisor");
        return generate(budget, a.array().shape(), 1,
                        [&](std::size_t i) { return a.content[i] / divisor; });
      }
      case Opcode::power: {
        const Expr& base = a.scalar("the base of a power");
        budget.build(1);
        return pow(base, b.scalar("an exponent"));
      }
      case Opcode::transpose: return a.array().transposed();
      case Opcode::row:
      case Opcode::column: return join(budget, operands, instruction.opcode == Opcode::row);
      case Opcode::subscript: return select(instruction, operands);
      case Opcode::interval: return model_.intervals.make(a, b);
      case Opcode::ball: return model_.intervals.make_ball(a, b);
      case Opcode::builtin:
        budget.build(operands.size());
        return builtins[instruction.operand].apply({model_, operands});
      case Opcode::diff: budget.build(operands.size()); return jacobians_.of({model_, operands});
      default: add_constraints(model_, instruction, operands); return {};
    }
  }

  const Source& source_;
  Builder& model_;
  Jacobians jacobians_;
  bool is_running_ = false;
  Place place_ = 0;  ///< where a refusal points
  DryRun dry_run_{program, place_};
};

}  // namespace boxwood::detail::reader

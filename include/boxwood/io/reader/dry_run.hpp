// DryRun: an abstract interpreter, which counts what the real one would spend and builds nothing.
// So code that expands beyond the budget is refused before it takes any memory.
//
// It never counts more than the interpreter does. It finds no fault but size: where the interpreter
// would refuse a value, it goes on with an unknown one. Of a value it knows at most the shape and a
// number, which decides only the bounds of loops and ranges. That is a small whole number, on which
// interval arithmetic is exact too, or a quotient of those, for `floor` and `ceil`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/io/reader/array_algebra.hpp"
#include "boxwood/io/reader/builtins.hpp"

namespace boxwood::detail::reader {

/// By default nothing is known, and it has no entries to pay for.
struct AbstractValue {
  /// The product of two such numbers does not overflow.
  static constexpr std::int64_t largest_number = 3'000'000'000;

  Shape shape{{1, 0, 0}};
  std::int64_t numerator = 0;
  std::int64_t denominator = 0;  ///< 0 unless it is a known number

  bool is_whole() const { return denominator == 1; }
};

namespace abstract {

using Values = std::span<const AbstractValue>;

inline constexpr AbstractValue scalar{Shape()};

inline AbstractValue number(std::int64_t n) {
  return std::abs(n) <= AbstractValue::largest_number ? AbstractValue{Shape(), n, 1} : scalar;
}

inline AbstractValue of(const Array& array) {
  if (!array.is_assigned()) return {};
  if (!array.shape().is_scalar()) return {array.shape()};
  const auto& enclosure = array[0].value();
  if (!enclosure || enclosure->magnitude() > AbstractValue::largest_number) return scalar;
  const auto n = static_cast<std::int64_t>(enclosure->lower());
  return *enclosure == static_cast<long double>(n) ? number(n) : scalar;
}

inline AbstractValue negation(const AbstractValue& a) {
  return {a.shape, -a.numerator, a.denominator};
}

inline AbstractValue sum(const AbstractValue& a, const AbstractValue& b) {
  if (a.is_whole() && b.is_whole()) return number(a.numerator + b.numerator);
  return a.shape == b.shape ? AbstractValue{a.shape} : AbstractValue();
}

inline AbstractValue product(const AbstractValue& a, const AbstractValue& b) {
  if (a.is_whole() && b.is_whole()) return number(a.numerator * b.numerator);
  if (a.shape.is_scalar()) return {b.shape};
  if (b.shape.is_scalar()) return {a.shape};
  if (a.shape.stacked || b.shape.stacked || a.shape.columns() != b.shape.rows()) return {};
  return {Shape::matrix(a.shape.rows(), b.shape.columns())};
}

inline AbstractValue quotient(const AbstractValue& a, const AbstractValue& b) {
  if (!a.is_whole() || !b.is_whole() || b.numerator < 1) return {a.shape};
  if (a.numerator % b.numerator == 0) return number(a.numerator / b.numerator);
  return {Shape(), a.numerator, b.numerator};
}

inline AbstractValue power(const AbstractValue& base, const AbstractValue& exponent) {
  if (!base.is_whole() || !exponent.is_whole() || exponent.numerator < 0 || exponent.numerator > 32)
    return scalar;
  AbstractValue result = number(1);
  for (std::int64_t i = 0; i < exponent.numerator; ++i) result = product(result, base);
  return result;
}

inline AbstractValue join(Values blocks, bool side_by_side) {
  std::optional<Shape> shape = blocks[0].shape;
  for (std::size_t i = 1; shape && i < blocks.size(); ++i)
    shape = joined(*shape, blocks[i].shape, side_by_side);
  return shape ? AbstractValue{*shape} : AbstractValue();
}

inline AbstractValue selection(const Instruction& instruction, Values operands) {
  Shape shape = operands[0].shape;
  if (shape.size() == 0 || (!shape.stacked && instruction.count > 2)) return {};
  for_each_range(shape, instruction, operands,
                 [&](std::size_t axis, const AbstractValue& from, const AbstractValue& to) {
                   const std::int64_t length = to.numerator - from.numerator + 1;
                   const bool is_known = &to == &from || (from.is_whole() && to.is_whole());
                   const bool fits = is_known && 1 <= length && length <= shape.extents[axis];
                   shape.extents[axis] = fits ? static_cast<std::uint32_t>(length) : 0;
                 });
  if (instruction.subscripts[0] == Subscript::single) shape.stacked = false;
  return shape.size() > 0 ? AbstractValue{shape} : AbstractValue();
}

inline AbstractValue jacobian(Values arguments) {
  if (!arguments[0].shape.is_vector()) return {};
  std::size_t columns = 0;
  for (const AbstractValue& variables : arguments.subspan(1)) {
    if (variables.shape.size() == 0) return {};
    columns += variables.shape.size();
  }
  return {Shape::matrix(arguments[0].shape.size(), columns)};
}

inline AbstractValue builtin(std::string_view name, Values arguments) {
  const AbstractValue& first = arguments[0];
  const std::int64_t n = first.numerator;
  if (first.denominator > 1 && (name == "floor" || name == "ceil")) {
    const std::int64_t below = n / first.denominator - (n < 0 ? 1 : 0);
    return number(name == "floor" ? below : below + 1);
  }
  if (!std::ranges::all_of(arguments, &AbstractValue::is_whole)) return scalar;
  if (name == "floor" || name == "ceil") return first;
  if (name == "abs") return number(std::abs(n));
  if (name == "sqr") return product(first, first);
  if (name == "pow") return power(first, arguments[1]);
  if (name == "min") return std::ranges::min(arguments, {}, &AbstractValue::numerator);
  if (name == "max") return std::ranges::max(arguments, {}, &AbstractValue::numerator);
  if (name == "chi") return arguments[n <= 0 ? 1 : 2];
  return scalar;
}

}  // namespace abstract

class DryRun : StackMachine<DryRun, AbstractValue> {
public:
  /// `place` follows the outermost loop, call or operation that is running.
  DryRun(Program& code, Place& place) : StackMachine(code), place_(place) {}

  /// Returns the budget after the code from `start` on, or throws std::invalid_argument.
  const Budget& check(std::size_t start, const Budget& budget) {
    budget_ = budget;
    ++run_;
    slots_.resize(program.slots.size());
    summaries_.resize(program.functions.size());
    run_from(start, budget_);
    return budget_;
  }

private:
  friend StackMachine;

  /// A parameter has one shape, so all calls of a function that know no number come to the same.
  struct Summary {
    std::optional<Budget::Cost> start;  ///< what was spent before such a call, while it runs
    Budget::Cost cost;
    std::optional<AbstractValue> result;
  };

  void locate(Place place, bool is_outermost) {
    if (is_outermost) place_ = place;
  }

  /// A slot is abstracted when this run first needs it.
  AbstractValue& slot(std::uint32_t index) {
    auto& [run, value] = slots_[index];
    if (std::exchange(run, run_) != run_) value = abstract::of(program.slots[index].content);
    return value;
  }

  void load(std::uint32_t index) { stack.push_back(slot(index)); }
  static AbstractValue number(std::int64_t n) { return abstract::number(n); }

  static std::optional<std::int64_t> loop_bound(const AbstractValue& value) {
    return value.is_whole() ? std::optional(value.numerator) : std::nullopt;
  }

  /// Each entry of the result takes `cost` operations.
  AbstractValue pay(std::size_t cost, const AbstractValue& result) {
    budget_.build(cost * result.shape.checked_size());
    return result;
  }

  AbstractValue apply(const Instruction& instruction, Operands operands) {
    using namespace abstract;
    const AbstractValue& a = operands.front();
    const AbstractValue& b = operands.back();
    switch (instruction.opcode) {
      case Opcode::negate: return pay(2, negation(a));
      case Opcode::end_sum:
      case Opcode::add: return operands.size() == 1 ? a : pay(1, sum(a, b));
      case Opcode::subtract: return pay(3, sum(a, negation(b)));
      case Opcode::multiply:
        return pay(a.shape.is_scalar() || b.shape.is_scalar() ? 1 : 2 * a.shape.columns(),
                   product(a, b));
      case Opcode::divide: return pay(1, quotient(a, b));
      case Opcode::power: return pay(1, power(a, b));
      case Opcode::transpose: return {a.shape.transposed(), a.numerator, a.denominator};
      case Opcode::row:
      case Opcode::column:
        return pay(1, abstract::join(operands, instruction.opcode == Opcode::row));
      case Opcode::subscript: return selection(instruction, operands);
      case Opcode::interval: return pay(2, scalar);
      case Opcode::ball: return pay(6, scalar);
      case Opcode::builtin:
        return pay(operands.size(), builtin(builtins[instruction.operand].name, operands));
      case Opcode::diff:
        budget_.build(operands.size() + jacobian(operands).shape.columns());
        return pay(4, jacobian(operands));
      default: return pay(5, a);  // a constraint
    }
  }

  /// Returns the result if the function need not be run again.
  std::optional<AbstractValue> call(std::uint32_t function, Operands arguments) {
    bool knows_number = false;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const Function::Parameter& parameter = program.functions[function].parameters[i];
      const bool is_number = arguments[i].denominator != 0 && parameter.shape.is_scalar();
      slot(parameter.slot) = is_number ? arguments[i] : AbstractValue{parameter.shape};
      knows_number = knows_number || is_number;
    }
    if (knows_number) return std::nullopt;
    Summary& summary = summaries_[function];
    if (!summary.result) summary.start = budget_.spent();
    budget_.build(summary.cost.operations);
    budget_.step(summary.cost.steps);
    return summary.result;
  }

  void return_from(const Instruction& call) {
    Summary& summary = summaries_[call.operand];
    if (!summary.start) return;
    const auto [operations, steps] = *summary.start;
    summary = {std::nullopt,
               {budget_.spent().operations - operations, budget_.spent().steps - steps},
               stack.back()};
  }

  Place& place_;
  Budget budget_;
  std::size_t run_ = 0;
  std::vector<std::pair<std::size_t, AbstractValue>> slots_;  // each with its latest run
  std::vector<Summary> summaries_;                            // of each function
};

}  // namespace boxwood::detail::reader

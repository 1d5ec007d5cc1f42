// Machine: runs a Program, which unrolls its loops and calls into the expressions and constraints
// of a Problem. Its stacks are its own, so nothing is too deep for it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/io/reader/array_algebra.hpp"
#include "boxwood/io/reader/builtins.hpp"
#include "boxwood/io/reader/forecast.hpp"
#include "boxwood/io/reader/program.hpp"
#include "boxwood/io/reader/relations.hpp"
#include "boxwood/io/reader/subscripts.hpp"
#include "boxwood/io/reader/written_intervals.hpp"

namespace boxwood::detail::reader {

class Machine {
public:
  Machine(const Source& source, Program& program, Problem& problem, WrittenIntervals& intervals,
          Budget& budget)
      : source_(source),
        program_(program),
        problem_(problem),
        intervals_(intervals),
        budget_(budget),
        algebra_(budget) {}

  /// Runs the code from `start` to its end, and then drops it.
  void run(std::size_t start) {
    is_running_ = true;
    located(source_, place_, [&] {
      forecast_.check(start, budget_, place_);
      for (next_ = start; next_ < program_.code.size();) {
        const Instruction& instruction = program_.code[next_++];
        place_ = instruction.place;
        budget_.step();
        execute(instruction);
      }
    });
    program_.code.resize(start);
    is_running_ = false;
  }

  /// Where it was, if an exception has stopped it.
  std::optional<Place> stopped_at() const {
    return is_running_ ? std::optional(place_) : std::nullopt;
  }

  /// The same, for the code of an expression.
  Value evaluate(std::size_t start) {
    run(start);
    return pop();
  }

private:
  using Values = std::span<const Value>;

  struct Loop {
    std::size_t body;
    std::uint32_t slot;
    std::int64_t counter;
    std::int64_t last;
    std::optional<Array> total = std::nullopt;
  };

  void execute(const Instruction& instruction) {
    const std::uint32_t operand = instruction.operand;
    const std::uint32_t count = instruction.count;
    switch (instruction.opcode) {
      case Opcode::load: stack_.emplace_back(program_.slots[operand]).place = place_; return;
      case Opcode::store: program_.slots[operand] = pop(); return;
      case Opcode::negate: return negate();
      case Opcode::add: return combine(&ArrayAlgebra::add);
      case Opcode::subtract: return combine(&ArrayAlgebra::subtract);
      case Opcode::multiply: return combine(&ArrayAlgebra::multiply);
      case Opcode::divide:
        return replace(2, algebra_.divide(top(2)[0].array(), top(2)[1].scalar("a divisor")));
      case Opcode::power: return power();
      case Opcode::transpose: return replace(1, stack_.back().array().transposed());
      case Opcode::row: return replace(count, algebra_.line_up(arrays(count)));
      case Opcode::column: return replace(count, algebra_.stack(arrays(count)));
      case Opcode::subscript: return subscript(instruction);
      case Opcode::interval: return replace(2, intervals_.make(top(2)[0], top(2)[1]));
      case Opcode::ball: return replace(2, intervals_.make_ball(top(2)[0], top(2)[1]));
      case Opcode::unary:
        budget_.build(1);
        return replace(1, unary_functions[operand].apply(stack_.back().scalar("this argument")));
      case Opcode::builtin:
        budget_.build(count);
        return replace(count, builtins[operand].apply(
                                  {top(count), problem_, intervals_, gradients_, budget_}));
      case Opcode::call: return call(program_.functions[operand]);
      case Opcode::leave: return leave();
      case Opcode::begin_for:
      case Opcode::begin_sum: return begin_loop(instruction);
      case Opcode::end_for: return end_round();
      case Opcode::end_sum: return add_term();
      case Opcode::equal:
      case Opcode::less:
      case Opcode::less_equal:
      case Opcode::greater:
      case Opcode::greater_equal:
      case Opcode::member: return constrain(instruction, 2);
      case Opcode::integer: return constrain(instruction, 1);
    }
  }

  Values top(std::size_t count) const { return Values(stack_).last(count); }

  std::vector<Array> arrays(std::size_t count) const {
    std::vector<Array> result;
    result.reserve(count);
    for (const Value& value : top(count)) result.push_back(value.array());
    return result;
  }

  Value pop() {
    Value value = std::move(stack_.back());
    stack_.pop_back();
    return value;
  }

  /// Puts a result in place of its operands. It starts at the first of them or at the operation.
  void replace(std::size_t count, Array result) {
    stack_.resize(stack_.size() - count + 1);
    stack_.back() = {std::move(result), std::min(stack_.back().place, place_)};
  }

  void negate() {
    Value& value = stack_.back();
    if (value.infinity == 0) return replace(1, algebra_.negate(value.content));
    value = {{}, place_, -value.infinity};
  }

  void combine(Array (ArrayAlgebra::*operation)(const Array&, const Array&) const) {
    replace(2, (algebra_.*operation)(top(2)[0].array(), top(2)[1].array()));
  }

  void power() {
    const Expr& base = top(2)[0].scalar("the base of a power");
    budget_.build(1);
    replace(2, pow(base, top(2)[1].scalar("an exponent")));
  }

  void subscript(const Instruction& instruction) {
    const Values operands = top(1 + index_count(instruction));
    replace(operands.size(), select(operands[0].array(), instruction, operands.subspan(1)));
  }

  void constrain(const Instruction& instruction, std::size_t sides) {
    add_constraints(problem_, instruction, top(sides), intervals_, budget_);
    stack_.resize(stack_.size() - sides);
  }

  void call(const Function& function) {
    const std::size_t count = function.parameters.size();
    for (std::size_t i = 0; i < count; ++i) {
      const auto& [description, shape, slot] = function.parameters[i];
      const Value& argument = top(count)[i];
      place_ = argument.place;
      program_.slots[slot] = {algebra_.orient(argument.array(), shape, description)};
    }
    stack_.resize(stack_.size() - count);
    returns_.push_back(std::exchange(next_, function.entry));
  }

  void leave() {
    next_ = returns_.back();
    returns_.pop_back();
    stack_.back().place = program_.code[next_ - 1].place;
  }

  void begin_loop(const Instruction& instruction) {
    const std::int64_t first = top(2)[0].whole("a bound of a loop");
    const std::int64_t last = top(2)[1].whole("a bound of a loop");
    stack_.resize(stack_.size() - 2);
    if (first > last) {
      if (instruction.opcode == Opcode::begin_sum) stack_.push_back({Expr(0), place_});
      next_ += instruction.count;
      return;
    }
    budget_.foresee(static_cast<std::size_t>(last - first) + 1);
    begin_round(loops_.emplace_back(Loop{next_, instruction.operand, first, last}));
  }

  void begin_round(const Loop& loop) {
    budget_.build(1);
    program_.slots[loop.slot] = {Expr(static_cast<long double>(loop.counter))};
    next_ = loop.body;
  }

  void end_round() {
    Loop& loop = loops_.back();
    if (loop.counter++ < loop.last) return begin_round(loop);
    if (loop.total) stack_.push_back({std::move(*loop.total), place_});
    loops_.pop_back();
  }

  void add_term() {
    const Value term = pop();
    std::optional<Array>& total = loops_.back().total;
    total = total ? algebra_.add(*total, term.array()) : term.array();
    end_round();
  }

  const Source& source_;
  Program& program_;
  Problem& problem_;
  WrittenIntervals& intervals_;
  Budget& budget_;
  ArrayAlgebra algebra_;
  Gradients gradients_;
  Forecast forecast_{program_};

  bool is_running_ = false;
  std::size_t next_ = 0;
  Place place_ = 0;  ///< where a refusal points
  std::vector<Value> stack_;
  std::vector<Loop> loops_;
  std::vector<std::size_t> returns_;
};

}  // namespace boxwood::detail::reader

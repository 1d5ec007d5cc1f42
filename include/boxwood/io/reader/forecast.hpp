// Forecast: a dry run of code, which counts what the Machine would spend and builds nothing. So
// code that expands beyond the budget is refused before it takes any memory.
//
// It never counts more than the Machine does. Of a value it knows at most the shape and, from
// simple arithmetic, a number; a loop whose bounds it does not know counts as empty. It finds no
// fault but size: where the Machine would refuse a value, it goes on with an unknown one.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/io/reader/builtins.hpp"
#include "boxwood/io/reader/program.hpp"
#include "boxwood/io/reader/sketch.hpp"
#include "boxwood/io/reader/subscripts.hpp"

namespace boxwood::detail::reader {

class Forecast {
public:
  explicit Forecast(const Program& program) : program_(program) {}

  /// Throws std::invalid_argument if the code from `start` on goes beyond a limit. Then `place` is
  /// that of the outermost loop or call that does. Otherwise returns the budget after that code.
  const Budget& check(std::size_t start, const Budget& budget, Place& place) {
    budget_ = budget;
    stack_.clear();
    slots_.clear();
    places_.resize(program_.slots.size());
    summaries_.resize(program_.functions.size());
    const std::span<const Instruction> code = program_.code;
    for (next_ = start; next_ < code.size();) {
      const Instruction& instruction = code[next_++];
      if (loops_.empty() && returns_.empty()) place = instruction.place;
      budget_.step();
      execute(instruction);
    }
    return budget_;
  }

private:
  struct Loop {
    std::size_t body;
    std::uint32_t slot;
    std::int64_t first;
    std::int64_t counter;
    std::int64_t last;
  };

  struct Return {
    std::size_t next;
    std::optional<Budget::Cost> spent;  ///< at the call, if that knew no number
  };

  /// A parameter has one shape, so all calls that know no number come to the same.
  struct Summary {
    Budget::Cost cost;
    Sketch result;
  };

  void execute(const Instruction& instruction) {
    const std::uint32_t count = instruction.count;
    switch (instruction.opcode) {
      case Opcode::load: return stack_.push_back(slot(instruction.operand));
      case Opcode::store: slot(instruction.operand) = stack_.back(); return drop(1);
      case Opcode::negate: return build(1, 2, sketch::negation(stack_.back()));
      case Opcode::add: return build(2, 1, sketch::sum(top(2)[0], top(2)[1]));
      case Opcode::subtract:
        return build(2, 3, sketch::sum(top(2)[0], sketch::negation(top(2)[1])));
      case Opcode::multiply:
        return build(2, sketch::cost_of_entry(top(2)[0], top(2)[1]),
                     sketch::product(top(2)[0], top(2)[1]));
      case Opcode::divide: return build(2, 1, sketch::quotient(top(2)[0], top(2)[1]));
      case Opcode::power: return build(2, 1, sketch::call("pow", top(2)));
      case Opcode::transpose: return build(1, 0, sketch::transpose(stack_.back()));
      case Opcode::row: return build(count, 1, sketch::join(top(count), Shape::column_axis));
      case Opcode::column: return build(count, 1, sketch::join(top(count), Shape::row_axis));
      case Opcode::subscript: {
        const std::size_t operands = 1 + index_count(instruction);
        return build(operands, 0, sketch::selection(instruction, top(operands)));
      }
      case Opcode::interval: return build(2, 2, Sketch::scalar());
      case Opcode::ball: return build(2, 6, Sketch::scalar());
      case Opcode::unary:
        return build(1, 1, sketch::call(unary_functions[instruction.operand].name, top(1)));
      case Opcode::builtin: return builtin(builtins[instruction.operand].name, count);
      case Opcode::call: return call(instruction.operand);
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
      case Opcode::member: return constrain(2);
      case Opcode::integer: return constrain(1);
    }
  }

  /// A slot is sketched when this run first needs it.
  Sketch& slot(std::uint32_t index) {
    std::uint32_t& place = places_[index];
    if (place >= slots_.size() || slots_[place].first != index) {
      place = static_cast<std::uint32_t>(slots_.size());
      slots_.emplace_back(index, Sketch::of(program_.slots[index]));
    }
    return slots_[place].second;
  }

  std::span<const Sketch> top(std::size_t count) const { return std::span(stack_).last(count); }

  void drop(std::size_t count) {
    stack_.erase(stack_.end() - static_cast<std::ptrdiff_t>(count), stack_.end());
  }

  /// Puts a result in place of its operands. Each of its entries takes `cost` operations.
  void build(std::size_t operands, std::size_t cost, const Sketch& result) {
    if (result.size() > 1) result.shape().checked_size();
    budget_.build(cost * result.size());
    drop(operands - 1);
    stack_.back() = result;
  }

  void builtin(std::string_view name, std::size_t count) {
    budget_.build(count);
    if (name != "diff") return build(count, 0, sketch::call(name, top(count)));
    const Sketch jacobian = sketch::jacobian(top(count));
    budget_.build(jacobian.columns);
    build(count, 4, jacobian);
  }

  void constrain(std::size_t sides) {
    budget_.build(5 * top(sides).front().size());
    drop(sides);
  }

  void call(std::uint32_t index) {
    const Function& function = program_.functions[index];
    const std::size_t count = function.parameters.size();
    bool knows_number = false;
    for (std::size_t i = 0; i < count; ++i) {
      const Function::Parameter& parameter = function.parameters[i];
      const bool is_number = top(count)[i].denominator != 0 && parameter.shape.is_scalar();
      slot(parameter.slot) = is_number ? top(count)[i] : Sketch::of(parameter.shape);
      knows_number = knows_number || is_number;
    }
    drop(count);
    if (const std::optional<Summary>& summary = summaries_[index]; summary && !knows_number) {
      budget_.build(summary->cost.operations);
      budget_.step(summary->cost.steps);
      return stack_.push_back(summary->result);
    }
    returns_.push_back({std::exchange(next_, function.entry),
                        knows_number ? std::nullopt : std::optional(budget_.spent())});
  }

  void leave() {
    const auto [next, spent] = returns_.back();
    returns_.pop_back();
    next_ = next;
    if (spent) summaries_[program_.code[next - 1].operand] = {budget_.spent(*spent), stack_.back()};
  }

  void begin_loop(const Instruction& instruction) {
    const std::optional<std::int64_t> first = top(2)[0].whole();
    const std::optional<std::int64_t> last = top(2)[1].whole();
    drop(2);
    if (first && last && *first <= *last) {
      budget_.foresee(static_cast<std::size_t>(*last - *first) + 1);
      return begin_round(
          loops_.emplace_back(Loop{next_, instruction.operand, *first, *first, *last}));
    }
    if (instruction.opcode == Opcode::begin_sum) {
      stack_.push_back(first && last ? Sketch::scalar(0) : Sketch());
    }
    next_ += instruction.count;
  }

  void begin_round(const Loop& loop) {
    budget_.build(1);
    slot(loop.slot) = Sketch::scalar(loop.counter);
    next_ = loop.body;
  }

  void end_round() {
    Loop& loop = loops_.back();
    if (loop.counter++ < loop.last) return begin_round(loop);
    loops_.pop_back();
  }

  /// The total so far waits on the stack.
  void add_term() {
    const Loop& loop = loops_.back();
    if (loop.counter > loop.first) build(2, 1, sketch::sum(top(2)[0], top(2)[1]));
    end_round();
  }

  const Program& program_;
  Budget budget_;
  std::size_t next_ = 0;
  std::vector<Sketch> stack_;
  std::vector<Loop> loops_;
  std::vector<Return> returns_;
  std::vector<std::optional<Summary>> summaries_;        // of each function
  std::vector<std::pair<std::uint32_t, Sketch>> slots_;  // those that this run has needed
  std::vector<std::uint32_t> places_;                    // of each in `slots_`, if it is there
};

}  // namespace boxwood::detail::reader

// Program: what a parser makes of a model, as postfix code; and the stack machine that runs it.
//
// Every name and number has one slot. A function can call only earlier ones, so it is never active
// twice, and its parameters and locals need no storage of their own for each call.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/io/reader/value.hpp"

namespace boxwood::detail::reader {

/// An operation or a constraint pops `count` values, unless its remark says otherwise.
enum class Opcode : std::uint8_t {
  load,   ///< pushes slot `operand`
  store,  ///< pops into slot `operand`
  negate,
  add,
  subtract,
  multiply,
  divide,
  power,
  transpose,
  row,        ///< joins values side by side
  column,     ///< joins values one under another
  subscript,  ///< takes `count` subscripts, whose indices start from `operand`
  interval,
  ball,
  builtin,  ///< applies `builtins[operand]`
  diff,
  call,       ///< enters function `operand`
  leave,      ///< returns from it
  begin_for,  ///< pops two bounds; the counter is slot `operand`, and `count` instructions repeat
  end_for,
  begin_sum,  ///< the same
  end_sum,
  // The constraints. Each is labelled with line `operand`.
  equal,
  less,
  less_equal,
  greater,
  greater_equal,
  member,
  integer,
};

/// x(:), x(i) or x(i:j). Each stands for the number of indices that it takes.
enum class Subscript : std::uint8_t { all = 0, single = 1, range = 2 };

struct Instruction {
  Instruction() = default;
  Instruction(Opcode what, Place where, std::uint32_t its_operand = 0, std::uint32_t its_count = 0)
      : opcode(what), place(where), operand(its_operand), count(its_count) {}

  Opcode opcode = Opcode::load;
  std::array<Subscript, 3> subscripts{Subscript::single, Subscript::single, Subscript::single};
  Place place = 0;
  std::uint32_t operand = 0;
  std::uint32_t count = 0;

  bool is_constraint() const { return opcode >= Opcode::equal; }

  std::size_t arity() const {
    if (opcode != Opcode::subscript) return count;
    std::size_t values = 1;
    for (std::size_t i = 0; i < count; ++i) values += static_cast<std::size_t>(subscripts[i]);
    return values;
  }
};

struct Function {
  struct Parameter {
    std::string description;
    Shape shape;
    std::uint32_t slot;
  };

  std::vector<Parameter> parameters;
  std::size_t entry = 0;
};

struct Program {
  std::vector<Instruction> code;
  std::vector<Value> slots;
  std::vector<Function> functions;

  std::uint32_t add_slot(Value value = {}) {
    slots.push_back(std::move(value));
    return static_cast<std::uint32_t>(slots.size() - 1);
  }

  /// Begins a loop after the code of its bounds, and returns the place of that instruction.
  std::size_t open_loop(Opcode begin, Place place, std::uint32_t counter) {
    code.emplace_back(begin, place, counter);
    return code.size() - 1;
  }

  /// Ends the loop that instruction `begin` opened.
  void close_loop(std::size_t begin) {
    const Opcode end = code[begin].opcode == Opcode::begin_sum ? Opcode::end_sum : Opcode::end_for;
    code[begin].count = static_cast<std::uint32_t>(code.size() - begin);
    code.emplace_back(end, code[begin].place);
  }
};

/// The control flow of a Program, over values of type V. Its stacks are its own, so nothing is too
/// deep for it. `Semantics` derives from it, and says what slots hold and what operations give.
/// Its `call` assigns the parameters, and may return the result, which spares running the function.
template <class Semantics, class V>
class StackMachine {
protected:
  using Operands = std::span<const V>;

  explicit StackMachine(Program& code) : program(code) {}

  /// Runs the code from `start` to its end.
  void run_from(std::size_t start, Budget& budget) {
    stack.clear();
    for (next_ = start; next_ < program.code.size();) {
      const Instruction& instruction = program.code[next_++];
      self().locate(instruction.place, frames_.empty());
      budget.step();
      execute(instruction, budget);
    }
  }

  Program& program;
  std::vector<V> stack;

private:
  /// A call, or a loop with its bounds.
  struct Frame {
    std::size_t next;  ///< the instruction after the one that began it
    std::int64_t first = 0;
    std::int64_t last = 0;
    std::int64_t counter = first;
  };

  Semantics& self() { return static_cast<Semantics&>(*this); }
  Operands top(std::size_t count) const { return Operands(stack).last(count); }
  void drop(std::size_t count) {
    stack.erase(stack.end() - static_cast<std::ptrdiff_t>(count), stack.end());
  }

  void execute(const Instruction& instruction, Budget& budget) {
    switch (instruction.opcode) {
      case Opcode::load: return self().load(instruction.operand);
      case Opcode::store:
        self().slot(instruction.operand) = std::move(stack.back());
        return drop(1);
      case Opcode::call: return call(instruction);
      case Opcode::leave:
        next_ = frames_.back().next;
        frames_.pop_back();
        return self().return_from(program.code[next_ - 1]);
      case Opcode::begin_for:
      case Opcode::begin_sum: return begin_loop(instruction, budget);
      case Opcode::end_sum:  // after the first term, the total so far waits on the stack
        operate(instruction, frames_.back().counter == frames_.back().first ? 1 : 2);
        [[fallthrough]];
      case Opcode::end_for:
        if (frames_.back().counter++ < frames_.back().last) return begin_round(budget);
        return frames_.pop_back();
      default: return operate(instruction, instruction.arity());
    }
  }

  void call(const Instruction& instruction) {
    std::optional<V> known = self().call(instruction.operand, top(instruction.count));
    drop(instruction.count);
    if (known) return stack.push_back(std::move(*known));
    frames_.push_back({std::exchange(next_, program.functions[instruction.operand].entry)});
  }

  void operate(const Instruction& instruction, std::size_t arity) {
    V result = self().apply(instruction, top(arity));
    drop(arity);
    if (!instruction.is_constraint()) stack.push_back(std::move(result));
  }

  /// A loop whose bounds are not known is skipped, and its sum is not known either.
  void begin_loop(const Instruction& instruction, Budget& budget) {
    const std::optional<std::int64_t> first = Semantics::loop_bound(top(2)[0]);
    const std::optional<std::int64_t> last = Semantics::loop_bound(top(2)[1]);
    drop(2);
    if (first && last && *first <= *last) {
      budget.require_room(static_cast<std::size_t>(*last - *first) + 1);
      frames_.push_back({next_, *first, *last});
      return begin_round(budget);
    }
    if (instruction.opcode == Opcode::begin_sum)
      stack.push_back(first && last ? self().number(0) : V());
    next_ += instruction.count;
  }

  void begin_round(Budget& budget) {
    budget.build(1);
    next_ = frames_.back().next;
    self().slot(program.code[next_ - 1].operand) = self().number(frames_.back().counter);
  }

  std::size_t next_ = 0;
  std::vector<Frame> frames_;
};

}  // namespace boxwood::detail::reader

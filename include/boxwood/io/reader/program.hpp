// Program: what a parser makes of a model, as postfix code for a stack machine.
//
// Every name and number has one slot. A function can call only earlier ones, so it is never active
// twice, and its parameters and locals need no frames.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/io/reader/value.hpp"

namespace boxwood::detail::reader {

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
  row,        ///< joins `count` values side by side
  column,     ///< joins `count` values one under another
  subscript,  ///< takes `count` subscripts, whose indices start from `operand`
  interval,
  ball,
  unary,      ///< applies `unary_functions[operand]`
  builtin,    ///< applies `builtins[operand]` to `count` values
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

/// x(i), x(i:j) or x(:), which take one, two and no values.
enum class Subscript : std::uint8_t { single, range, all };

struct Instruction {
  Instruction() = default;
  Instruction(Opcode what, Place where, std::uint32_t its_operand = 0, std::uint32_t its_count = 0)
      : opcode(what), place(where), operand(its_operand), count(its_count) {}

  Opcode opcode = Opcode::load;
  std::array<Subscript, 3> subscripts{};
  Place place = 0;
  std::uint32_t operand = 0;
  std::uint32_t count = 0;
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

}  // namespace boxwood::detail::reader

// Context: the parts that a reader of either language works with, wired together; and the one way
// to run a reader.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/interval/rounding.hpp"
#include "boxwood/io/notice.hpp"
#include "boxwood/io/reader/expression_parser.hpp"
#include "boxwood/io/reader/machine.hpp"
#include "boxwood/io/reader/survey.hpp"

namespace boxwood::detail::reader {

struct Context {
  const Source& source;
  Budget budget;
  Tokens tokens;
  Problem problem;
  Program program;
  Scope scope{source};
  Literals literals{source, program, budget};
  ExpressionParser expressions{tokens, scope, literals, program};
  WrittenIntervals intervals{budget};
  Machine machine{source, program, problem, intervals, budget};
  std::vector<std::string> notices;

  Context(const Source& text, Language language, std::span<const std::string_view> keywords,
          const Budget& allowed)
      : source(text), budget(allowed), tokens(text, language, keywords) {
    refuse_oversized_text(source, language, budget);
  }

  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  void notice(Place place, const std::string& remark) {
    notices.push_back(source.notice(place, remark));
  }

  /// Parses an expression, and runs it.
  Value read_value() {
    const std::size_t start = program.code.size();
    expressions.parse();
    return machine.evaluate(start);
  }

  void declare(const Token& name, Symbol::Kind kind, Value value) {
    scope.declare(name, kind, program.add_slot(std::move(value)));
  }

  void declare_parameter(Function& function, const Token& name, const Shape& shape = {}) {
    const std::uint32_t slot = program.add_slot();
    scope.declare(name, Symbol::Kind::parameter, slot);
    function.parameters.push_back({"the parameter " + quote(name.text), shape, slot});
  }

  /// Ends the code and the scope of a function whose value has just been parsed, and declares it.
  void end_function(const Token& name, Function function) {
    program.code.emplace_back(Opcode::leave, name.place);
    scope.close();
    scope.declare(name, Symbol::Kind::function,
                  static_cast<std::uint32_t>(program.functions.size()));
    program.functions.push_back(std::move(function));
  }
};

/// Memory that is set aside, so that a message can be made once the rest is gone.
class SpareMemory {
public:
  SpareMemory() = default;
  ~SpareMemory() { ::operator delete(block_); }
  SpareMemory(const SpareMemory&) = delete;
  SpareMemory& operator=(const SpareMemory&) = delete;

private:
  void* block_ = ::operator new(std::size_t{1} << 22U, std::nothrow);
};

/// The model does not depend on the caller's floating-point mode. The notices come in that mode,
/// and only once the model is known to be good.
template <std::derived_from<Context> Reader>
Problem read_with(const Source& source, const OnNotice& on_notice,
                  const Budget& budget = Budget()) {
  Reader reader(source, budget);
  try {
    const SpareMemory spare;
    const UpwardRounding<long double> rounding;
    reader.read();
  } catch (const std::bad_alloc&) {
    source.fail(reader.machine.stopped_at().value_or(reader.tokens.current().place), out_of_memory);
  }
  if (on_notice) std::ranges::for_each(reader.notices, on_notice);
  return std::move(reader.problem);
}

}  // namespace boxwood::detail::reader

// Context: the parts that a reader of either language works with, wired together; and the one way
// to run a reader.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/interval/rounding.hpp"
#include "boxwood/io/notice.hpp"
#include "boxwood/io/reader/expression_parser.hpp"
#include "boxwood/io/reader/interpreter.hpp"
#include "boxwood/io/reader/prescan.hpp"

namespace boxwood::detail::reader {

struct Context : Builder {
  const Source& source;
  Tokens tokens;
  Program program;
  Scope scope{source};
  ExpressionParser expressions{source, tokens, scope, program, budget};
  Interpreter interpreter{source, program, *this};
  std::vector<std::string> notices;

  Context(const Source& text, Language language, const Budget& allowed)
      : Builder(allowed), source(text), tokens(text, language) {
    const std::size_t limit = budget.limit().operations;
    if (source.text().size() > limit) prescan(source, language, limit);
    if (tokens.current().is_end()) tokens.fail(0, "the file holds no model");
  }

  void notice(Place place, const std::string& remark) {
    notices.push_back(source.notice(place, remark));
  }

  /// Parses an expression, and runs it.
  Value read_value() {
    const std::size_t start = program.code.size();
    expressions.parse();
    return interpreter.evaluate(start);
  }

  /// Returns the slot that it adds.
  std::uint32_t declare(const Token& name, Symbol::Kind kind, Value value = {}) {
    const std::uint32_t slot = program.add_slot(std::move(value));
    scope.declare(name, kind, slot);
    return slot;
  }

  /// Declares a function, whose code `parse_body` appends.
  template <std::invocable Parse>
  void define_function(const Token& name, const std::vector<Declaration>& parameters,
                       Parse parse_body) {
    Function function{{}, program.code.size()};
    scope.open_function();
    for (const Declaration& parameter : parameters) {
      function.parameters.push_back({"the parameter " + quote(parameter.name.text),
                                     parameter.shape(),
                                     declare(parameter.name, Symbol::Kind::parameter)});
    }
    parse_body();
    program.code.emplace_back(Opcode::leave, name.place);
    scope.close();
    scope.declare(name, Symbol::Kind::function,
                  static_cast<std::uint32_t>(program.functions.size()));
    program.functions.push_back(std::move(function));
  }

  /// Reads items with commas between them, and the two brackets round them.
  template <std::invocable Read>
  auto read_list(const char* opening, const char* closing, Read read_item) {
    std::vector<decltype(read_item())> items;
    tokens.expect(opening);
    do {
      items.push_back(read_item());
    } while (tokens.accept(","));
    tokens.expect(closing);
    return items;
  }

  /// The relation at the current token. The languages spell equality differently.
  std::optional<Opcode> current_relation() const {
    const bool is_minibex = tokens.language() == Language::minibex;
    if (tokens.at(is_minibex ? "=" : "==")) return Opcode::equal;
    if (tokens.at("<=")) return Opcode::less_equal;
    if (tokens.at(">=")) return Opcode::greater_equal;
    if (tokens.at("<")) return Opcode::less;
    if (tokens.at(">")) return Opcode::greater;
    if (!tokens.at("in")) return std::nullopt;
    if (!is_minibex && tokens.peek().is("{")) {
      tokens.fail(tokens.peek().place,
                  "a set is a domain; as a constraint, write table({x}, {...})");
    }
    return Opcode::member;
  }

  void refuse_chained_relation() const {
    if (!current_relation()) return;
    tokens.fail("relations cannot be chained; write two constraints, or 'e in [a, b]'");
  }
};

/// The model does not depend on the caller's floating-point mode. The notices come in that mode,
/// and only once the model is known to be good.
template <std::derived_from<Context> Reader>
Problem read_with(const Source& source, const OnNotice& on_notice,
                  const Budget& budget = Budget()) {
  Reader reader(source, budget);
  try {
    // This is set aside, so that a message can be made once all other memory is gone.
    const auto release = [](void* block) { ::operator delete(block); };
    const std::unique_ptr<void, decltype(release)> spare(::operator new(4'000'000, std::nothrow));
    const UpwardRounding<long double> rounding;
    reader.read();
  } catch (const std::bad_alloc&) {
    source.fail(reader.interpreter.stopped_at().value_or(reader.tokens.current().place),
                out_of_memory);
  }
  if (on_notice) std::ranges::for_each(reader.notices, on_notice);
  return std::move(reader.problem);
}

}  // namespace boxwood::detail::reader

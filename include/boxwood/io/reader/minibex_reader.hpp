// MinibexReader: the sections and statements of Minibex. A declaration is run as soon as it is
// parsed. Constraints are run in batches, whose whole cost is known before any of it is built.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "boxwood/io/reader/context.hpp"

namespace boxwood::detail::reader {

class MinibexReader : public Context {
public:
  MinibexReader(const Source& text, const Budget& allowed)
      : Context(text, Language::minibex, allowed) {}

  void read() {
    if (tokens.accept("constants")) {
      while (tokens.accept("*") || tokens.at_name()) read_constant();
    }
    while (tokens.accept("function")) read_function();
    if (tokens.current().is_end() || tokens.at("constraints")) {
      tokens.fail("the model has no 'Variables' section");
    }
    const Place variables = expect_section("variables", "'Variables'");
    while (tokens.at_name()) read_variables();
    if (problem.variables().empty()) {
      if (!tokens.at_keyword()) tokens.fail_expecting("the name of a variable");
      tokens.fail(variables, "the model declares no variable");
    }
    while (tokens.accept("function")) read_function();
    skip_objective();
    expect_section("constraints", "'Constraints'");
    read_constraints();
    tokens.accept(";");
    if (!tokens.current().is_end()) tokens.fail("there is text after the final 'end'");
  }

private:
  static constexpr std::array<std::string_view, 5> titles{"Constants", "Variables", "Constraints",
                                                          "function", "Minimize"};
  static constexpr std::size_t batch = 1 << 20;  ///< instructions

  /// It is checked like any expression.
  void skip_objective() {
    const Place place = tokens.current().place;
    if (!tokens.accept("minimize") && !tokens.accept("maximize")) return;
    located(source, place, [this] { read_value().scalar("an objective"); });
    end_statement();
    notice(place, skipped_objective);
  }

  Place expect_section(std::string_view keyword, const std::string& title) {
    const Token token = tokens.current();
    if (tokens.at("parameters")) {
      tokens.fail(token.place, "'Parameters' is not supported; declare them under 'Constants'");
    }
    if (tokens.accept(keyword)) return token.place;
    if (tokens.at_name()) tokens.refuse_misspelt_section(token, titles);
    tokens.fail_expecting(title);
  }

  /// The ';' may be left out before a keyword that ends the block.
  void end_statement() {
    if (!tokens.at_keyword() || tokens.at("for")) tokens.expect(";");
    while (tokens.accept(";")) continue;
  }

  bool accept_assignment() { return tokens.accept("=") || tokens.accept(":="); }

  Declaration read_declaration(const std::string& what) {
    Declaration declaration{tokens.expect_name(what)};
    while (tokens.accept("[")) {
      located(source, declaration.name.place, [&] { declaration.add_extent(read_value()); });
      tokens.expect("]");
    }
    return declaration;
  }

  void read_constant() {
    const Declaration declaration = read_declaration("the name of a constant");
    if (!accept_assignment() && !tokens.accept("in")) {
      tokens.refuse_misspelt_section(declaration.name, titles);
      tokens.fail_expecting("'=' or 'in'");
    }
    const Value value = read_value();
    end_statement();
    declare(declaration.name, Symbol::Kind::constant,
            located(source, value.place, [&] { return make_constant(*this, declaration, value); }));
  }

  /// Reads the declarations up to a ';'.
  void read_variables() {
    std::optional<Token> unbounded;
    do {
      const Declaration declaration = read_declaration("the name of a variable");
      const Token& name = declaration.name;
      Value domain{Expr(Interval<long double>::whole()), name.place};
      if (tokens.accept("in")) {
        if (unbounded) refuse_shared_domain(*unbounded, name);
        domain = read_value();
        if (tokens.at_comma_in_digits()) tokens.expect(";");
      } else {
        if (!tokens.at(",") && !tokens.at(";")) {
          tokens.refuse_misspelt_section(name, titles);
          if (!tokens.at_keyword())
            tokens.fail_expecting("'in', ',' or ';' after " + quote(name.text));
        }
        unbounded = unbounded.value_or(name);
      }
      const std::uint32_t slot = declare(name, Symbol::Kind::variable);
      program.slots[slot] =
          located(source, domain.place, [&] { return make_variables(*this, declaration, domain); });
    } while (tokens.accept(",") && !tokens.at_keyword());
    end_statement();
  }

  [[noreturn]] void refuse_shared_domain(const Token& unbounded, const Token& bounded) const {
    const std::string first(unbounded.text);
    const std::string last(bounded.text);
    tokens.fail(unbounded.place, "the domain would apply to " + quote(last) + " alone; write '" +
                                     first + " in [...], " + last +
                                     " in [...];' to bound both, or '" + first + "; " + last +
                                     " in [...];' to leave " + quote(first) + " unbounded");
  }

  void read_function() {
    const Token name = tokens.expect_name("the name of a function");
    const auto parameters =
        read_list("(", ")", [&] { return read_declaration("the name of a parameter"); });
    tokens.accept("begin");
    define_function(name, parameters, [&] {
      while (!tokens.accept("return")) {
        read_assignment(tokens.expect_name("an assignment or 'return'"), Symbol::Kind::local);
        end_statement();
      }
      expressions.parse();
      end_statement();
      tokens.expect("end");
      tokens.accept(";");
    });
  }

  void read_assignment(const Token& name, Symbol::Kind kind) {
    if (!accept_assignment()) tokens.fail_expecting("'=' after " + quote(name.text));
    expressions.parse();
    program.code.emplace_back(Opcode::store, name.place, declare(name, kind));
  }

  /// Reads up to the final 'end', and that too.
  void read_constraints() {
    const std::size_t start = program.code.size();
    scope.open();
    for (bool has_ended = false; !has_ended; interpreter.run(start)) {
      std::size_t complete = start;
      try {
        for (; !has_ended && complete < start + batch; complete = program.code.size()) {
          has_ended = !read_statement_or_loop();
        }
      } catch (const ModelError&) {
        // A fault that only running shows may come earlier in the file.
        program.code.resize(complete);
        interpreter.run(start);
        throw;
      }
    }
  }

  /// Returns false if it finds the final 'end' instead.
  bool read_statement_or_loop() {
    std::vector<std::size_t> loops;
    do {
      while (tokens.accept(";")) continue;
      if (tokens.at("for")) {
        loops.push_back(read_loop_head());
      } else if (tokens.accept("end")) {
        scope.close();
        if (loops.empty()) return false;
        program.close_loop(loops.back());
        loops.pop_back();
      } else if (tokens.at_keyword() || tokens.current().is_end()) {
        expect_section("end", "a constraint or 'end'");
      } else {
        read_statement();
        end_statement();
      }
    } while (!loops.empty());
    return true;
  }

  /// Returns the place of the instruction that begins the loop.
  std::size_t read_loop_head() {
    const Place place = tokens.take().place;
    const Token name = tokens.expect_name("the name of a counter");
    if (!accept_assignment()) tokens.fail_expecting("'='");
    expressions.parse();
    tokens.expect(":");
    expressions.parse();
    if (tokens.at(":")) tokens.fail("a loop with a step is not supported");
    if (!tokens.accept("begin")) tokens.expect(";");
    scope.open();
    return program.open_loop(Opcode::begin_for, place, declare(name, Symbol::Kind::parameter));
  }

  void read_statement() {
    const Token first = tokens.current();
    const Token second = tokens.peek();
    const auto line = static_cast<std::uint32_t>(source.line_of(first.place));
    const bool is_new =
        first.is_name() && scope.find(first.text) == nullptr && !Literals::is_named(first);
    if (first.is_name() && second.is(":=")) {
      read_assignment(tokens.take(), Symbol::Kind::local);
    } else if (is_new && second.is("=")) {
      read_assignment(tokens.take(), Symbol::Kind::implicit);
    } else if (is_new && tokens.accept("integer")) {
      tokens.expect("(");
      expressions.parse();
      tokens.expect(")");
      program.code.emplace_back(Opcode::integer, first.place, line, 1);
    } else {
      read_relation(line);
    }
  }

  void read_relation(std::uint32_t line) {
    std::size_t open_parentheses = expressions.parse_left_side();
    const std::optional<Opcode> relation = current_relation();
    if (!relation) {
      tokens.fail_after_operand(open_parentheses > 0 ? "')'" : "one of =, <=, >=, <, > and 'in'");
    }
    const Place place = tokens.take().place;
    expressions.parse();
    refuse_chained_relation();
    for (; open_parentheses > 0; --open_parentheses) tokens.expect(")");
    program.code.emplace_back(*relation, place, line, 2);
  }
};

}  // namespace boxwood::detail::reader

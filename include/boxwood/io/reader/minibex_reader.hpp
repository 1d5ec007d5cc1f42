// MinibexReader: the sections and statements of Minibex. Each statement is run as soon as it is
// parsed, or else when the function or loop round it is.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/io/reader/declarations.hpp"
#include "boxwood/io/reader/expression_parser.hpp"
#include "boxwood/io/reader/machine.hpp"
#include "boxwood/model/problem.hpp"

namespace boxwood::detail::reader {

class MinibexReader {
public:
  explicit MinibexReader(const Source& source, const Budget& budget = Budget())
      : source_(source), budget_(budget) {}

  MinibexReader(const MinibexReader&) = delete;
  MinibexReader& operator=(const MinibexReader&) = delete;

  Problem read() && {
    if (tokens_.current().is_end()) tokens_.fail(0, "the file holds no model");
    if (tokens_.accept("constants")) {
      while (tokens_.accept("*") || tokens_.at_name()) read_constant();
    }
    while (tokens_.accept("function")) read_function();
    if (tokens_.current().is_end() || tokens_.at("constraints")) {
      tokens_.fail(tokens_.current().place, "the model has no 'Variables' section");
    }
    const Place variables = expect_section("variables", "'Variables'");
    while (tokens_.at_name()) read_variables();
    if (problem_.variables().empty()) {
      if (!tokens_.at_keyword()) tokens_.fail_expecting("the name of a variable");
      tokens_.fail(variables, "the model declares no variable");
    }
    while (tokens_.accept("function")) read_function();
    expect_section("constraints", "'Constraints'");
    read_constraints();
    tokens_.accept(";");
    if (!tokens_.current().is_end()) {
      tokens_.fail(tokens_.current().place, "there is text after the final 'end'");
    }
    return std::move(problem_);
  }

private:
  static constexpr std::array<std::string_view, 11> keywords{
      "constants",  "variables", "constraints", "function", "minimize", "maximize",
      "parameters", "return",    "begin",       "for",      "end"};

  Place expect_section(std::string_view keyword, const std::string& title) {
    const Token token = tokens_.current();
    if (tokens_.at("minimize") || tokens_.at("maximize")) {
      tokens_.fail(token.place, "Boxwood solves constraints only; remove the objective");
    }
    if (tokens_.at("parameters")) {
      tokens_.fail(token.place, "'Parameters' is not supported; declare them under 'Constants'");
    }
    if (tokens_.accept(keyword)) return token.place;
    if (tokens_.at_name()) refuse_misspelt_section(token);
    tokens_.fail_expecting(title);
  }

  void refuse_misspelt_section(const Token& word) const {
    Suggestion suggestion(word.text);
    for (const std::string_view title :
         {"Constants", "Variables", "Constraints", "function", "Minimize"}) {
      suggestion.consider(title);
    }
    if (const std::string advice = suggestion.text(); !advice.empty()) {
      tokens_.fail(word.place, "unknown section " + quote(word.text) + advice);
    }
  }

  /// The ';' may be left out before a keyword that ends the block.
  void end_statement() {
    if (!tokens_.at_keyword() || tokens_.at("for")) tokens_.expect(";");
    while (tokens_.accept(";")) continue;
  }

  bool accept_assignment() { return tokens_.accept("=") || tokens_.accept(":="); }

  Value read_value() {
    const std::size_t start = program_.code.size();
    expressions_.parse();
    return machine_.evaluate(start);
  }

  Declaration read_declaration(const std::string& what) {
    Declaration declaration{tokens_.expect_name(what)};
    while (tokens_.accept("[")) {
      located(source_, declaration.name.place, [&] { declaration.add_extent(read_value()); });
      tokens_.expect("]");
    }
    return declaration;
  }

  void declare(const Token& name, Symbol::Kind kind, Value value) {
    scope_.declare(name, kind, program_.add_slot(std::move(value)));
  }

  void read_constant() {
    const Declaration declaration = read_declaration("the name of a constant");
    if (!accept_assignment() && !tokens_.accept("in")) {
      refuse_misspelt_section(declaration.name);
      tokens_.fail_expecting("'=' or 'in'");
    }
    const Value value = read_value();
    end_statement();
    declare(declaration.name, Symbol::Kind::constant, located(source_, value.place, [&] {
              return make_constant(declaration, value, intervals_, budget_);
            }));
  }

  /// Reads the declarations up to a ';'.
  void read_variables() {
    std::optional<Token> unbounded;
    do {
      const Declaration declaration = read_declaration("the name of a variable");
      const Token& name = declaration.name;
      Value domain{Expr(Interval<long double>::whole()), name.place};
      if (tokens_.accept("in")) {
        if (unbounded) refuse_shared_domain(*unbounded, name);
        domain = read_value();
        if (tokens_.at_comma_in_digits()) tokens_.expect(";");
      } else {
        if (!tokens_.at(",") && !tokens_.at(";")) refuse_bare_name(name);
        unbounded = unbounded.value_or(name);
      }
      const std::uint32_t slot = program_.add_slot();
      scope_.declare(name, Symbol::Kind::variable, slot);
      program_.slots[slot] = located(source_, domain.place, [&] {
        return make_variables(declaration, domain, intervals_, problem_, budget_);
      });
    } while (tokens_.accept(",") && !tokens_.at_keyword());
    end_statement();
  }

  void refuse_bare_name(const Token& name) const {
    refuse_misspelt_section(name);
    if (!tokens_.at_keyword()) tokens_.fail_expecting("'in', ',' or ';' after " + quote(name.text));
  }

  [[noreturn]] void refuse_shared_domain(const Token& unbounded, const Token& bounded) const {
    const std::string first(unbounded.text);
    const std::string last(bounded.text);
    tokens_.fail(unbounded.place, "the domain would apply to " + quote(last) + " alone; write '" +
                                      first + " in [...], " + last +
                                      " in [...];' to bound both, or '" + first + "; " + last +
                                      " in [...];' to leave " + quote(first) + " unbounded");
  }

  void read_function() {
    const Token name = tokens_.expect_name("the name of a function");
    std::vector<Declaration> parameters;
    tokens_.expect("(");
    do {
      parameters.push_back(read_declaration("the name of a parameter"));
    } while (tokens_.accept(","));
    tokens_.expect(")");
    tokens_.accept("begin");

    Function function{{}, program_.code.size()};
    scope_.open_function();
    for (const Declaration& parameter : parameters) {
      const std::uint32_t slot = program_.add_slot();
      scope_.declare(parameter.name, Symbol::Kind::parameter, slot);
      function.parameters.push_back(
          {"the parameter " + quote(parameter.name.text), parameter.shape(), slot});
    }
    while (!tokens_.accept("return")) {
      read_assignment(tokens_.expect_name("an assignment or 'return'"), Symbol::Kind::local);
      end_statement();
    }
    expressions_.parse();
    program_.code.push_back({Opcode::leave, name.place});
    end_statement();
    tokens_.expect("end");
    tokens_.accept(";");
    scope_.close();
    scope_.declare(name, Symbol::Kind::function,
                   static_cast<std::uint32_t>(program_.functions.size()));
    program_.functions.push_back(std::move(function));
  }

  void read_assignment(const Token& name, Symbol::Kind kind) {
    if (!accept_assignment()) tokens_.fail_expecting("'=' after " + quote(name.text));
    expressions_.parse();
    const std::uint32_t slot = program_.add_slot();
    scope_.declare(name, kind, slot);
    program_.code.push_back({Opcode::store, name.place, slot});
  }

  /// Reads up to the final 'end', and that too.
  void read_constraints() {
    const std::size_t start = program_.code.size();
    std::vector<std::size_t> loops;
    scope_.open();
    while (true) {
      while (tokens_.accept(";")) continue;
      if (tokens_.at("for")) {
        loops.push_back(read_loop_head());
      } else if (tokens_.accept("end")) {
        scope_.close();
        if (loops.empty()) return;
        program_.close_loop(loops.back());
        loops.pop_back();
      } else if (tokens_.at_keyword() || tokens_.current().is_end()) {
        expect_section("end", "a constraint or 'end'");
      } else {
        read_statement();
        end_statement();
      }
      if (loops.empty()) machine_.run(start);
    }
  }

  /// Returns the place of the instruction that begins the loop.
  std::size_t read_loop_head() {
    const Place place = tokens_.take().place;
    const Token name = tokens_.expect_name("the name of a counter");
    if (!accept_assignment()) tokens_.fail_expecting("'='");
    expressions_.parse();
    tokens_.expect(":");
    expressions_.parse();
    if (tokens_.at(":"))
      tokens_.fail(tokens_.current().place, "a loop with a step is not supported");
    if (!tokens_.accept("begin")) tokens_.expect(";");
    const std::uint32_t counter = program_.add_slot();
    scope_.open();
    scope_.declare(name, Symbol::Kind::parameter, counter);
    return program_.open_loop(Opcode::begin_for, place, counter, scope_.is_fixed_after(place));
  }

  void read_statement() {
    const Token first = tokens_.current();
    const Token second = tokens_.peek();
    const auto line = static_cast<std::uint32_t>(source_.line_of(first.place));
    const bool is_new =
        first.is_name() && scope_.find(first.text) == nullptr && !Literals::is_named(first);
    if (first.is_name() && second.is(":=")) {
      read_assignment(tokens_.take(), Symbol::Kind::local);
    } else if (is_new && second.is("=")) {
      read_assignment(tokens_.take(), Symbol::Kind::implicit);
    } else if (is_new && tokens_.accept("integer")) {
      tokens_.expect("(");
      expressions_.parse();
      tokens_.expect(")");
      program_.code.push_back({Opcode::integer, first.place, line});
    } else {
      read_relation(line);
    }
  }

  void read_relation(std::uint32_t line) {
    std::size_t open_parentheses = expressions_.parse_left_side();
    const std::optional<Opcode> relation = current_relation();
    if (!relation) {
      tokens_.fail_after_operand(open_parentheses > 0 ? "')'" : "one of =, <=, >=, <, > and 'in'");
    }
    const Place place = tokens_.take().place;
    expressions_.parse();
    if (current_relation()) {
      tokens_.fail(tokens_.current().place,
                   "relations cannot be chained; write two constraints, or 'e in [a, b]'");
    }
    for (; open_parentheses > 0; --open_parentheses) tokens_.expect(")");
    program_.code.push_back({*relation, place, line});
  }

  std::optional<Opcode> current_relation() const {
    if (tokens_.at("=")) return Opcode::equal;
    if (tokens_.at("<=")) return Opcode::less_equal;
    if (tokens_.at(">=")) return Opcode::greater_equal;
    if (tokens_.at("<")) return Opcode::less;
    if (tokens_.at(">")) return Opcode::greater;
    if (tokens_.at("in")) return Opcode::member;
    return std::nullopt;
  }

  const Source& source_;
  Budget budget_;
  Problem problem_;
  Program program_;
  Tokens tokens_{source_, keywords};
  Scope scope_{source_};
  Literals literals_{source_, program_, budget_};
  ExpressionParser expressions_{tokens_, scope_, literals_, program_};
  WrittenIntervals intervals_{budget_};
  Machine machine_{source_, program_, problem_, intervals_, budget_};
};

}  // namespace boxwood::detail::reader

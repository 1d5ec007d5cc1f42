// ExpressionParser: turns an expression into postfix code, by operator precedence. Operators and
// open brackets wait on a stack of its own, so nothing is too deep for it.
//
// It serves both languages. Only Minibex has arrays, and only RealPaver's has |x|; there powers
// group to the right.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "boxwood/io/reader/builtins.hpp"
#include "boxwood/io/reader/literals.hpp"
#include "boxwood/io/reader/program.hpp"
#include "boxwood/io/reader/scope.hpp"
#include "boxwood/io/reader/tokens.hpp"

namespace boxwood::detail::reader {

class ExpressionParser {
public:
  ExpressionParser(const Source& source, Tokens& tokens, Scope& scope, Program& program,
                   Budget& budget)
      : tokens_(tokens),
        scope_(scope),
        literals_(source, program, budget),
        program_(program),
        is_minibex_(tokens.language() == Language::minibex) {}

  /// Appends the code of one expression, which ends at the first token that cannot continue it.
  void parse() {
    if (parse_left_side() > 0) fail_unclosed();
  }

  /// The same, but parentheses that start it may stay open, as in (x = 1). Returns their number.
  std::size_t parse_left_side() {
    operators_.clear();
    groups_.clear();
    do {
      while (!read_operand()) continue;
    } while (read_operator());
    const auto only_opens = [](const Group& group) {
      return group.is_parenthesis() && group.operators_outside == 0;
    };
    if (!std::all_of(groups_.begin(), groups_.end(), only_opens)) fail_unclosed();
    return groups_.size();
  }

private:
  /// A sign binds less than a power, so -x^2 is -(x^2), unless it is the exponent's own.
  enum class Precedence : std::uint8_t { sum, product, sign, power, exponent_sign };

  struct Operator {
    Opcode opcode;
    Precedence precedence;
    Place place;
  };

  /// An open bracket, with the instruction that closing it emits. That counts the parts so far.
  /// Millions may be open, so it is small.
  struct Group {
    Instruction instruction;
    std::uint32_t operators_outside;
    Place name;  ///< of the function, or of the counter of a sum
    char closing;
    bool comma_in_digits = false;  ///< whether one of its commas may be meant as a decimal point

    std::string_view closer() const { return {&closing, 1}; }
    bool is(Opcode opcode) const { return instruction.opcode == opcode; }
    bool is_parenthesis() const { return is(Opcode::row) && instruction.count == 1; }
    Subscript& subscript() { return instruction.subscripts[instruction.count - 1]; }
  };

  void emit(const Instruction& instruction) { program_.code.push_back(instruction); }

  void open(Opcode opcode, Place place, char closing, std::uint32_t operand = 0, Place name = 0) {
    groups_.push_back({{opcode, place, operand, 1},
                       static_cast<std::uint32_t>(operators_.size()),
                       name,
                       closing});
  }

  bool operator_waits() const {
    return operators_.size() > (groups_.empty() ? 0 : groups_.back().operators_outside);
  }

  /// Emits the waiting operators that bind at least so tightly, so that they group to the left.
  void reduce(Precedence precedence) {
    for (; operator_waits() && operators_.back().precedence >= precedence; operators_.pop_back()) {
      const Operator& top = operators_.back();
      emit({top.opcode, top.place, 0, top.opcode == Opcode::negate ? 1U : 2U});
    }
  }

  /// Reads an operand, or else a sign or a bracket that comes before one, and says which.
  bool read_operand() {
    const Place place = tokens_.current().place;
    if (tokens_.current().is_number()) return load(literals_.slot_of(tokens_.take()), place);
    if (tokens_.at_name()) return read_name(tokens_.take());
    if (tokens_.accept("(")) {
      open(Opcode::row, place, ')');
    } else if (tokens_.accept("-")) {
      const bool tight = operator_waits() && operators_.back().precedence >= Precedence::power;
      operators_.push_back(
          {Opcode::negate, tight ? Precedence::exponent_sign : Precedence::sign, place});
    } else if (tokens_.accept("[")) {
      open(Opcode::interval, place, ']');
    } else if (tokens_.at("|") && !is_minibex_) {
      open(Opcode::builtin, place, '|', find_builtin("abs").value(), tokens_.take().place);
    } else if (is_minibex_ && tokens_.accept("<")) {
      open(Opcode::ball, place, '>');
    } else if (!tokens_.accept("+")) {
      if (!read_lone_colon()) tokens_.fail_expecting("an expression");
      return true;
    }
    return false;
  }

  bool load(std::uint32_t slot, Place place) {
    emit({Opcode::load, place, slot});
    return true;
  }

  bool read_lone_colon() {
    if (groups_.empty() || operator_waits()) return false;
    Group& group = groups_.back();
    if (!group.is(Opcode::subscript) || group.subscript() != Subscript::single) return false;
    if (!tokens_.accept(":")) return false;
    group.subscript() = Subscript::all;
    if (!tokens_.at(",") && !tokens_.at(group.closer())) fail_unclosed();
    return true;
  }

  bool read_name(const Token& name) {
    if (Symbol* symbol = scope_.find(name.text)) {
      symbol->used = true;
      if (symbol->kind != Symbol::Kind::function) return load(symbol->index, name.place);
      open_call(Opcode::call, symbol->index, name);
    } else if (Literals::is_named(name)) {
      return load(literals_.slot_of(name), name.place);
    } else if (!is_minibex_ && name.is("inf")) {
      return load(literals_.slot_of({name.kind, "oo", name.place, name.end}), name.place);
    } else if (const auto builtin =
                   find_builtin(!is_minibex_ && name.is("sgn") ? "sign" : name.text)) {
      // A call substitutes its arguments, after which no parameter is left to vary.
      if (name.is("diff") && scope_.in_function()) {
        tokens_.fail(name.place, "'diff' is not supported inside a function; apply it to the call");
      }
      open_call(name.is("diff") ? Opcode::diff : Opcode::builtin, *builtin, name);
    } else if (is_minibex_ && name.is("sum")) {
      open_sum(name);
    } else {
      scope_.fail_unknown(name);
    }
    return false;
  }

  void open_call(Opcode opcode, std::uint32_t function, const Token& name) {
    if (!tokens_.accept("(")) {
      tokens_.fail(name.place, quote(name.text) + " is a function, so '(' must follow it" +
                                   (name.is("inf") ? "; infinity is written 'oo'" : ""));
    }
    open(opcode, name.place, ')', function, name.place);
  }

  void open_sum(const Token& keyword) {
    if (!tokens_.accept("(") || !tokens_.at_name() || !tokens_.peek().is("=")) {
      tokens_.fail(keyword.place, "a sum is written sum(i = first:last, term)");
    }
    open(Opcode::begin_sum, keyword.place, ':', 0, tokens_.take().place);
    tokens_.take();
  }

  /// Reads what follows an operand, and says whether another operand must come.
  bool read_operator() {
    while (true) {
      const Place place = tokens_.current().place;
      if (read_infix("+", Opcode::add, Precedence::sum) ||
          read_infix("-", Opcode::subtract, Precedence::sum) ||
          read_infix("*", Opcode::multiply, Precedence::product) ||
          read_infix("/", Opcode::divide, Precedence::product) ||
          read_infix("^", Opcode::power, Precedence::power)) {
        return true;
      }
      if (is_minibex_ && !tokens_.previous().is_number() && (tokens_.at("(") || tokens_.at("["))) {
        const bool round = tokens_.take().is("(");
        open(Opcode::subscript, place, round ? ')' : ']', round ? 1 : 0);
        return true;
      }
      if (is_minibex_ && tokens_.accept("'")) {
        emit({Opcode::transpose, place, 0, 1});
        continue;
      }
      reduce(Precedence::sum);
      if (groups_.empty()) return false;
      if (read_separator(groups_.back())) return true;
      if (!tokens_.accept(groups_.back().closer())) return false;
      close(groups_.back());
      groups_.pop_back();
    }
  }

  bool read_infix(std::string_view symbol, Opcode opcode, Precedence precedence) {
    if (!tokens_.at(symbol)) return false;
    if (is_minibex_ || opcode != Opcode::power) reduce(precedence);
    operators_.push_back({opcode, precedence, tokens_.take().place});
    return true;
  }

  bool read_separator(Group& group) {
    if (!is_minibex_ && (group.is(Opcode::row) || group.closing == '|')) return false;
    if (group.is(Opcode::begin_sum)) return read_sum_separator(group);
    if (group.is(Opcode::subscript) && group.subscript() == Subscript::single &&
        tokens_.accept(":")) {
      group.subscript() = Subscript::range;
      return true;
    }
    if (group.is_parenthesis() && tokens_.at(";")) group.instruction.opcode = Opcode::column;
    group.comma_in_digits = group.comma_in_digits || tokens_.at_comma_in_digits();
    const Place place = tokens_.current().place;
    if (!tokens_.accept(group.is(Opcode::column) ? ";" : ",")) return false;
    if (group.is(Opcode::column) && tokens_.at_keyword()) fail_unclosed();
    if (++group.instruction.count > 3 && group.is(Opcode::subscript)) {
      tokens_.fail(place, "an array has at most three indices");
    }
    return true;
  }

  /// The three parts of a sum end at ':', ',' and ')'. In the last, the group's operand is the
  /// place of the instruction that begins the loop.
  bool read_sum_separator(Group& group) {
    if (group.closing == ')' || !tokens_.accept(group.closer())) return false;
    group.closing = group.closing == ':' ? ',' : ')';
    if (group.closing == ')') {
      const std::uint32_t counter = program_.add_slot();
      scope_.open();
      scope_.declare(tokens_.token_at(group.name), Symbol::Kind::parameter, counter);
      const Place place = group.instruction.place;
      group.instruction.operand =
          static_cast<std::uint32_t>(program_.open_loop(Opcode::begin_sum, place, counter));
    }
    return true;
  }

  void close(const Group& group) {
    const std::uint32_t operand = group.instruction.operand;
    switch (group.instruction.opcode) {
      case Opcode::begin_sum: scope_.close(); return program_.close_loop(operand);
      case Opcode::interval: require_parts(group, "an interval", 2, "bound"); break;
      case Opcode::ball: require_parts(group, "<centre, radius>", 2, "number"); break;
      case Opcode::call:
        require_arguments(group, program_.functions[operand].parameters.size());
        break;
      case Opcode::builtin:
      case Opcode::diff:
        require_arguments(group, builtins[operand].arity, builtins[operand].takes_more);
        break;
      default: break;
    }
    if (!group.is_parenthesis()) emit(group.instruction);
  }

  void require_arguments(const Group& group, std::size_t wanted, bool or_more = false) const {
    if (group.instruction.count == wanted) return;
    require_parts(group, quote(tokens_.token_at(group.name).text), wanted, "argument", or_more);
  }

  void require_parts(const Group& group, std::string_view whole, std::size_t wanted,
                     const char* part, bool or_more = false) const {
    const std::size_t count = group.instruction.count;
    if (count == wanted || (or_more && count > wanted)) return;
    std::string cause = std::string(whole) + " takes " + (or_more ? "at least " : "") +
                        std::to_string(wanted) + ' ' + part + (wanted == 1 ? "" : "s") + ", not " +
                        std::to_string(count);
    if (count > wanted && group.comma_in_digits) cause += std::string("; ") + decimal_comma_advice;
    tokens_.fail(group.instruction.place, cause);
  }

  [[noreturn]] void fail_unclosed() const {
    const Group& group = groups_.back();
    // In (a; b = c the ';' most likely ends a statement whose ')' is missing.
    if (group.is(Opcode::column) && !tokens_.at(",")) {
      tokens_.fail(group.instruction.place, "this '(' is never closed");
    }
    if (group.is(Opcode::column) || (is_minibex_ && group.is(Opcode::row) && tokens_.at(";"))) {
      tokens_.fail("',' and ';' cannot share parentheses; a matrix is written ((a,b);(c,d))");
    }
    if (group.is(Opcode::interval) && tokens_.at(";")) {
      tokens_.fail(std::string("an interval is written [a, b]") +
                   (group.comma_in_digits ? ", and " : "") +
                   (group.comma_in_digits ? decimal_comma_advice : ""));
    }
    tokens_.fail_after_operand(quote(group.closer()));
  }

  Tokens& tokens_;
  Scope& scope_;
  Literals literals_;
  Program& program_;
  bool is_minibex_;
  std::vector<Operator> operators_;
  std::deque<Group> groups_;
};

}  // namespace boxwood::detail::reader

// RealPaverReader: the sections and constraints of RealPaver's language. A section is a list, with
// commas between its items and a ';' at its end. Sections come in any order and number.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "boxwood/interval/nearest_rounding.hpp"
#include "boxwood/io/reader/context.hpp"

namespace boxwood::detail::reader {

class RealPaverReader : public Context {
public:
  RealPaverReader(const Source& text, const Budget& allowed)
      : Context(text, Language::realpaver, allowed) {}

  void read() {
    while (!tokens.current().is_end()) read_section();
    if (problem.variables().empty()) tokens.fail("the model has no 'Variables' section");
    for (const auto& [set, place] : sets_) add(set, place);
  }

private:
  static constexpr std::array<std::string_view, 6> titles{"Constants", "Variables",   "Aliases",
                                                          "Functions", "Constraints", "Objectives"};

  void read_section() {
    if (!tokens.at_keyword()) {
      if (tokens.at_name()) tokens.refuse_misspelt_section(tokens.current(), titles);
      const bool is_item = tokens.previous().is(";") && tokens.current().kind != Token::Kind::stray;
      if (is_item) {
        tokens.fail(tokens.previous().place,
                    "a ';' ends a section, so a title such as 'Constraints' must follow; between "
                    "items, write ','");
      }
      tokens.fail_expecting("a section, such as 'Variables'");
    }
    const Token title = tokens.take();
    bool after_digits = false;
    do {
      const Place place = tokens.current().place;
      located(source, place, [&] { read_item(title, place, after_digits); });
      after_digits = tokens.at_comma_in_digits();
      // Only a constraint can start with a digit.
      if (after_digits && !title.is("constraints")) tokens.expect(";");
    } while (tokens.accept(","));
    if (!tokens.accept(";")) tokens.fail_after_operand("',' or ';'");
    if (title.is("objectives")) notice(title.place, skipped_objective);
  }

  void read_item(const Token& title, Place place, bool after_digits) {
    if (title.is("constraints")) return add(read_constraint(after_digits), place);
    if (title.is("variables")) return read_variable();
    if (title.is("functions")) return read_function();
    if (title.is("objectives")) return read_objective();
    read_definition(title.is("constants"));
  }

  void add(const Constraint& constraint, Place place) {
    add_unchecked(problem, constraint.labelled("line " + std::to_string(source.line_of(place))));
  }

  void expect_assignment(const Token& name) {
    if (!tokens.accept("=")) tokens.fail_expecting("'=' after " + quote(name.text));
  }

  /// An alias of a constant is a constant, which functions can see.
  void read_definition(bool is_constant) {
    const Token name =
        tokens.expect_name(is_constant ? "the name of a constant" : "the name of an alias");
    expect_assignment(name);
    const Value value = read_value();
    const bool varies = !is_constant && node_of(value.scalar("an alias")).has_variable;
    declare(name, varies ? Symbol::Kind::alias : Symbol::Kind::constant,
            is_constant ? make_constant(*this, {name}, value) : value);
  }

  void read_function() {
    const Token name = tokens.expect_name("the name of a function");
    const auto parameters = read_list(
        "(", ")", [&] { return Declaration{tokens.expect_name("the name of a parameter")}; });
    define_function(name, parameters, [&] {
      expect_assignment(name);
      expressions.parse();
    });
  }

  /// It is checked like any expression.
  void read_objective() {
    if (!tokens.accept("min") && !tokens.accept("max")) tokens.fail_expecting("'MIN' or 'MAX'");
    read_value().scalar("an objective");
  }

  void read_variable() {
    const Token name = tokens.expect_name("the name of a variable");
    require_room(problem, 1, name);
    budget.build(1);
    // Until it has its domain, the name stands for an expression that no bound may hold.
    const std::uint32_t slot =
        declare(name, Symbol::Kind::variable, {make_variable(problem.variables().size())});
    const Expr variable = read_domain(name);
    program.slots[slot] = {variable};
    if (tokens.at("tol")) read_tolerance(variable);
  }

  Expr read_domain(const Token& name) {
    const std::string text(name.text);
    if (tokens.accept("binary")) {
      if (tokens.at("in")) tokens.fail("a binary variable takes no domain");
      return problem.binary_variable(text);
    }
    const bool is_integer = tokens.accept("integer");
    if (!is_integer) tokens.accept("real");
    if (tokens.at(",") || tokens.at(";")) {
      tokens.fail(name.place, quote(text) +
                                  " has no domain, and each variable needs its own; write '" +
                                  text + " in [-inf, +inf]' to leave it unbounded");
    }
    if (!tokens.accept("in")) tokens.fail_expecting("'in' or a type after " + quote(text));
    if (tokens.at("{")) return read_set(name, is_integer);
    const Value domain = read_value();
    const Expr& range = domain.scalar("a domain");
    if (!is_integer) return intervals.declare(problem, text, range, domain.place);
    const Bounds bounds = intervals.bounds_of(range, domain.place, "a domain");
    return problem.integer_variable(text, bounds.low(), bounds.high());
  }

  /// Numbers make an enumerated variable. With an interval among them, the variable ranges over
  /// their hull, and a constraint keeps it to the set.
  Expr read_set(const Token& name, bool is_integer) {
    const std::string text(name.text);
    const std::vector<Value> members = read_braced();
    std::vector<Interval<long double>> values;
    std::unordered_set<const ExprNode*> seen;
    auto all = Interval<long double>::empty();
    bool has_interval = false;
    for (const Value& item : members) {
      const Interval<long double>& value = item.constant("a member of a set");
      intervals.bounds_of(item.content[0], item.place, "a member of a set");
      const bool is_interval = intervals.is_written(item.content[0]);
      if (is_integer && !is_interval) item.whole("a value of an integer variable");
      if (seen.insert(&node_of(item.content[0])).second) values.push_back(value);
      all = hull(all, value);
      has_interval = has_interval || is_interval;
    }
    if (!has_interval) return problem.enumerated_variable(text, std::move(values));
    Expr variable = is_integer ? problem.integer_variable(text, all.lower(), all.upper())
                               : problem.variable(text, all);
    std::vector<Constraint> alternatives;
    alternatives.reserve(members.size());
    for (const Value& set : members) {
      alternatives.push_back(member(variable, set, "a member of a set"));
    }
    sets_.emplace_back(boxwood::any_of(std::move(alternatives)).required(), name.place);
    return variable;
  }

  /// A side is thin enough if either tolerance says so.
  void read_tolerance(const Expr& variable) {
    const Place place = tokens.take().place;
    const auto read_one = [&](std::string_view before) {
      tokens.expect(before);
      const Value value = read_value();
      const Interval<long double>& tolerance = value.constant("a tolerance");
      if (tolerance.lower() < 0) throw BadValue(value.place, "a tolerance cannot be negative");
      return std::min<long double>(tolerance.upper(), largest<double>);
    };
    const long double relative = read_one("(");
    const long double absolute = read_one(",");
    tokens.expect(")");
    const long double nearest = problem.variables().back().domain.mignitude();
    // So that a tolerance of 0.1 is the double 0.1.
    const NearestRounding rounding;
    const auto rounded = [](long double tolerance) {
      return opaque(static_cast<double>(std::min<long double>(opaque(tolerance), largest<double>)));
    };
    const double least = rounded(std::max(absolute, opaque(relative) * opaque(nearest)));
    if (least > 0) problem.set_precision(variable, least);
    if (rounded(relative) > 0) {
      problem.set_relative_precision(variable, rounded(relative));
    } else if (least == 0) {
      notice(place, "this tolerance is 0, so the precision of the search applies");
    }
  }

  std::vector<Value> read_braced() {
    return read_list("{", "}", [&] { return read_value(); });
  }

  /// `after_digits` says that the comma before it stood between two digits.
  Constraint read_constraint(bool after_digits) {
    suspect_comma_ = after_digits ? std::optional(tokens.previous().place) : std::nullopt;
    Constraint first = read_simple(0);
    if (!tokens.accept("->")) return first;
    Constraint both = implies(first, read_simple(0));
    if (tokens.at("->")) tokens.fail("'->' cannot be chained");
    return both;
  }

  /// The body is in a written interval, or equals a constant.
  Constraint member(const Expr& body, const Value& set, const char* role) {
    budget.build(5);
    return membership(body, intervals.bounds_of(set.scalar(role), set.place, role));
  }

  bool at_call_of(std::string_view word) {
    return tokens.at(word) && scope.find(tokens.current().text) == nullptr;
  }

  Expr read_expression() { return read_value().scalar("a side of a constraint"); }

  Constraint read_simple(std::size_t depth) {
    if (at_call_of("table")) return read_table();
    if (at_call_of("piecewise")) return read_piecewise(depth);
    const Expr left = read_expression();
    const std::optional<Opcode> relation = current_relation();
    if (!relation) fail_without_relation();
    suspect_comma_.reset();
    tokens.take();
    const Value right = read_value();
    refuse_chained_relation();
    if (relation == Opcode::member) return member(left, right, "the right side of 'in'");
    budget.build(5);
    return compare(*relation, left, right.scalar("a side of a constraint"));
  }

  [[noreturn]] void fail_without_relation() const {
    if (tokens.at("=")) tokens.fail("an equation is written with '=='");
    if (suspect_comma_) tokens.fail(*suspect_comma_, decimal_comma_advice);
    tokens.fail_after_operand("one of ==, <=, >= and 'in'");
  }

  /// table({x, y}, {1, 2, 3, 4}): (x, y) is (1, 2) or (3, 4).
  Constraint read_table() {
    const Place place = tokens.take().place;
    tokens.expect("(");
    const std::vector<Value> columns = read_braced();
    tokens.expect(",");
    const std::vector<Value> entries = read_braced();
    tokens.expect(")");
    if (entries.size() % columns.size() != 0) {
      tokens.fail(place, "the table has " + std::to_string(entries.size()) +
                             " values, which do not fill rows of " +
                             std::to_string(columns.size()));
    }
    std::vector<Constraint> rows;
    for (auto entry = entries.begin(); entry != entries.end();) {
      std::vector<Constraint> row;
      row.reserve(columns.size());
      for (const Value& column : columns) {
        row.push_back(member(column.scalar("a column"), *entry++, "a value of a table"));
      }
      rows.push_back(boxwood::all_of(std::move(row)));
    }
    return boxwood::any_of(std::move(rows));
  }

  /// piecewise(x, {[a, b]: c, ...}): x lies in one of the intervals, and its constraint holds.
  Constraint read_piecewise(std::size_t depth) {
    const Place place = tokens.take().place;
    if (depth == most_piecewise_depth) {
      tokens.fail(place, "piecewise constraints are nested beyond the limit of " +
                             std::to_string(most_piecewise_depth));
    }
    tokens.expect("(");
    const Expr selector = read_expression();
    tokens.expect(",");
    tokens.expect("{");
    std::vector<Constraint> pieces;
    do {
      const Constraint guard = member(selector, read_value(), "the range of a piece");
      tokens.expect(":");
      pieces.push_back(guard && read_simple(depth + 1));
      if (tokens.at_comma_in_digits()) tokens.expect("}");
    } while (tokens.accept(","));
    tokens.expect("}");
    tokens.expect(")");
    return boxwood::any_of(std::move(pieces));
  }

  std::optional<Place> suspect_comma_;  // until the constraint after it shows a relation
  std::vector<std::pair<Constraint, Place>> sets_;  // they are numbered after the user's own
};

}  // namespace boxwood::detail::reader

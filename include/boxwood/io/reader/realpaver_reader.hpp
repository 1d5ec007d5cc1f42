// RealPaverReader: the sections of RealPaver's language. Each is a list, with commas between its
// items and a ';' at its end, and they come in any order and number.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "boxwood/interval/nearest_rounding.hpp"
#include "boxwood/io/notice.hpp"
#include "boxwood/io/reader/context.hpp"
#include "boxwood/io/reader/declarations.hpp"
#include "boxwood/io/reader/realpaver_constraints.hpp"

namespace boxwood::detail::reader {

class RealPaverReader : public Context {
public:
  static constexpr std::array<std::string_view, 6> keywords{
      "constants", "variables", "aliases", "functions", "constraints", "objectives"};

  RealPaverReader(const Source& text, const Budget& allowed)
      : Context(text, Language::realpaver, keywords, allowed) {}

  void read() {
    if (tokens.current().is_end()) tokens.fail(0, "the file holds no model");
    while (!tokens.current().is_end()) read_section();
    if (problem.variables().empty()) {
      tokens.fail(tokens.current().place, "the model has no 'Variables' section");
    }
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
      located(source, place, [&] { read_item(title, after_digits); });
      after_digits = tokens.at_comma_in_digits();
      // Only a constraint can start with a digit.
      if (after_digits && !title.is("constraints")) tokens.expect(";");
    } while (tokens.accept(","));
    if (!tokens.accept(";")) tokens.fail_after_operand("',' or ';'");
    if (title.is("objectives")) notice(title.place, skipped_objective);
  }

  void read_item(const Token& title, bool after_digits) {
    if (title.is("constraints")) {
      const Place place = tokens.current().place;
      return add(constraints_.read(after_digits), place);
    }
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
    if (is_constant) {
      return declare(name, Symbol::Kind::constant, make_constant({name}, value, intervals, budget));
    }
    const bool varies = node_of(value.scalar("an alias")).has_variable;
    declare(name, varies ? Symbol::Kind::alias : Symbol::Kind::constant, value);
  }

  void read_function() {
    const Token name = tokens.expect_name("the name of a function");
    Function function{{}, program.code.size()};
    scope.open_function();
    tokens.expect("(");
    do {
      declare_parameter(function, tokens.expect_name("the name of a parameter"));
    } while (tokens.accept(","));
    tokens.expect(")");
    expect_assignment(name);
    expressions.parse();
    end_function(name, std::move(function));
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
    const std::uint32_t slot = program.add_slot();
    scope.declare(name, Symbol::Kind::variable, slot);
    // Until it has its domain, the name stands for an expression that no bound may hold.
    program.slots[slot] = {make_variable(problem.variables().size())};
    const Expr variable = read_domain(name);
    program.slots[slot] = {variable};
    if (tokens.at("tol")) read_tolerance(variable);
  }

  Expr read_domain(const Token& name) {
    const std::string text(name.text);
    if (tokens.accept("binary")) {
      if (tokens.at("in")) tokens.fail(tokens.current().place, "a binary variable takes no domain");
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
    const std::vector<Value> members = read_braced(*this);
    std::vector<Interval<long double>> values;
    std::unordered_set<const ExprNode*> seen;
    auto all = Interval<long double>::empty();
    bool has_interval = false;
    for (const Value& member : members) {
      const Interval<long double>& value = member.constant("a member of a set");
      intervals.bounds_of(member.content[0], member.place, "a member of a set");
      const bool is_interval = intervals.is_written(member.content[0]);
      if (is_integer && !is_interval) member.whole("a value of an integer variable");
      if (seen.insert(&node_of(member.content[0])).second) values.push_back(value);
      all = hull(all, value);
      has_interval = has_interval || is_interval;
    }
    if (!has_interval) return problem.enumerated_variable(text, std::move(values));
    Expr variable = is_integer ? problem.integer_variable(text, all.lower(), all.upper())
                               : problem.variable(text, all);
    std::vector<Constraint> alternatives;
    alternatives.reserve(members.size());
    for (const Value& member : members) {
      alternatives.push_back(constraints_.member(variable, member, "a member of a set"));
    }
    sets_.emplace_back(boxwood::any_of(std::move(alternatives)).required(), name.place);
    return variable;
  }

  /// A side is thin enough if either tolerance says so. A precision is absolute, so the relative
  /// one is taken where the domain is nearest to zero.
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
    const double precision = [&] {
      // So that a tolerance of 0.1 is the double 0.1.
      const NearestRounding rounding;
      const long double tolerance = std::max(opaque(absolute), opaque(relative) * opaque(nearest));
      return opaque(static_cast<double>(std::min<long double>(tolerance, largest<double>)));
    }();
    if (precision > 0) return problem.set_precision(variable, precision);
    notice(place,
           "this tolerance comes to 0 in the domain, so the precision of the search applies");
  }

  RealPaverConstraints constraints_{*this};
  std::vector<std::pair<Constraint, Place>> sets_;  // they are numbered after the user's own
};

}  // namespace boxwood::detail::reader

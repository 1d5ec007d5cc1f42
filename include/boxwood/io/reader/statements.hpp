// What declarations and relations come to: constants, variables and constraints.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "boxwood/io/reader/builder.hpp"
#include "boxwood/io/reader/lexer.hpp"

namespace boxwood::detail::reader {

struct Declaration {
  Token name;
  std::vector<std::uint32_t> extents = {};

  void add_extent(const Value& value) {
    if (extents.size() == 3) throw BadValue(value.place, "an array has at most three dimensions");
    const std::int64_t extent = value.whole("a dimension");
    if (extent < 1) throw BadValue(value.place, "a dimension must be at least 1");
    extents.push_back(Shape::capped(static_cast<std::size_t>(extent)));
    shape().checked_size();
  }

  /// One dimension makes a column.
  Shape shape() const {
    if (extents.empty()) return {};
    if (extents.size() == 3) return {{extents[0], extents[1], extents[2]}, true};
    return Shape::matrix(extents[0], extents.size() == 2 ? extents[1] : 1);
  }

  /// Such as x(2,1), for an entry counted row by row.
  std::string entry_name(std::size_t entry) const {
    std::string subscripts;
    for (std::size_t axis = extents.size(); axis-- > 0; entry /= extents[axis]) {
      subscripts.insert(0, (axis == 0 ? '(' : ',') + std::to_string(entry % extents[axis] + 1));
    }
    return std::string(name.text) + subscripts + (extents.empty() ? "" : ")");
  }
};

/// A scalar `value` serves for every entry.
inline Value make_constant(Builder& model, const Declaration& declaration, const Value& value) {
  const Shape shape = declaration.shape();
  if (value.infinity != 0 && shape.is_scalar()) return value;
  if (value.array().shape().is_scalar() && !shape.is_scalar())
    return {model.intervals.spread(value, shape)};
  const Array array = orient(model.budget, value.content, shape, quote(declaration.name.text));
  model.budget.step(array.size());
  for (std::size_t i = 0; i < array.size(); ++i) enclosure_of(array[i], value.place, "a constant");
  return {array};
}

inline void require_room(const Problem& problem, std::size_t variables, const Token& name) {
  if (problem.variables().size() + variables > most_variables) {
    throw BadValue(name.place, "the model is beyond the limit of " +
                                   std::to_string(most_variables) + " variables");
  }
}

/// Adds a variable for each entry. A scalar `domain` serves for all.
inline Value make_variables(Builder& model, const Declaration& declaration, const Value& domain) {
  const Shape shape = declaration.shape();
  require_room(model.problem, shape.size(), declaration.name);
  const bool shared = domain.array().shape().is_scalar();
  const Array domains =
      conform(model.budget, domain.content, shared ? Shape() : shape, quote(declaration.name.text));
  return {generate(model.budget, shape, 1, [&](std::size_t i) {
    return model.intervals.declare(model.problem, declaration.entry_name(i),
                                   domains[shared ? 0 : i], domain.place);
  })};
}

inline Constraint compare(Opcode relation, const Expr& left, const Expr& right) {
  switch (relation) {
    case Opcode::less: return left < right;
    case Opcode::less_equal: return left <= right;
    case Opcode::greater: return left > right;
    case Opcode::greater_equal: return left >= right;
    default: return left == right;
  }
}

/// Even on the whole line it says something: that `body` is defined.
inline Constraint membership(const Expr& body, const Bounds& bounds) {
  if (bounds.lower && bounds.upper) return in(body, *bounds.lower, *bounds.upper);
  if (bounds.lower) return body >= *bounds.lower;
  if (bounds.upper) return body <= *bounds.upper;
  return in(body, Interval<long double>::whole());
}

/// Adds a constraint for each entry. `sides` has one value for Opcode::integer, and otherwise two.
inline void add_constraints(Builder& model, const Instruction& instruction,
                            std::span<const Value> sides) {
  const Opcode relation = instruction.opcode;
  const Array& left = sides.front().array();
  const Array& right = sides.back().array();
  const bool one_set = relation == Opcode::member && right.shape().is_scalar();
  if (!one_set && left.shape() != right.shape()) {
    refuse_shapes("compare", left.shape(), right.shape());
  }
  const auto constraint = [&](std::size_t i) {
    if (relation == Opcode::integer) return left[i] == floor(left[i]);
    if (relation != Opcode::member) return compare(relation, left[i], right[i]);
    const Expr& set = right[one_set ? 0 : i];
    return membership(left[i],
                      model.intervals.bounds_of(set, sides[1].place, "the right side of 'in'"));
  };
  model.budget.build(5 * left.size());
  const std::string label = "line " + std::to_string(instruction.operand);
  for (std::size_t i = 0; i < left.size(); ++i)
    add_unchecked(model.problem, constraint(i).labelled(label));
}

}  // namespace boxwood::detail::reader

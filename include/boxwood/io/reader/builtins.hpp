// The functions that every model may call, by name.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "boxwood/io/reader/array_algebra.hpp"
#include "boxwood/io/reader/gradient.hpp"
#include "boxwood/io/reader/unary_functions.hpp"
#include "boxwood/io/reader/value.hpp"
#include "boxwood/io/reader/written_intervals.hpp"

namespace boxwood::detail::reader {

/// A call of a built-in function, with what some of them need to know of the model.
struct Call {
  std::span<const Value> arguments;
  const Problem& problem;
  const WrittenIntervals& intervals;
  Gradients& gradients;
  Budget& budget;

  const Expr& operator[](std::size_t i) const { return arguments[i].scalar("this argument"); }
};

namespace builtin {

template <class Rule>
Array extremum(const Call& call) {
  Expr result = call[0];
  for (std::size_t i = 1; i < call.arguments.size(); ++i)
    result = apply_rule<Rule>(result, call[i]);
  return result;
}

template <std::optional<Expr> Bounds::* side>
Array bound(const Call& call) {
  const Place place = call.arguments[0].place;
  const Bounds bounds = call.intervals.bounds_of(call[0], place, "this argument");
  if (const std::optional<Expr>& found = bounds.*side) return *found;
  throw BadValue(place, "this interval is unbounded");
}

inline Array middle(const Call& call) {
  call.budget.build(2);
  return (bound<&Bounds::lower>(call)[0] + bound<&Bounds::upper>(call)[0]) / 2;
}

/// A row for each entry of the first argument, and a column for each variable of the others.
inline Array jacobian(const Call& call) {
  const Array& functions = call.arguments[0].array();
  if (!functions.shape().is_vector()) {
    throw BadValue(call.arguments[0].place, "'diff' takes a scalar or a vector, but this is " +
                                                functions.shape().describe());
  }
  std::vector<Expr> variables;
  for (const Value& argument : call.arguments.subspan(1)) {
    call.budget.build(argument.array().size());
    for (std::size_t i = 0; i < argument.content.size(); ++i) {
      variables.push_back(argument.content[i]);
      if (node_of(variables.back()).operation != Operation::variable) {
        throw BadValue(argument.place, "'diff' needs a variable here");
      }
    }
  }
  std::shared_ptr<const Gradient> gradient;
  const std::size_t columns = variables.size();
  return ArrayAlgebra(call.budget)
      .generate(Shape::matrix(functions.size(), columns), 4, [&](std::size_t i) {
        if (i % columns == 0) {
          gradient = call.gradients.of(functions[i / columns], call.problem, call.budget);
        }
        return (*gradient)[variables[i % columns]];
      });
}

}  // namespace builtin

struct Builtin {
  std::string_view name;
  std::uint32_t arity;
  bool takes_more;
  Array (*apply)(const Call& call);
};

/// All but the unary functions and `sum`, which is syntax.
inline constexpr std::array<Builtin, 9> builtins{{
    {"pow", 2, false, [](const Call& call) -> Array { return pow(call[0], call[1]); }},
    {"atan2", 2, false, [](const Call& call) -> Array { return atan2(call[0], call[1]); }},
    {"chi", 3, false, [](const Call& call) -> Array { return chi(call[0], call[1], call[2]); }},
    {"min", 2, true, builtin::extremum<rule::Min>},
    {"max", 2, true, builtin::extremum<rule::Max>},
    {"inf", 1, false, builtin::bound<&Bounds::lower>},
    {"sup", 1, false, builtin::bound<&Bounds::upper>},
    {"mid", 1, false, builtin::middle},
    {"diff", 2, true, builtin::jacobian},
}};

/// The place of a function in `builtins` or `unary_functions`.
template <class Function, std::size_t size>
std::optional<std::uint32_t> find_function(const std::array<Function, size>& table,
                                           std::string_view name) {
  for (std::uint32_t i = 0; i < size; ++i) {
    if (spells(name, table[i].name)) return i;
  }
  return std::nullopt;
}

}  // namespace boxwood::detail::reader

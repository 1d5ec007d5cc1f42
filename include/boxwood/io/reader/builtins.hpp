// The functions that every model may call, by name.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "boxwood/io/reader/builder.hpp"

namespace boxwood::detail::reader {

struct Call {
  Builder& model;
  std::span<const Value> arguments;

  const Expr& operator[](std::size_t i) const { return arguments[i].scalar("this argument"); }
};

struct Builtin {
  std::string_view name;
  std::uint32_t arity;
  bool takes_more;
  Array (*apply)(const Call& call);
  Operation operation = Operation::constant;    ///< of a unary function
  Expr (*derivative)(const Expr& x) = nullptr;  ///< of a unary function that is smooth
};

template <class Rule>
constexpr Builtin unary(std::string_view name, Expr (*derivative)(const Expr&) = nullptr) {
  const auto apply = [](const Call& call) -> Array { return apply_rule<Rule>(call[0]); };
  return {name, 1, false, apply, operation_of<Rule>, derivative};
}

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
  const Bounds bounds = call.model.intervals.bounds_of(call[0], place, "this argument");
  if (const std::optional<Expr>& found = bounds.*side) return *found;
  throw BadValue(place, "this interval is unbounded");
}

inline Array middle(const Call& call) {
  call.model.budget.build(2);
  return (bound<&Bounds::lower>(call)[0] + bound<&Bounds::upper>(call)[0]) / 2;
}

/// All but `sum`, which is syntax.
// clang-format off
inline constexpr auto builtins = std::to_array<Builtin>({
    unary<rule::Sqrt> ("sqrt",  [](const Expr& x) { return 0.5 / sqrt(x); }),
    unary<rule::Sqr>  ("sqr",   [](const Expr& x) { return 2 * x; }),
    unary<rule::Exp>  ("exp",   [](const Expr& x) { return exp(x); }),
    unary<rule::Ln>   ("ln",    [](const Expr& x) { return 1 / x; }),
    unary<rule::Ln>   ("log",   [](const Expr& x) { return 1 / x; }),
    unary<rule::Sin>  ("sin",   [](const Expr& x) { return cos(x); }),
    unary<rule::Cos>  ("cos",   [](const Expr& x) { return -sin(x); }),
    unary<rule::Tan>  ("tan",   [](const Expr& x) { return 1 + sqr(tan(x)); }),
    unary<rule::Asin> ("asin",  [](const Expr& x) { return 1 / sqrt(1 - sqr(x)); }),
    unary<rule::Acos> ("acos",  [](const Expr& x) { return -1 / sqrt(1 - sqr(x)); }),
    unary<rule::Atan> ("atan",  [](const Expr& x) { return 1 / (1 + sqr(x)); }),
    unary<rule::Sinh> ("sinh",  [](const Expr& x) { return cosh(x); }),
    unary<rule::Cosh> ("cosh",  [](const Expr& x) { return sinh(x); }),
    unary<rule::Tanh> ("tanh",  [](const Expr& x) { return 1 - sqr(tanh(x)); }),
    unary<rule::Asinh>("asinh", [](const Expr& x) { return 1 / sqrt(sqr(x) + 1); }),
    unary<rule::Acosh>("acosh", [](const Expr& x) { return 1 / sqrt(sqr(x) - 1); }),
    unary<rule::Atanh>("atanh", [](const Expr& x) { return 1 / (1 - sqr(x)); }),
    unary<rule::Abs>  ("abs"),
    unary<rule::Sign> ("sign"),
    unary<rule::Floor>("floor"),
    unary<rule::Ceil> ("ceil"),
    {"pow", 2, false, [](const Call& call) -> Array { return pow(call[0], call[1]); }},
    {"atan2", 2, false, [](const Call& call) -> Array { return atan2(call[0], call[1]); }},
    {"chi", 3, false, [](const Call& call) -> Array { return chi(call[0], call[1], call[2]); }},
    {"min", 2, true, extremum<rule::Min>},
    {"max", 2, true, extremum<rule::Max>},
    {"inf", 1, false, bound<&Bounds::lower>},
    {"sup", 1, false, bound<&Bounds::upper>},
    {"mid", 1, false, middle},
    {"diff", 2, true, nullptr},  // it has an opcode of its own
});
// clang-format on

inline std::optional<std::uint32_t> find_builtin(std::string_view name) {
  for (std::uint32_t i = 0; i < builtins.size(); ++i) {
    if (spells(name, builtins[i].name)) return i;
  }
  return std::nullopt;
}

}  // namespace boxwood::detail::reader

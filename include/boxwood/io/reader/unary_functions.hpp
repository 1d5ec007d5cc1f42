// The functions of one argument that a model may call, each with its derivative.
#pragma once

#include <array>
#include <string_view>

#include "boxwood/model/expr.hpp"

namespace boxwood::detail::reader {

struct UnaryFunction {
  std::string_view name;
  Operation operation;
  Expr (*apply)(const Expr& x);
  Expr (*derivative)(const Expr& x);  ///< null if the function is not smooth
};

template <class Rule>
constexpr UnaryFunction unary(std::string_view name, Expr (*derivative)(const Expr&) = nullptr) {
  return {name, operation_of<Rule>, [](const Expr& x) { return apply_rule<Rule>(x); }, derivative};
}

// clang-format off
inline constexpr std::array unary_functions{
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
};
// clang-format on

}  // namespace boxwood::detail::reader

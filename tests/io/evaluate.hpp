// Evaluates a model at a point with <cmath>, so that the tests of the reader do not rest on the
// library's own arithmetic. An undefined expression gives NaN.
#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>
#include <vector>

#include "boxwood/model/problem.hpp"

namespace boxwood::test {

using Point = std::vector<double>;

inline double apply(const detail::ExprNode& node, double x, double y, double z) {
  namespace rule = detail::rule;
  using detail::operation_of;
  using Function = double (*)(double, double);
  // clang-format off
  static const std::map<detail::Operation, Function> functions{
      {operation_of<rule::Add>,       [](double a, double b) { return a + b; }},
      {operation_of<rule::Multiply>,  [](double a, double b) { return a * b; }},
      {operation_of<rule::Divide>,    [](double a, double b) { return b == 0 ? std::nan("") : a / b; }},
      {operation_of<rule::RealPower>, [](double a, double b) { return std::pow(a, b); }},
      {operation_of<rule::Atan2>,     [](double a, double b) { return std::atan2(a, b); }},
      {operation_of<rule::Min>,       [](double a, double b) { return std::min(a, b); }},
      {operation_of<rule::Max>,       [](double a, double b) { return std::max(a, b); }},
      {operation_of<rule::Sqr>,       [](double a, double) { return a * a; }},
      {operation_of<rule::Sqrt>,      [](double a, double) { return std::sqrt(a); }},
      {operation_of<rule::Exp>,       [](double a, double) { return std::exp(a); }},
      {operation_of<rule::Ln>,        [](double a, double) { return std::log(a); }},
      {operation_of<rule::Sin>,       [](double a, double) { return std::sin(a); }},
      {operation_of<rule::Cos>,       [](double a, double) { return std::cos(a); }},
      {operation_of<rule::Tan>,       [](double a, double) { return std::tan(a); }},
      {operation_of<rule::Asin>,      [](double a, double) { return std::asin(a); }},
      {operation_of<rule::Acos>,      [](double a, double) { return std::acos(a); }},
      {operation_of<rule::Atan>,      [](double a, double) { return std::atan(a); }},
      {operation_of<rule::Sinh>,      [](double a, double) { return std::sinh(a); }},
      {operation_of<rule::Cosh>,      [](double a, double) { return std::cosh(a); }},
      {operation_of<rule::Tanh>,      [](double a, double) { return std::tanh(a); }},
      {operation_of<rule::Asinh>,     [](double a, double) { return std::asinh(a); }},
      {operation_of<rule::Acosh>,     [](double a, double) { return std::acosh(a); }},
      {operation_of<rule::Atanh>,     [](double a, double) { return std::atanh(a); }},
      {operation_of<rule::Abs>,       [](double a, double) { return std::abs(a); }},
      {operation_of<rule::Sign>,      [](double a, double) { return a == 0 ? 0 : std::copysign(1.0, a); }},
      {operation_of<rule::Floor>,     [](double a, double) { return std::floor(a); }},
      {operation_of<rule::Ceil>,      [](double a, double) { return std::ceil(a); }},
  };
  // clang-format on
  if (node.operation == detail::Operation::whole_power) return std::pow(x, node.exponent);
  if (node.operation == detail::Operation::conditional) return x <= 0 ? y : z;
  return functions.at(node.operation)(x, y);
}

inline double evaluate(const Expr& expr, const Point& point) {
  std::unordered_map<const detail::ExprNode*, double> values{{nullptr, 0}};
  detail::visit_operands_first(
      detail::node_of(expr), [&](const detail::ExprNode& node) { return values.contains(&node); },
      [&](const detail::ExprNode& node) {
        const auto operand = [&](int i) { return values.at(node.operands.at(i).get()); };
        if (node.operation == detail::Operation::variable) {
          values[&node] = point.at(node.index);
        } else if (node.operation == detail::Operation::constant) {
          values[&node] = static_cast<double>(node.value.value().midpoint());
        } else {
          values[&node] = apply(node, operand(0), operand(1), operand(2));
        }
      });
  return values.at(&detail::node_of(expr));
}

/// The body of each constraint.
inline Point residuals(const Problem& problem, const Point& point) {
  Point result;
  for (const Constraint& constraint : problem.constraints()) {
    result.push_back(evaluate(constraint.body(), point));
  }
  return result;
}

}  // namespace boxwood::test

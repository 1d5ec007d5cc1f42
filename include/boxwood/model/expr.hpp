// Expr: a real-valued expression, written with the usual operators and the functions of
// interval/functions.hpp. It is a cheap, immutable value.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>

#include "boxwood/interval/functions.hpp"
#include "boxwood/model/node.hpp"

namespace boxwood {

class Expr;

namespace detail {
class Restriction;
inline const ExprNode& node_of(const Expr& expr);
inline Expr make_variable(std::size_t index);
inline Expr make_decimal(Numeral numeral, const Interval<long double>& enclosure);
/// An operation on its operands, which is not folded even if they are constants.
inline Expr unfolded(Operation operation, std::initializer_list<Expr> operands, int exponent = 0);
}  // namespace detail

class Expr {
public:
  /// The constant 0.
  Expr() : Expr(0) {}

  /// Exactly this number: 0.1 is the double nearest to one tenth, and 0.1_iv is one tenth.
  template <detail::Number N>
  Expr(N number) : Expr(Interval<long double>(finite(number))) {}

  /// One fixed number, known only to lie in `enclosure`. Every guarantee holds whichever it is.
  template <Scalar T>
  Expr(const Interval<T>& enclosure) {
    if (enclosure.is_empty()) throw std::invalid_argument("a constant is the empty interval");
    auto node = std::make_shared<detail::ExprNode>();
    node->value = enclosure;
    node_ = std::move(node);
  }

  /// An enclosure of the expression's value, if it holds no variable and is certainly defined.
  const std::optional<Interval<long double>>& value() const { return node_->value; }

  friend Expr operator+(const Expr& x) { return x; }
  friend Expr operator-(const Expr& x) { return -1 * x; }
  friend Expr operator+(const Expr& x, const Expr& y) { return make<detail::rule::Add>(x, y); }
  friend Expr operator-(const Expr& x, const Expr& y) { return x + -y; }
  friend Expr operator*(const Expr& x, const Expr& y) { return make<detail::rule::Multiply>(x, y); }
  friend Expr operator/(const Expr& x, const Expr& y) { return make<detail::rule::Divide>(x, y); }

  Expr& operator+=(const Expr& other) { return *this = *this + other; }
  Expr& operator-=(const Expr& other) { return *this = *this - other; }
  Expr& operator*=(const Expr& other) { return *this = *this * other; }
  Expr& operator/=(const Expr& other) { return *this = *this / other; }

private:
  using Kernel = detail::Generic<long double>;

  friend struct detail::Algebra<Expr>;
  friend class detail::Restriction;
  friend const detail::ExprNode& detail::node_of(const Expr& expr);
  friend Expr detail::make_variable(std::size_t index);
  friend Expr detail::make_decimal(detail::Numeral numeral, const Interval<long double>& enclosure);
  friend Expr detail::unfolded(detail::Operation operation, std::initializer_list<Expr> operands,
                               int exponent);

  explicit Expr(detail::ExprPointer node) : node_(std::move(node)) {}

  template <detail::Number N>
  static N finite(N number) {
    if (!std::isfinite(number)) throw std::invalid_argument("a constant is infinite or NaN");
    return number;
  }

  template <std::same_as<Expr>... Operands>
  static std::shared_ptr<detail::ExprNode> link(detail::Operation operation,
                                                const Operands&... operands) {
    auto node = std::make_shared<detail::ExprNode>();
    node->operation = operation;
    node->has_variable =
        operation == detail::Operation::variable || (operands.node_->has_variable || ...);
    node->operands = {operands.node_...};
    return node;
  }

  /// The value of a rule on constants, if it is certainly defined there.
  template <class Rule, class... Arguments>
  static std::optional<Interval<long double>> fold(const Arguments&... arguments) {
    return detail::with_upward_rounding<long double>([&]() -> std::optional<Interval<long double>> {
      const Kernel result = Rule::forward(arguments...);
      if (result.is_empty() || Rule::decoration(arguments..., result) == Decoration::unknown) {
        return std::nullopt;
      }
      return detail::from_kernel(result);
    });
  }

  Kernel constant() const { return detail::to_kernel<Kernel>(value().value()); }

  template <class Rule, std::same_as<Expr>... Operands>
  static Expr make(const Operands&... operands) {
    auto node = link(detail::operation_of<Rule>, operands...);
    if ((operands.value() && ...)) node->value = fold<Rule>(operands.constant()...);
    return Expr(std::move(node));
  }

  static Expr whole_power(const Expr& base, int exponent) {
    if (exponent == 1) return base;
    if (exponent == 2) return make<detail::rule::Sqr>(base);
    auto node = link(detail::Operation::whole_power, base);
    node->exponent = exponent;
    if (base.value()) node->value = fold<detail::rule::WholePower>(base.constant(), exponent);
    return Expr(std::move(node));
  }

  static Expr power(const Expr& base, const Expr& exponent) {
    using detail::rule::Exponent;
    // A constant that may be undefined, or whose branch is in doubt, has no value but may be whole.
    const Exponent otherwise = exponent.node_->has_variable ? Exponent::real : Exponent::uncertain;
    const Exponent kind = detail::with_upward_rounding<long double>([&] {
      return exponent.value() ? detail::rule::classify_exponent(exponent.constant()) : otherwise;
    });
    if (kind == Exponent::whole) {
      return whole_power(base, static_cast<int>(exponent.constant().lower()));
    }
    return kind == Exponent::real ? make<detail::rule::RealPower>(base, exponent)
                                  : make<detail::rule::UncertainPower>(base, exponent);
  }

  static Expr conditional(const Expr& condition, const Expr& first, const Expr& second) {
    using detail::rule::Conditional;
    const auto excludes = [&](bool (*may_take)(Kernel)) {
      return condition.value() && !detail::with_upward_rounding<long double>(
                                      [&] { return may_take(condition.constant()); });
    };
    if (excludes(Conditional::may_take_second<Kernel>)) return first;
    if (excludes(Conditional::may_take_first<Kernel>)) return second;
    return Expr(link(detail::Operation::conditional, condition, first, second));
  }

  detail::ExprPointer node_;
};

namespace detail {

template <>
struct Algebra<Expr> {
  template <class Rule, std::same_as<Expr>... Operands>
  static Expr apply(const Operands&... operands) {
    if constexpr (std::same_as<Rule, rule::Power>) {
      return Expr::power(operands...);
    } else if constexpr (std::same_as<Rule, rule::Conditional>) {
      return Expr::conditional(operands...);
    } else {
      return Expr::make<Rule>(operands...);
    }
  }
};

inline const ExprNode& node_of(const Expr& expr) { return *expr.node_; }

inline Expr unfolded(Operation operation, std::initializer_list<Expr> operands, int exponent) {
  auto node = Expr::link(operation);
  node->exponent = exponent;
  for (std::size_t i = 0; const Expr& operand : operands) {
    node->has_variable = node->has_variable || operand.node_->has_variable;
    node->operands.at(i++) = operand.node_;
  }
  return Expr(std::move(node));
}

inline Expr make_variable(std::size_t index) {
  auto node = Expr::link(Operation::variable);
  node->index = index;
  return Expr(std::move(node));
}

/// Exactly this number, which must lie in `enclosure`.
inline Expr make_decimal(Numeral numeral, const Interval<long double>& enclosure) {
  if (enclosure.is_point()) return enclosure;
  auto node = std::make_shared<DecimalNode>(std::move(numeral));
  node->value = enclosure;
  return Expr(std::move(node));
}

}  // namespace detail
}  // namespace boxwood

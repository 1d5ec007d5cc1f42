// The operations that expressions are made of, and the way from an operation's code to its rule.
#pragma once

#include <cstdint>

#include "boxwood/interval/rules/arithmetic.hpp"
#include "boxwood/interval/rules/exponential.hpp"
#include "boxwood/interval/rules/hyperbolic.hpp"
#include "boxwood/interval/rules/inverse_trigonometric.hpp"
#include "boxwood/interval/rules/piecewise.hpp"
#include "boxwood/interval/rules/power.hpp"
#include "boxwood/interval/rules/trigonometric.hpp"

namespace boxwood::detail {

template <class... Rule>
struct RuleList {};

/// Every unary and binary rule. To add an operation, name it in functions.hpp and list its rule
/// here, at the end: a rule's place is its code, on which saved fingerprints depend.
using Rules = RuleList<rule::Multiply, rule::Sqr, rule::Divide, rule::Add, rule::Sqrt, rule::Exp,
                       rule::Ln, rule::Sin, rule::Cos, rule::Tan, rule::Asin, rule::Acos,
                       rule::Atan, rule::Atan2, rule::Sinh, rule::Cosh, rule::Tanh, rule::Asinh,
                       rule::Acosh, rule::Atanh, rule::RealPower, rule::UncertainPower, rule::Abs,
                       rule::Min, rule::Max, rule::Sign, rule::Floor, rule::Ceil>;

/// An operation's code: the place of its rule in `Rules`, or one of the few with another shape.
enum class Operation : std::uint8_t { variable = 128, constant, sum, whole_power, conditional };

/// It calls no function: GCC 14 may evaluate it before it has instantiated one.
template <class Wanted, class List = Rules>
inline constexpr std::uint8_t place_of = List::this_rule_is_not_listed;

template <class Wanted, class... Later>
inline constexpr std::uint8_t place_of<Wanted, RuleList<Wanted, Later...>> = 0;

template <class Wanted, class First, class... Later>
inline constexpr std::uint8_t place_of<Wanted, RuleList<First, Later...>> =
    place_of<Wanted, RuleList<Later...>> + 1;

template <class Rule>
inline constexpr Operation operation_of{place_of<Rule>};

/// Calls `visitor` with the rule of a listed operation. Compilers make a jump table of this.
template <class Visitor, class... Rule>
[[gnu::always_inline]] inline void visit_rule(Operation operation, Visitor&& visitor,
                                              RuleList<Rule...> /*rules*/) {
  static_cast<void>(((operation == operation_of<Rule> && (visitor(Rule{}), true)) || ...));
}

}  // namespace boxwood::detail

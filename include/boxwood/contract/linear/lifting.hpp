// Lifts constraints to polynomials, by taking each part that is no polynomial for a new unknown.
//
// Products are multiplied out while that stays small and to scale. Terms then cancel within an
// equation, and equal terms of different equations are seen to be equal. At every solution, with
// each unknown at the value of its slot, every row holds. It needs upward rounding.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "boxwood/contract/linear/polynomial.hpp"
#include "boxwood/tape/alarm.hpp"
#include "boxwood/tape/machine.hpp"
#include "boxwood/tape/tape.hpp"

namespace boxwood::detail {

struct LiftedRow {
  enum class Kind : std::uint8_t {
    constraint,  ///< the polynomial is the body of a constraint
    identity,    ///< it is zero
    function,    ///< it is the first operand of an instruction, whose result is an unknown
  };

  Kind kind;
  Polynomial polynomial;
  Index constraint = no_index;
  Instruction instruction{};
};

inline bool is_polynomial(const Instruction& in) {
  return in.operation == Operation::constant || in.operation == Operation::sum ||
         in.operation == operation_of<rule::Multiply> || in.operation == operation_of<rule::Sqr> ||
         (in.operation == Operation::whole_power && in.immediate > 0);
}

class Lifting {
  using K = FastestKernel<double>;

public:
  /// The constraints must be straight. At an alarm, rows are missing.
  Lifting(const Tape& tape, std::span<const Index> constraints, const Alarm& alarm = {})
      : tape_(tape) {
    for (const Index c : constraints) {
      const Program& program = tape.constraints[c].program;
      for (const Index variable : program.variables)
        forms_.try_emplace(variable, unknown(variable));
      for (const Instruction& in : program.instructions) {
        if (alarm.is_due()) return;
        if (!forms_.contains(in.result)) forms_.emplace(in.result, lift(in));
      }
      rows.push_back({LiftedRow::Kind::constraint, forms_[program.outputs.front()], c});
    }
  }

  std::vector<LiftedRow> rows;

private:
  static constexpr std::size_t most_products = 4096;
  static constexpr std::size_t most_terms = 256;
  static constexpr int most_exponent = 16;

  /// Whether the coefficients of p, times a factor, leave room for their terms to be computed. For
  /// (1e170·x)² they do not: 1e340 overflows, and x² underflows where the term matters.
  static bool is_to_scale(const Polynomial& p, K factor = K(1)) {
    return std::ranges::all_of(p, [&](const auto& term) {
      const double size = (term.second * factor).magnitude();
      return term.first.empty() || (size > 1e-230 && size < 1e230);
    });
  }

  static Polynomial unknown(Index slot) { return {{{slot}, K(1)}}; }

  K constant(Index place) const { return kernel_constant<K>(tape_.tables.constants[place]); }

  Polynomial lift(const Instruction& in) {
    const auto [left, right, unused] = in.operands;
    if (in.operation == Operation::constant || in.operation == Operation::sum) return sum(in);
    if (in.operation == operation_of<rule::Multiply>) return product(left, right);
    if (in.operation == operation_of<rule::Sqr>) return power(in, 2);
    if (in.operation == Operation::whole_power && in.immediate > 0) return power(in, in.immediate);
    if (in.operation == operation_of<rule::Divide>) return implicit(in.result, right, left);
    return function(in);
  }

  Polynomial sum(const Instruction& in) {
    Polynomial total;
    add_term(total, {}, constant(static_cast<Index>(in.immediate)));
    if (in.operation == Operation::constant) return total;
    for (const Term& term : tape_.tables.terms_of(in)) {
      const K size = term.coefficient == no_index ? K(1) : constant(term.coefficient);
      if (term.coefficient != no_index && !is_to_scale(forms_[term.slot], size)) name(term.slot);
      for (const auto& [monomial, coefficient] : copied(term.slot)) {
        add_term(total, monomial, coefficient * (term.negative ? -size : size));
      }
    }
    return total;
  }

  /// Nothing if the Taylor expansions of the product would have many more terms than it has, or
  /// if it is not to scale.
  std::optional<Polynomial> small_product(const Polynomial& p, const Polynomial& q) {
    if (p.size() * q.size() > most_products || !spend(p.size() * q.size())) return std::nullopt;
    Polynomial product = product_of(p, q);
    const std::size_t most = std::min(16 + 3 * product.size(), most_terms);
    if (!is_to_scale(product) || divisors_of(product, most).size() > most) return std::nullopt;
    return product;
  }

  Polynomial product(Index left, Index right) {
    if (forms_[left].size() < forms_[right].size()) std::swap(left, right);
    for (const Index operand : {left, right}) {
      if (auto product = small_product(forms_[left], forms_[right])) return std::move(*product);
      name(operand);
    }
    return product_of(forms_[left], forms_[right]);
  }

  Polynomial power(const Instruction& in, int exponent) {
    if (exponent > most_exponent) return function(in);
    const Polynomial& base = forms_[in.operands[0]];
    std::optional<Polynomial> power = base;
    for (int n = 1; n < exponent && power; ++n) power = small_product(*power, base);
    return power ? std::move(*power) : function(in);
  }

  /// The quotient q of x by y has q·y − x = 0.
  Polynomial implicit(Index quotient, Index divisor, Index dividend) {
    forms_[quotient] = unknown(quotient);
    Polynomial zero = product(quotient, divisor);
    for (const auto& [monomial, coefficient] : copied(dividend)) {
      add_term(zero, monomial, -coefficient);
    }
    rows.push_back({LiftedRow::Kind::identity, std::move(zero)});
    return unknown(quotient);
  }

  Polynomial function(const Instruction& in) {
    Polynomial operand = copied(in.operands[0]);
    rows.push_back({LiftedRow::Kind::function, std::move(operand), no_index, in});
    return unknown(in.result);
  }

  /// The form of a slot, for use in another. A long one is named instead, and in the end any.
  const Polynomial& copied(Index slot) {
    const std::size_t size = forms_[slot].size();
    if (size > most_terms || (size > 1 && !spend(size))) name(slot);
    return forms_[slot];
  }

  bool spend(std::size_t terms) {
    const bool is_enough = terms <= terms_left_;
    terms_left_ -= is_enough ? terms : 0;
    return is_enough;
  }

  /// Makes a slot an unknown from here on.
  void name(Index slot) {
    Polynomial zero = std::exchange(forms_[slot], unknown(slot));
    add_term(zero, {slot}, K(-1));
    if (!zero.empty()) rows.push_back({LiftedRow::Kind::identity, std::move(zero)});
  }

  const Tape& tape_;
  std::size_t terms_left_ = 64 * most_products;  // to copy or multiply; then only slots are named
  std::unordered_map<Index, Polynomial> forms_;  // of the slots
};

}  // namespace boxwood::detail

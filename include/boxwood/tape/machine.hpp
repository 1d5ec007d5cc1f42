// Runs single instructions on a kernel: forward, backward, and in reverse-mode differentiation.
// The mathematics is in the rules; this file only moves their operands. It needs upward rounding.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include "boxwood/interval/interval.hpp"
#include "boxwood/interval/operation.hpp"
#include "boxwood/tape/instruction.hpp"

namespace boxwood::detail {

/// A constant of the tape, rounded outward into a kernel.
template <Kernel K>
K kernel_constant(const Interval<long double>& value) {
  return to_kernel<K>(Interval<typename K::Bound>(value));
}

/// Narrows `x` to `narrowed`, and says whether anything is left.
template <Kernel K>
[[gnu::always_inline]] inline bool assign(K& x, K narrowed) {
  x = narrowed;
  return !narrowed.is_empty();
}

/// The conditional is not run here: it decides which instructions run, so it belongs to the sweep.
template <Kernel K>
class Machine {
public:
  Machine(const Tables& tables, std::size_t slots)
      : values_(slots), unnarrowed_(slots), adjoints_(slots) {
    for (const auto& constant : tables.constants)
      constants_.push_back(kernel_constant<K>(constant));
    for (const Term& term : tables.terms) {
      const bool scaled = term.coefficient != no_index;
      terms_.push_back(
          {scaled ? constants_[term.coefficient] : K(1), {}, {}, term.slot, scaled, term.negative});
    }
  }

  K& value(Index slot) { return values_[slot]; }
  const K& value(Index slot) const { return values_[slot]; }
  K& adjoint(Index slot) { return adjoints_[slot]; }

  /// Computes the instruction's slot from operands that are not empty, and says whether it is not.
  /// If Decorate, lowers `decoration` to what the operation allows.
  template <bool Decorate>
  [[gnu::always_inline]] bool forward(const Instruction& in, Decoration& decoration) {
    K* const v = values_.data();
    if (in.operation == Operation::sum) {
      v[in.result] = forward_sum(in);
      return true;
    }
    if (in.operation == Operation::constant) {
      v[in.result] = constants_[static_cast<Index>(in.immediate)];
      return true;
    }
    bool defined_somewhere = true;
    with_rule(
        in, [&]<class Rule>(Rule, auto... operands) __attribute__((always_inline)) {
          const K z = v[in.result] = Rule::forward(operands...);
          if constexpr (!is_cheap<Rule>) unnarrowed_[in.result] = z;
          if constexpr (!std::derived_from<Rule, rule::Total>) {
            defined_somewhere = !z.is_empty();
            if (Decorate && defined_somewhere) {
              decoration = std::min(decoration, Rule::decoration(operands..., z));
            }
          }
        });
    return defined_somewhere;
  }

  /// After a forward sweep, narrows the operands to what the instruction's slot now allows.
  /// Returns false if nothing is left of one.
  [[gnu::always_inline]] bool backward(const Instruction& in) {
    if (in.operation == Operation::sum) return backward_sum(in);
    if (in.operation == Operation::constant) return true;
    K* const v = values_.data();
    const K z = v[in.result];
    bool feasible = true;
    with_rule(
        in, [&]<class Rule>(Rule, K x, auto... second) __attribute__((always_inline)) {
          if constexpr (!is_cheap<Rule>) {
            const bool says_nothing = z == unnarrowed_[in.result] &&
                                      Rule::decoration(x, second..., z) != Decoration::unknown;
            if (says_nothing) return;
          }
          K& left = v[in.operands[0]];
          if constexpr (BinaryRule<Rule, K>) {
            K& right = v[in.operands[1]];
            feasible = assign(left, Rule::backward_left(x, right, z)) &&
                       assign(right, Rule::backward_right(left, right, z));
          } else {
            feasible = assign(left, Rule::backward(x, second..., z));
          }
        });
    return feasible;
  }

  /// After a forward sweep that was continuous, passes the slot's adjoint on to the operands.
  [[gnu::always_inline]] void differentiate(const Instruction& in) {
    if (in.operation == Operation::constant) return;
    K* const adjoints = adjoints_.data();
    const K seed = adjoints[in.result];
    const auto pass = [adjoints](Index slot, K share) { adjoints[slot] = adjoints[slot] + share; };
    if (in.operation == Operation::sum) {
      for (const LiveTerm& term : terms_of(in)) pass(term.slot, term.apply(seed));
      return;
    }
    const K z = values_[in.result];
    with_rule(
        in, [&]<class Rule>(Rule, auto... operands) __attribute__((always_inline)) {
          if constexpr (BinaryRule<Rule, K>) {
            pass(in.operands[0], seed * Rule::derivative_left(operands..., z));
            pass(in.operands[1], seed * Rule::derivative_right(operands..., z));
          } else {
            pass(in.operands[0], seed * Rule::derivative(operands..., z));
          }
        });
  }

private:
  /// A term, with what its last forward step leaves for the backward one.
  struct LiveTerm {
    K coefficient;
    K value;
    K sum_before;
    Index slot;
    bool scaled;
    bool negative;

    K apply(K x) const {
      if (scaled) x = scale(x, coefficient);
      return negative ? -x : x;
    }
    K undo(K x) const {
      if (negative) x = -x;
      return scaled ? unscale(x, coefficient) : x;
    }
  };

  /// For these, asking whether the backward step can narrow anything costs more than taking it.
  template <class Rule>
  static constexpr bool is_cheap =
      std::same_as<Rule, rule::Multiply> || std::same_as<Rule, rule::Sqr>;

  /// Calls `step` with the instruction's rule and that rule's arguments.
  template <class Step>
  [[gnu::always_inline]] void with_rule(const Instruction& in, Step step) const {
    const K* const v = values_.data();
    const auto call = [&]<class Rule>(Rule rule) __attribute__((always_inline)) {
      if constexpr (BinaryRule<Rule, K>) {
        step(rule, v[in.operands[0]], v[in.operands[1]]);
      } else {
        step(rule, v[in.operands[0]]);
      }
    };
    if (in.operation == operation_of<rule::Multiply>) return call(rule::Multiply{});
    if (in.operation == operation_of<rule::Sqr>) return call(rule::Sqr{});
    if (in.operation == Operation::whole_power) {
      return step(rule::WholePower{}, v[in.operands[0]], in.immediate);
    }
    visit_rule(in.operation, call, Rules{});
  }

  std::span<LiveTerm> terms_of(const Instruction& in) {
    return {terms_.data() + in.operands[0], terms_.data() + in.operands[1]};
  }

  [[gnu::always_inline]] K forward_sum(const Instruction& in) {
    const K* const v = values_.data();
    K sum = constants_[static_cast<Index>(in.immediate)];
    for (LiveTerm& term : terms_of(in)) {
      const K value = term.apply(v[term.slot]);
      term.value = value;
      term.sum_before = sum;
      sum = sum + value;
    }
    return sum;
  }

  /// Each term is the total, less the terms after it, less those before it.
  [[gnu::always_inline]] bool backward_sum(const Instruction& in) {
    K* const v = values_.data();
    K rest = v[in.result];
    const std::span<LiveTerm> terms = terms_of(in);
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
      K& x = v[term->slot];
      if (!assign(x, intersect(x, term->undo(rest - term->sum_before)))) return false;
      rest = rest - term->value;
    }
    return true;
  }

  std::vector<K> values_;
  std::vector<K> unnarrowed_;  // as the forward step left them
  std::vector<K> adjoints_;
  std::vector<K> constants_;
  std::vector<LiveTerm> terms_;
};

}  // namespace boxwood::detail

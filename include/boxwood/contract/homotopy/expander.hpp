// Expands the equations of a tape into monomials, under upward rounding.
//
// Whatever values the constants take in their enclosures, each equation is a polynomial whose
// coefficients lie in the intervals found here. A term is dropped only if its coefficient is
// exactly 0, so no degree is too low. An equation that is no polynomial, or too large a one, is
// left out, which can only add solutions.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "boxwood/contract/homotopy/complex.hpp"
#include "boxwood/contract/linear/polynomial.hpp"
#include "boxwood/tape/tape.hpp"

namespace boxwood::detail::homotopy {

inline std::size_t degree_of(const Polynomial& p) {
  std::size_t degree = 0;
  for (const auto& term : p) degree = std::max(degree, term.first.size());
  return degree;
}

/// The whole line stands for the empty set, which a kernel may not compute with.
inline K enclosure_of(const Interval<long double>& x) {
  return x.is_empty() ? K::whole() : K(round_down<double>(x.lower()), round_up<double>(x.upper()));
}

/// Whether the domain is one number, as far as doubles can tell.
inline bool is_fixed(const Tape::CompiledVariable& variable) {
  const K x = enclosure_of(variable.domain);
  return x.is_bounded() &&
         (variable.is_fixed || x.upper() <= std::nextafter(x.lower(), infinity<double>));
}

class Expander {
public:
  /// The unknowns of the polynomials are the variables that are not fixed, numbered from 0.
  explicit Expander(const Tape& tape) : tape_(tape) {
    for (Index i = 0; i < tape.variables.size() && unknowns_ <= most_unknowns; ++i) {
      const Tape::CompiledVariable& variable = tape.variables[i];
      slots_[i] = is_fixed(variable) ? constant(enclosure_of(variable.domain))
                                     : Polynomial{{{unknowns_++}, K(1)}};
    }
  }

  /// Whether too few equations are left for a square system, or it would be too large.
  bool has_failed() const {
    return unknowns_ == 0 || unknowns_ > most_unknowns || work_ > most_work ||
           equations_.size() + (tape_.equations.size() - equation_) < unknowns_;
  }

  bool is_complete() const { return equation_ == tape_.equations.size(); }

  /// Expands one instruction, or finishes an equation. Returns the work.
  std::size_t advance() {
    const std::size_t before = work_;
    work_ += term_work;
    const Tape::CompiledConstraint& equation = tape_.constraints[tape_.equations[equation_]];
    if (instruction_ == equation.program.instructions.size()) {
      keep(equation);
    } else if (remember(equation.program.instructions[instruction_++])) {
      return work_ - before;
    }
    ++equation_;
    instruction_ = 0;
    return work_ - before;
  }

  /// As many equations as unknowns: those of the lowest degrees.
  std::vector<Polynomial> square_system() && {
    std::vector<Polynomial> system;
    for (auto& [degree, p] : equations_) {
      if (system.size() < unknowns_) system.push_back(std::move(p));
    }
    return system;
  }

private:
  using Expansion = std::optional<Polynomial>;

  static constexpr std::size_t most_unknowns = 64;
  static constexpr std::size_t most_degree = 128;  // higher powers soon leave the range of doubles
  static constexpr std::size_t most_terms = 1 << 13;
  static constexpr std::size_t term_work = 150;
  static constexpr std::size_t most_products = 1 << 15;  // in one instruction
  static constexpr std::size_t most_work = 50'000'000;

  static Polynomial constant(K value) {
    Polynomial p;
    add_term(p, {}, value);
    return p;
  }

  K constant_at(Index place) const { return enclosure_of(tape_.tables.constants[place]); }

  void keep(const Tape::CompiledConstraint& equation) {
    Polynomial p = slots_.at(equation.program.outputs.front());
    add_term(p, {},
             -hull(enclosure_of(equation.lower.value()), enclosure_of(equation.upper.value())));
    work_ += term_work * p.size();
    const std::size_t degree = degree_of(p);
    const auto is_bounded = [](const auto& term) { return term.second.is_bounded(); };
    if (degree > 0 && std::ranges::all_of(p, is_bounded)) equations_.emplace(degree, std::move(p));
  }

  /// Whether the instruction's slot holds a polynomial afterwards.
  bool remember(const Instruction& in) {
    if (slots_.contains(in.result)) return true;
    products_left_ = most_products;
    Expansion p = expand(in);
    if (!p || p->size() > most_terms) return false;
    slots_.emplace(in.result, std::move(*p));
    return true;
  }

  Expansion expand(const Instruction& in) {
    const auto operand = [&](std::size_t i) -> auto& { return slots_.at(in.operands[i]); };
    const Operation operation = in.operation;
    if (operation == Operation::constant) return constant(constant_at(Index(in.immediate)));
    if (operation == Operation::sum) return sum(in);
    if (operation == Operation::whole_power) return power(operand(0), in.immediate);
    if (operation == operation_of<rule::Sqr>) return product(operand(0), operand(0));
    if (operation == operation_of<rule::Multiply>) return product(operand(0), operand(1));
    if (operation == operation_of<rule::Divide>) return quotient(operand(0), operand(1));
    return std::nullopt;
  }

  bool can_afford(std::size_t products) {
    if (products > products_left_) return false;
    products_left_ -= products;
    work_ += term_work * products;
    return true;
  }

  Expansion sum(const Instruction& in) {
    Polynomial total = constant(constant_at(Index(in.immediate)));
    for (const Term& term : tape_.tables.terms_of(in)) {
      const Polynomial& p = slots_.at(term.slot);
      if (!can_afford(p.size())) return std::nullopt;
      const K size = term.coefficient == no_index ? K(1) : constant_at(term.coefficient);
      const K weight = term.negative ? -size : size;
      for (const auto& [monomial, coefficient] : p) add_term(total, monomial, weight * coefficient);
    }
    return total;
  }

  Expansion product(const Polynomial& p, const Polynomial& q) {
    const bool is_too_high = degree_of(p) + degree_of(q) > most_degree;
    if (is_too_high || !can_afford(p.size() * q.size())) return std::nullopt;
    return product_of(p, q);
  }

  Expansion quotient(const Polynomial& p, const Polynomial& q) {
    if (q.empty() || degree_of(q) > 0 || q.begin()->second.holds_zero()) return std::nullopt;
    return product(p, constant(K(1) / q.begin()->second));
  }

  Expansion power(const Polynomial& base, int exponent) {
    if (exponent < 0 || std::cmp_greater(exponent, most_degree)) return std::nullopt;
    Expansion p = constant(K(1));
    for (int i = 0; i < exponent && p; ++i) p = product(*p, base);
    return p;
  }

  const Tape& tape_;
  Index unknowns_ = 0;
  std::unordered_map<Index, Polynomial> slots_;
  std::multimap<std::size_t, Polynomial> equations_;  // by degree
  std::size_t equation_ = 0;
  std::size_t instruction_ = 0;
  std::size_t products_left_ = 0;
  std::size_t work_ = 0;
};

}  // namespace boxwood::detail::homotopy

// Polynomials over the rationals, in any number of unknowns.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/algebra/rational.hpp"

namespace boxwood::detail::exact {

/// The numbers of its unknowns, ascending, each as often as its exponent says. As a string it has
/// an order and a hash, and a short one takes nothing from the heap.
using Monomial = std::u32string;

struct Term {
  Monomial monomial;
  Rational coefficient;

  friend bool operator==(const Term&, const Term&) = default;
};

/// It is `gathered` if its monomials ascend strictly and no coefficient is 0.
using Polynomial = std::vector<Term>;

inline Term power_of(std::size_t unknown, std::size_t exponent, int coefficient = 1) {
  return {Monomial(exponent, static_cast<char32_t>(unknown)), Integer(coefficient)};
}

inline bool is_number(std::span<const Term> terms) {
  return terms.size() == 1 && terms[0].monomial.empty();
}

inline constexpr std::size_t term_cost = 60;

inline Polynomial gathered(std::span<Term> terms, std::size_t& work) {
  // Equal monomials keep their order, so that the work is the same with any standard library.
  std::vector<std::size_t> order(terms.size());
  for (std::size_t i = 0; i < order.size(); ++i) order[i] = i;
  std::ranges::sort(order, [terms](std::size_t i, std::size_t j) {
    const int sign = terms[i].monomial.compare(terms[j].monomial);
    return sign != 0 ? sign < 0 : i < j;
  });
  Polynomial sum;
  sum.reserve(terms.size());
  for (const std::size_t i : order) {
    if (sum.empty() || sum.back().monomial != terms[i].monomial) {
      sum.push_back(std::move(terms[i]));
    } else {
      work += (sum.back().coefficient += terms[i].coefficient).cost();
    }
    if (sum.back().coefficient.is_zero()) sum.pop_back();
  }
  work += (1 + terms.size()) * term_cost;
  return sum;
}

/// It is gathered.
inline Polynomial product(const Polynomial& p, const Polynomial& q, std::size_t& work) {
  Polynomial terms;
  terms.reserve(p.size() * q.size());
  for (const Term& s : p) {
    for (const Term& t : q) {
      Term& term = terms.emplace_back(Term{{}, s.coefficient});
      std::ranges::merge(s.monomial, t.monomial, std::back_inserter(term.monomial));
      work += term_cost + (term.coefficient *= t.coefficient).cost();
    }
  }
  return gathered(terms, work);
}

/// The coefficients times their least common denominator. Nothing is returned if that takes `work`
/// beyond `limit`.
inline std::vector<Integer> whole_coefficients(const Polynomial& p, std::size_t& work,
                                               std::size_t limit) {
  Integer multiple = 1;
  for (const Term& term : p) {
    if (term.coefficient.is_whole()) continue;
    const Integer& denominator = term.coefficient.denominator();
    multiple *= denominator / common_divisor(multiple, denominator);
    work += term.coefficient.cost() + 4 * product_cost(words(multiple), words(denominator));
    if (work + p.size() * words(multiple) > limit) return {};
  }
  std::vector<Integer> coefficients;
  coefficients.reserve(p.size());
  for (const auto& [monomial, c] : p) {
    coefficients.push_back(c.numerator() * (multiple / c.denominator()));
    work += 2 * product_cost(words(multiple), c.words());
  }
  return coefficients;
}

}  // namespace boxwood::detail::exact

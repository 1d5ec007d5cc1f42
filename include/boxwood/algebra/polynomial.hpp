// Polynomials over the rationals, in any number of unknowns.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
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

  /// What it cost to make this term by one operation.
  std::size_t cost() const { return coefficient.cost() + 2 * monomial.size(); }

  Term& operator*=(const Term& other) {
    for (const char32_t unknown : other.monomial) {
      monomial.insert(std::ranges::upper_bound(monomial, unknown), unknown);
    }
    coefficient *= other.coefficient;
    return *this;
  }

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

/// Once `work` is beyond `limit` it adds no more, and gives the same sum ungathered: a sum of many
/// fractions can grow very long.
inline Polynomial gathered(std::span<Term> terms, std::size_t& work, std::size_t limit) {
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
    if (sum.empty() || sum.back().monomial != terms[i].monomial || work > limit) {
      sum.push_back(std::move(terms[i]));
    } else {
      work += (sum.back().coefficient += terms[i].coefficient).cost();
    }
    if (sum.back().coefficient.is_zero()) sum.pop_back();
  }
  work += (1 + terms.size()) * term_cost;
  return sum;
}

/// It is gathered likewise.
inline Polynomial product(const Polynomial& p, const Polynomial& q, std::size_t& work,
                          std::size_t limit) {
  Polynomial terms;
  terms.reserve(p.size() * q.size());
  for (const Term& s : p) {
    for (const Term& t : q) work += term_cost + (terms.emplace_back(s) *= t).cost();
  }
  return gathered(terms, work, limit);
}

/// The coefficients of a polynomial, times their least common denominator.
struct WholeMultiple {
  Integer factor;
  std::vector<Integer> coefficients;
};

/// Nothing if it takes `work` beyond `limit`.
inline std::optional<WholeMultiple> whole_multiple(const Polynomial& p, std::size_t& work,
                                                   std::size_t limit) {
  if (work > limit) return std::nullopt;
  Integer multiple = 1;
  for (const Term& term : p) {
    if (term.coefficient.is_whole()) continue;
    const Integer& denominator = term.coefficient.denominator();
    multiple *= denominator / common_divisor(multiple, denominator);
    work += term.coefficient.cost() + 4 * product_cost(words(multiple), words(denominator));
    if (work + p.size() * words(multiple) > limit) return std::nullopt;
  }
  std::vector<Integer> coefficients;
  coefficients.reserve(p.size());
  for (const auto& [monomial, c] : p) {
    coefficients.push_back(multiple == 1 ? c.numerator()
                                         : c.numerator() * (multiple / c.denominator()));
    work += 2 * product_cost(words(multiple), c.words());
  }
  return WholeMultiple{std::move(multiple), std::move(coefficients)};
}

}  // namespace boxwood::detail::exact

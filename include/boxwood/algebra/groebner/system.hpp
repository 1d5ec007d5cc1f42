// PolynomialSystem: equations over the whole numbers that every solution of a problem satisfies.
//
// A quotient, a root or a kink gets an unknown of its own, with an equation that holds wherever it
// is defined. An equation with any other atom, such as exp(x) or π, is left out.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/algebra/expander.hpp"
#include "boxwood/algebra/groebner/basis.hpp"
#include "boxwood/model/problem.hpp"

namespace boxwood::detail::exact {

struct PolynomialSystem {
  std::vector<PackedPolynomial<Integer>> equations;  ///< none is 0
  std::vector<std::size_t> unknowns;                 ///< the number of each in the Expander
};

/// Builds the system, one constraint at a time. It needs upward rounding.
class SystemBuilder {
public:
  explicit SystemBuilder(const Problem& problem)
      : problem_(&problem), expander_(problem.variables(), most_terms) {}

  bool is_complete() const { return next_ == problem_->constraints().size(); }
  bool has_failed() const { return used_.size() > Exponents::most_unknowns || work_ > most_work; }

  void advance(std::size_t& work) {
    const Constraint& constraint = problem_->constraints()[next_++];
    const std::size_t before = work_;
    limit_ = work_ + most_work_in_a_step;
    if (constraint.relation() == Relation::equal) {
      if (auto p = expander_.expand(constraint.body(), work_, limit_)) add(std::move(*p));
    }
    work += 1 + work_ - before;
  }

  /// Atoms are the greatest unknowns, so that the basis eliminates them where it can.
  PolynomialSystem system() const {
    PolynomialSystem system{{}, used_};
    std::vector<std::size_t>& unknowns = system.unknowns;
    std::ranges::sort(unknowns);
    const auto atoms = std::ranges::lower_bound(unknowns, problem_->variables().size());
    std::reverse(unknowns.begin(), atoms);
    for (const auto& [polynomial, coefficients] : equations_) {
      PackedPolynomial<Integer>& row = system.equations.emplace_back();
      for (std::size_t i = 0; i < polynomial.size(); ++i) {
        Exponents monomial;
        for (const std::size_t unknown : polynomial[i].monomial) {
          const auto place = std::ranges::find(unknowns, unknown) - unknowns.begin();
          monomial = monomial * Exponents(static_cast<std::size_t>(place), 1);
        }
        row.push_back({monomial, coefficients[i]});
      }
      std::ranges::sort(row, [](const auto& s, const auto& t) { return t.key < s.key; });
    }
    return system;
  }

private:
  static constexpr std::size_t most_terms = 10'000;
  static constexpr std::size_t most_work_in_a_step = 10'000'000;
  static constexpr std::size_t most_work = 30'000'000;  // which bounds the memory too
  static constexpr int most_root = 64;

  struct Equation {
    Polynomial polynomial;
    std::vector<Integer> coefficients;
  };

  /// Adds an equation with those of its atoms, or else none of them.
  void add(Polynomial polynomial) {
    const std::size_t known = used_.size();
    const std::size_t count = equations_.size();
    bool is_algebraic = append(std::move(polynomial));
    for (std::size_t i = known; is_algebraic && i < used_.size(); ++i) {
      if (!expander_.atom(used_[i])) continue;
      std::optional<Polynomial> relation = relation_of(used_[i]);
      is_algebraic = relation && append(gathered(*relation, work_, limit_));
    }
    if (is_algebraic) return;
    used_.resize(known);
    equations_.resize(count);
  }

  bool append(Polynomial polynomial) {
    if (polynomial.empty()) return true;
    for (const Term& term : polynomial) {
      for (const std::size_t unknown : term.monomial) {
        if (std::ranges::find(used_, unknown) == used_.end()) used_.push_back(unknown);
        if (used_.size() > 2 * Exponents::most_unknowns) return false;
      }
    }
    std::optional<WholeMultiple> whole = whole_multiple(polynomial, work_, limit_);
    if (whole) equations_.push_back({std::move(polynomial), std::move(whole->coefficients)});
    return whole.has_value();
  }

  /// A polynomial that is 0 where the unknown u equals its atom.
  std::optional<Polynomial> relation_of(std::size_t u) {
    const Atom& atom = *expander_.atom(u);
    const auto is = [&atom]<class Rule>(Rule) { return atom.operation == operation_of<Rule>; };
    const auto minus_u = [u](Polynomial p) {
      p.push_back(power_of(u, 1, -1));
      return p;
    };
    const std::vector<Polynomial>& x = atom.operands;
    if (is(rule::Divide{})) return relation_of_power(u, x[0], -1, 1);
    if (is(rule::Sqrt{})) return relation_of_power(u, x[0], 1, 2);
    if (is(rule::Abs{})) return relation_of_power(u, x[0], 2, 2);
    if (is(rule::Sign{})) return Polynomial{power_of(u, 3), power_of(u, 1, -1)};
    if (is(rule::Min{}) || is(rule::Max{})) return expander_.multiply(minus_u(x[0]), minus_u(x[1]));
    if ((is(rule::RealPower{}) || is(rule::UncertainPower{})) && is_number(x[1])) {
      const Rational& y = x[1][0].coefficient;
      if (abs(y.numerator()) > most_root || y.denominator() > most_root) return std::nullopt;
      return relation_of_power(u, x[0], y.numerator().convert_to<int>(),
                               y.denominator().convert_to<std::size_t>());
    }
    return std::nullopt;
  }

  /// It says that uᵈ = baseⁿ, where a negative n moves the base to the left.
  std::optional<Polynomial> relation_of_power(std::size_t u, const Polynomial& base, int n,
                                              std::size_t d) {
    std::optional<Polynomial> p = expander_.power(base, static_cast<std::size_t>(std::abs(n)));
    if (p && n < 0) p = expander_.multiply(*p, {power_of(u, d)});
    if (p) p->push_back(power_of(u, n < 0 ? 0 : d, -1));
    return p;
  }

  const Problem* problem_;
  Expander expander_;
  std::vector<Equation> equations_;
  std::vector<std::size_t> used_;
  std::size_t next_ = 0;
  std::size_t work_ = 0;
  std::size_t limit_ = 0;
};

}  // namespace boxwood::detail::exact

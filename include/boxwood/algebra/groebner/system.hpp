// PolynomialSystem: equations over the whole numbers that every solution of a problem satisfies.
//
// A quotient, a root or a kink gets an unknown of its own, with an equation that holds wherever it
// is defined. Exponentials of proportional exponents may be taken for powers of one unknown that is
// not 0. An equation with any other atom, such as sin(x) or π, is left out.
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

/// Says that an unknown of the system is exp(rate · x), for a variable x.
struct Exponential {
  std::size_t unknown;
  std::size_t variable;
  Interval<long double> rate;
};

struct PolynomialSystem {
  std::vector<PackedPolynomial<Integer>> equations;  ///< none is 0
  std::vector<std::size_t> unknowns;                 ///< the number of each in the Expander
  std::vector<Exponential> exponentials{};
};

/// Builds the system, one constraint at a time. It needs upward rounding.
class SystemBuilder {
public:
  SystemBuilder(const Problem& problem, bool takes_exponentials)
      : problem_(&problem),
        expander_(problem.variables(), most_terms),
        takes_exponentials_(takes_exponentials) {}

  bool has_exponentials() const {
    return std::ranges::any_of(used_, [this](std::size_t u) { return exponent_of(u) != nullptr; });
  }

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
    for (std::size_t i = 0; i < unknowns.size(); ++i) {
      if (const auto found = exponential_in(unknowns[i], i)) system.exponentials.push_back(*found);
    }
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
    if (is(rule::Exp{}) && takes_exponentials_ && !x[0].empty()) return relation_of_exponential(u);
    if (is(rule::Sqrt{})) return relation_of_power(u, x[0], 1, 2);
    if (is(rule::Abs{})) return relation_of_power(u, x[0], 2, 2);
    if (is(rule::Sign{})) return Polynomial{power_of(u, 3), power_of(u, 1, -1)};
    if (is(rule::Min{}) || is(rule::Max{})) return expander_.multiply(minus_u(x[0]), minus_u(x[1]));
    if ((is(rule::RealPower{}) || is(rule::UncertainPower{})) && is_number(x[1])) {
      return relation_of_power(u, x[0], x[1][0].coefficient);
    }
    return std::nullopt;
  }

  /// Null unless the unknown is an exponential.
  const Polynomial* exponent_of(std::size_t u) const {
    const Atom* const atom = expander_.atom(u);
    return atom && atom->operation == operation_of<rule::Exp> ? atom->operands.data() : nullptr;
  }

  /// It is a power of the first one whose exponent is proportional. That one has a reciprocal.
  std::optional<Polynomial> relation_of_exponential(std::size_t u) {
    const Polynomial& own = *exponent_of(u);
    for (std::size_t i = 0; used_[i] != u; ++i) {
      const Polynomial* const other = exponent_of(used_[i]);
      if (!other || other->empty()) continue;
      Rational ratio = own[0].coefficient;
      ratio *= (*other)[0].coefficient.reciprocal();
      if (expander_.multiply(*other, {{{}, ratio}}) == own)
        return relation_of_power(u, {power_of(used_[i], 1)}, ratio);
    }
    Term one = expander_.reciprocal_of(u);
    return Polynomial{one *= power_of(u, 1), power_of(0, 0, -1)};
  }

  std::optional<Exponential> exponential_in(std::size_t u, std::size_t place) const {
    const Atom* const atom = expander_.atom(u);
    const bool is_reciprocal = atom && atom->operation == operation_of<rule::Divide> &&
                               atom->operands[0].size() == 1 &&
                               atom->operands[0][0].monomial.size() == 1 &&
                               atom->operands[0][0].coefficient == Rational(1);
    const Polynomial* const exponent =
        exponent_of(is_reciprocal ? atom->operands[0][0].monomial[0] : u);
    if (!exponent || exponent->size() != 1) return std::nullopt;
    const auto& [monomial, c] = exponent->front();
    if (monomial.size() != 1 || expander_.atom(monomial[0])) return std::nullopt;
    const Interval<long double> rate = enclose(c.numerator(), c.denominator());
    return Exponential{place, monomial[0], is_reciprocal ? -rate : rate};
  }

  std::optional<Polynomial> relation_of_power(std::size_t u, const Polynomial& base,
                                              const Rational& y) {
    if (abs(y.numerator()) > most_root || y.denominator() > most_root) return std::nullopt;
    return relation_of_power(u, base, y.numerator().convert_to<int>(),
                             y.denominator().convert_to<std::size_t>());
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
  bool takes_exponentials_;
  std::vector<Equation> equations_;
  std::vector<std::size_t> used_;
  std::size_t next_ = 0;
  std::size_t work_ = 0;
  std::size_t limit_ = 0;
};

}  // namespace boxwood::detail::exact

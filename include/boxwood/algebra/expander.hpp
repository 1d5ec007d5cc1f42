// Expander: multiplies expressions out, into polynomials over the rationals.
//
// The unknowns are the problem's variables, and then one for each *atom*: an inexact constant, or
// an operation that is not multiplied out. Two atoms are one if they are the same constant node, or
// the same operation on equal polynomials. Wherever an expression is defined, it equals its
// polynomial. A fixed variable stands for its number. It needs upward rounding.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <functional>
#include <iterator>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "boxwood/algebra/polynomial.hpp"
#include "boxwood/model/variable.hpp"

namespace boxwood::detail::exact {

struct Atom {
  Operation operation = Operation::constant;  ///< a division is the reciprocal of its one operand
  int exponent = 0;                           ///< of a whole power
  const ExprNode* constant = nullptr;
  std::vector<Polynomial> operands{};

  friend bool operator==(const Atom&, const Atom&) = default;
};

class Expander {
public:
  using Enclosure = std::optional<Interval<long double>>;

  /// A product of sums is multiplied out if that gives at most `most_terms` terms.
  Expander(std::span<const Variable> variables, std::size_t most_terms)
      : variables_(variables), most_terms_(most_terms) {}

  /// The gathered polynomial, or nothing if it takes `work` beyond `limit`. A subexpression costs
  /// work at each of its uses. The expression must outlive the expander.
  std::optional<Polynomial> expand(const Expr& expr, std::size_t& work, std::size_t limit) {
    work_ = work;
    limit_ = limit;
    terms_.clear();
    starts_.clear();
    path_.clear();
    enter(node_of(expr));
    while (!path_.empty() && work_ <= limit_) {
      auto& [node, next] = path_.back();
      if (next < node->operands.size() && node->operands[next]) {
        enter(*node->operands[next++]);
      } else {
        apply(*node, next);
        path_.pop_back();
      }
    }
    std::optional<Polynomial> result;
    if (path_.empty()) result = pop();
    if (work_ > limit_) result.reset();
    work = work_;
    return result;
  }

  std::size_t unknowns() const { return variables_.size() + atoms_.size(); }

  /// Null for a variable. Its operands hold only earlier unknowns.
  const Atom* atom(std::size_t unknown) const {
    return unknown < variables_.size() ? nullptr : atoms_[unknown - variables_.size()].first;
  }

  /// Set if the unknown is a constant.
  Enclosure value(std::size_t unknown) const {
    return unknown < variables_.size() ? std::nullopt : atoms_[unknown - variables_.size()].second;
  }

  /// Nothing if it would be too large, in its terms, its degree or its coefficients.
  std::optional<Polynomial> multiply(const Polynomial& p, const Polynomial& q) {
    const Extent a = extent_of(p);
    const Extent b = extent_of(q);
    const std::size_t terms = p.size() * q.size();
    const std::size_t length = a.words + b.words;
    if (terms > std::max({most_terms_, p.size(), q.size()}) || length > most_words ||
        a.degree + b.degree > most_degree || work_ + terms * gcd_cost(length) > limit_) {
      return std::nullopt;
    }
    return product(p, q, work_, limit_);
  }

  /// Likewise.
  std::optional<Polynomial> power(const Polynomial& base, std::size_t exponent) {
    if (exponent == 0) return Polynomial{power_of(0, 0)};
    if (exponent > most_degree) return std::nullopt;
    std::optional<Polynomial> result = base;
    for (; exponent > 1 && result; --exponent) {
      result = multiply(*result, base);
    }
    return result;
  }

  /// The atom that is 1 over an unknown.
  Term reciprocal_of(std::size_t unknown) { return reciprocal({power_of(unknown, 1)}, {}); }

private:
  static constexpr std::size_t most_words = 256;
  static constexpr std::size_t most_degree = 127;

  struct Extent {
    std::size_t words = 0;
    std::size_t degree = 0;
  };

  static Extent extent_of(std::span<const Term> p) {
    Extent extent;
    for (const Term& term : p) {
      extent.words = std::max(extent.words, term.coefficient.words());
      extent.degree = std::max(extent.degree, term.monomial.size());
    }
    return extent;
  }

  struct AtomHash {
    std::size_t operator()(const Atom& atom) const {
      std::size_t hash = std::hash<const ExprNode*>{}(atom.constant);
      const auto mix = [&hash](std::size_t word) { hash = hash * 1'000'003 + word; };
      mix(static_cast<std::size_t>(atom.operation));
      for (const Polynomial& operand : atom.operands) {
        for (const Term& term : operand) {
          mix(std::hash<Monomial>{}(term.monomial));
          mix(*term.coefficient.numerator().backend().limbs());
          mix(*term.coefficient.denominator().backend().limbs());
        }
      }
      return hash;
    }
  };

  void enter(const ExprNode& node) {
    work_ += term_cost / 2;
    if (node.operation == Operation::variable) {
      const std::optional<Expr>& number = variables_[node.index].fixed_at;
      return number ? enter(node_of(*number)) : push(power_of(node.index, 1));
    }
    if (std::optional<Rational> number = exact_value(node)) {
      work_ += number->cost();
      return push({{}, std::move(*number)});
    }
    if (node.operation == Operation::constant)
      return push(term_of({.constant = &node}, node.value));
    path_.emplace_back(&node, 0);
  }

  /// Replaces the node's operands, which are on top of the stack, by its value.
  void apply(const ExprNode& node, std::size_t arity) {
    if (node.operation == operation_of<rule::Add>) return starts_.pop_back();
    if (node.operation == operation_of<rule::Multiply>) return multiply_top(node.value);
    if (node.operation == operation_of<rule::Divide>) {
      push(reciprocal(pop(), node.operands[1]->value));
      return multiply_top(node.value);
    }
    if (node.operation == operation_of<rule::Sqr>) return raise_top(2, node.value);
    if (node.operation == Operation::whole_power) {
      if (node.exponent < 0) push(reciprocal(pop(), node.operands[0]->value));
      return raise_top(std::abs(node.exponent), node.value);
    }
    Atom atom{.operation = node.operation, .operands = std::vector<Polynomial>(arity)};
    for (std::size_t i = arity; i-- > 0;) atom.operands[i] = pop();
    push(term_of(std::move(atom), node.value));
  }

  /// Most products have one short term for a factor, and then the other stays where it is.
  void multiply_top(const Enclosure& value) {
    const std::span<Term> both = std::span(terms_).subspan(starts_.end()[-2]);
    const std::size_t split = starts_.back() - starts_.end()[-2];
    for (const std::span<Term> factor : {both.first(split), both.subspan(split)}) {
      if (factor.size() != 1 || factor[0].coefficient.words() > 1) continue;
      if (!is_number(factor) && 2 * extent_of(both).degree > most_degree) break;
      const Term single = std::move(factor[0]);
      terms_.erase(terms_.begin() + (factor.data() - terms_.data()));
      starts_.pop_back();
      for (Term& term : std::span(terms_).subspan(starts_.back())) work_ += (term *= single).cost();
      return;
    }
    Polynomial q = pop();
    Polynomial p = pop();
    if (std::optional<Polynomial> expanded = multiply(p, q)) return push_all(std::move(*expanded));
    push(term_of({.operation = operation_of<rule::Multiply>, .operands = {p, q}}, value));
  }

  void raise_top(int exponent, const Enclosure& value) {
    if (terms_.size() == starts_.back() + 1 && terms_.back().monomial.size() == 1 &&
        terms_.back().coefficient == Rational(1) && std::cmp_less_equal(exponent, most_degree)) {
      terms_.back() = power_of(terms_.back().monomial[0], static_cast<std::size_t>(exponent));
      return;
    }
    const Polynomial base = pop();
    if (std::optional<Polynomial> expanded = power(base, static_cast<std::size_t>(exponent))) {
      return push_all(std::move(*expanded));
    }
    push(term_of({.operation = Operation::whole_power, .exponent = exponent, .operands = {base}},
                 value));
  }

  /// The divisor is scaled to begin with 1, so that 1/x and 1/(2x) share an atom.
  Term reciprocal(Polynomial divisor, Enclosure value) {
    Rational scale = divisor.empty() ? Rational(1) : divisor[0].coefficient.reciprocal();
    if (is_number(divisor)) return {{}, scale};
    if (std::optional<Polynomial> scaled = multiply(divisor, {{{}, scale}})) {
      divisor = std::move(*scaled);
    } else {
      scale = Rational(1);
    }
    if (value) value = enclose(scale.denominator(), scale.numerator()) / *value;
    if (value && value->is_empty()) value.reset();
    Term term = term_of({.operation = operation_of<rule::Divide>, .operands = {divisor}}, value);
    term.coefficient = scale;
    return term;
  }

  Term term_of(Atom atom, const Enclosure& value) {
    work_ += 4 * term_cost;
    const auto [entry, is_new] = numbers_.try_emplace(std::move(atom), unknowns());
    if (is_new) atoms_.emplace_back(&entry->first, value);
    return power_of(entry->second, 1);
  }

  void push(Term&& term) {
    starts_.push_back(terms_.size());
    terms_.push_back(std::move(term));
  }

  void push_all(Polynomial&& p) {
    starts_.push_back(terms_.size());
    std::ranges::move(p, std::back_inserter(terms_));
  }

  Polynomial pop() {
    Polynomial top = gathered(std::span(terms_).subspan(starts_.back()), work_, limit_);
    terms_.resize(starts_.back());
    starts_.pop_back();
    return top;
  }

  std::span<const Variable> variables_;
  std::size_t most_terms_;
  std::size_t work_ = 0;
  std::size_t limit_ = 0;
  std::unordered_map<Atom, std::size_t, AtomHash> numbers_;
  std::vector<std::pair<const Atom*, Enclosure>> atoms_;
  // A stack of sums, laid end to end. So adding the top two only forgets where the second starts.
  std::vector<Term> terms_;
  std::vector<std::size_t> starts_;
  std::vector<std::pair<const ExprNode*, std::size_t>> path_;
};

}  // namespace boxwood::detail::exact

// The digests behind a model's fingerprint.
//
// It covers all that decides the solutions, and the names of the variables. Saved results rely on
// it never changing: so it takes numbers as they round outward to a fixed precision, and operations
// by codes that are only ever added to. It is the same on every machine, except that inexact
// constants have wider enclosures, and so may give another, where a long double is only a double.
//
// There are two digests. The coarse one takes each constant expression by its enclosure in doubles.
// The fine one also takes how such expressions are made, and which inexact constants are the same
// number. A model has the fine one for its fingerprint only if the coarse one is ambiguous.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "boxwood/interval/constants.hpp"
#include "boxwood/interval/decimal.hpp"
#include "boxwood/model/problem.hpp"
#include "boxwood/model/split_mix.hpp"

namespace boxwood::detail {

/// Mixes words into one. It is no defence against forgery.
class Digest {
public:
  std::uint64_t value() const { return state_; }

  void add(std::uint64_t word) {
    word ^= state_;
    state_ = split_mix(word);
  }

  void add(const std::optional<Interval<long double>>& number) {
    if (!number) return add(0);
    const Interval<double> rounded(*number);
    for (const double bound : {rounded.lower(), rounded.upper()}) {
      const auto bits = std::bit_cast<std::uint64_t>(bound);
      add(bits << 1U == 0 ? 0 : bits);
    }
  }

  /// For numbers of up to 64 bits, of which the doubles around them tell too little.
  void add_exactly(long double number) {
    int twos = 0;
    const long double fraction = std::frexp(std::isinf(number) ? 0 : std::abs(number), &twos);
    add(static_cast<std::uint64_t>(std::ldexp(fraction, 64)));
    add(static_cast<std::uint64_t>(twos));
  }

  void add_exactly(const Numeral& numeral) {
    for (const char digit : numeral.digits()) add(static_cast<unsigned char>(digit));
    add(static_cast<std::uint64_t>(numeral.exponent()));
  }

  std::string digits() const {
    std::string text;
    for (int shift = 60; shift >= 0; shift -= 4) text += "0123456789abcdef"[state_ >> shift & 15];
    return text;
  }

private:
  std::uint64_t state_ = 0;
};

/// Rounds outward to at most 64 bits.
inline Interval<long double> to_64_bits(const Interval<long double>& x) {
  const auto up = [](long double bound) {
    int twos = 0;
    const long double fraction = std::frexp(bound, &twos);
    return std::ldexp(std::ceil(std::ldexp(fraction, 64)), twos - 64);
  };
  return {-up(-x.lower()), up(x.upper())};
}

/// Whether a constant is the one that its enclosure in doubles suggests: that enclosure itself, a
/// wide interval, π, or a decimal of 15 digits, of which no two lie between the same doubles.
inline bool is_told_by_doubles(const Interval<long double>& x) {
  return x == Interval<double>(x) || !is_sharp(x) || x.contains(pi<long double>()) ||
         format_bound(x.lower(), 15, true) == format_bound(x.upper(), 15, false);
}

/// Whether a constant has digits that its enclosure does not show, and that exact algebra can see:
/// it is a long or extreme decimal, or a sum in which one operand all but vanishes.
inline bool has_hidden_digits(const ExprNode& node) {
  if (const Numeral* numeral = numeral_of(node)) {
    constexpr int shown = std::min(18, std::numeric_limits<long double>::digits10);
    return std::cmp_greater(numeral->digits().size(), shown) || std::abs(numeral->order()) > 300;
  }
  if (!node.value || node.operation != operation_of<rule::Add>) return false;
  const long double a = node.operands[0]->value.value().magnitude();
  const long double b = node.operands[1]->value.value().magnitude();
  return std::min(a, b) > 0 && std::min(a, b) < 0x1p-40L * std::max(a, b);
}

/// Takes both digests of a problem. It needs upward rounding.
class Digests {
public:
  explicit Digests(const Problem& problem) {
    coarse_.add(problem.variables().size());
    for (const Variable& variable : problem.variables()) {
      coarse_.add(variable.name.size());
      for (const char c : variable.name) coarse_.add(static_cast<unsigned char>(c));
      coarse_.add(variable.domain);
      coarse_.add(variable.certain_domain);
      if (!variable.is_discrete() || variable.is_integer_by_constraint) {
        add_thin_domain(variable);
        continue;
      }
      coarse_.add(variable.values.size());
      for (const Interval<long double>& value : variable.values) coarse_.add(value);
    }
    for (const Constraint& constraint : problem.constraints()) {
      add(constraint);
      coarse_.add(2 * constraint.weight() + (constraint.is_required() ? 1 : 0));
    }
    fine_.add(coarse_.value());
  }

  std::string coarse() const { return coarse_.digits(); }
  std::string fingerprint() const { return (is_ambiguous_ ? fine_ : coarse_).digits(); }

private:
  struct NodeDigests {
    Digest coarse;
    Digest fine;
    bool is_inexact = false;  ///< it depends on a constant that is no point
  };

  /// The coarse digest tells neither a number between two doubles from others there, nor from the
  /// range between them. It stands for the number that it suggests.
  void add_thin_domain(const Variable& variable) {
    const Interval<long double> domain = to_64_bits(variable.domain);
    if (Interval<double>(domain).is_point() || !(variable.is_fixed || is_sharp(domain))) return;
    if (variable.fixed_at) fine_.add(use(*variable.fixed_at).fine.value());
    if (variable.is_fixed && is_sharp(domain) && is_told_by_doubles(domain)) return;
    is_ambiguous_ = true;
    fine_.add(coarse_.value());
    fine_.add(variable.is_fixed ? 1 : 0);
    fine_.add_exactly(domain.lower());
    fine_.add_exactly(domain.upper());
  }

  void add(const Constraint& constraint) {
    const NodeDigests& body = use(constraint.body());
    coarse_.add(body.coarse.value());
    coarse_.add(static_cast<std::uint64_t>(constraint.relation()));
    coarse_.add(constraint.lower());
    coarse_.add(constraint.upper());

    const auto bounds = written_bounds(constraint);
    fine_.add(body.fine.value());
    fine_.add(constraint.lower().has_value());
    for (const Expr& bound : bounds) fine_.add(use(bound).fine.value());
    // In the coarse digest, [0, ∞] and [−∞, 0] are both three zeros.
    is_ambiguous_ |= bounds.size() == 1 && bounds[0].value() == Interval<long double>(0);

    if (constraint.is_compound()) coarse_.add(constraint.parts().size());
    for (const Constraint& part : constraint.parts()) add(part);
  }

  const NodeDigests& use(const Expr& expr) {
    visit_operands_first(
        node_of(expr), [this](const ExprNode& node) { return note_use(node); },
        [this](const ExprNode& node) { known_.emplace(&node, digest(node)); });
    return known_.at(&node_of(expr));
  }

  /// Whether the node has its digests. A double needs no others, however it was computed.
  bool note_use(const ExprNode& node) {
    if (const auto found = known_.find(&node); found != known_.end()) {
      is_ambiguous_ |= found->second.is_inexact;
      return true;
    }
    if (!node.value || !Interval<double>(*node.value).is_point()) return false;
    NodeDigests& digests = known_[&node];
    digests.coarse.add(node.value);
    digests.fine = digests.coarse;
    return true;
  }

  NodeDigests digest(const ExprNode& node) {
    const bool hides_digits = has_hidden_digits(node);
    is_ambiguous_ |= hides_digits;
    if (node.operation == Operation::constant) {
      NodeDigests digests = digest(*node.value);
      if (hides_digits) digests.fine.add_exactly(*numeral_of(node));
      return digests;
    }
    NodeDigests digests;
    digests.coarse.add(0);
    digests.coarse.add(static_cast<std::uint64_t>(node.operation));
    digests.coarse.add(node.index + static_cast<std::uint64_t>(node.exponent));
    digests.fine = digests.coarse;
    for (const ExprPointer& operand : node.operands) {
      if (!operand) continue;
      const NodeDigests& part = known_.at(operand.get());
      digests.coarse.add(part.coarse.value());
      digests.fine.add(part.fine.value());
      digests.is_inexact |= part.is_inexact;
    }
    if (node.value) (digests.coarse = {}).add(node.value);
    return digests;
  }

  /// Inexact constants are numbered as they are met. Two with one enclosure might have been one.
  NodeDigests digest(const Interval<long double>& constant) {
    const Interval<long double> value = to_64_bits(constant);
    NodeDigests digests{.coarse = {}, .fine = {}, .is_inexact = !value.is_point()};
    digests.coarse.add(value);
    digests.fine = digests.coarse;
    digests.fine.add_exactly(value.lower());
    digests.fine.add_exactly(value.upper());
    if (digests.is_inexact) {
      digests.fine.add(++inexact_constants_);
      is_ambiguous_ |= !enclosures_.insert(digests.coarse.value()).second;
    }
    is_ambiguous_ = is_ambiguous_ || !is_told_by_doubles(value);
    return digests;
  }

  Digest coarse_;
  Digest fine_;
  bool is_ambiguous_ = false;
  std::unordered_map<const ExprNode*, NodeDigests> known_;
  std::unordered_set<std::uint64_t> enclosures_;
  std::uint64_t inexact_constants_ = 0;
};

}  // namespace boxwood::detail

// Constraint: an equation, an inequality or a membership, written with ==, <=, >=, <, > or `in`.
// It holds at a point only if its expressions are defined there. logic.hpp combines constraints.
#pragma once

#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/model/expr.hpp"

namespace boxwood {

/// How a constraint's body stands to its bounds, or how it combines its parts.
enum class Relation : std::uint8_t {
  equal,        ///< body = 0
  within,       ///< lower ≤ body ≤ upper
  below,        ///< body < upper
  disjunction,  ///< some part holds
  conjunction,  ///< every part holds
  negation,     ///< its one part does not hold
};

/// What constraints count for when not all can hold.
using Weight = std::uint64_t;

class Constraint;

namespace detail {
inline Constraint combine(Relation relation, std::vector<Constraint> parts);
/// The finite bounds that `in` was given, if it made this constraint.
inline std::span<const Expr> written_bounds(const Constraint& constraint);
}  // namespace detail

/// It has no effect until it is added to a problem, and its member functions return changed copies.
class [[nodiscard]] Constraint {
public:
  /// An enclosure of a bound, such as that of a decimal; nothing if that side is free.
  using Bound = std::optional<Interval<long double>>;

  const Expr& body() const { return body_; }
  Relation relation() const { return relation_; }
  const Bound& lower() const { return lower_; }
  const Bound& upper() const { return upper_; }

  /// A compound constraint has parts, and its body and bounds mean nothing.
  bool is_compound() const { return parts_ != nullptr; }
  std::span<const Constraint> parts() const {
    return parts_ ? std::span(*parts_) : std::span<const Constraint>();
  }

  /// What messages call this constraint; it may be empty.
  const std::string& label() const { return label_; }

  Constraint labelled(std::string label) const {
    Constraint copy = *this;
    copy.label_ = std::move(label);
    return copy;
  }

  /// Only Max-NCSP uses these two. To any other method, every constraint is required.
  Weight weight() const { return weight_; }
  bool is_required() const { return is_required_; }

  /// Any number converts to the parameter without losing a fraction, which is then refused.
  Constraint weighted(long double weight) const {
    if (!Interval<long double>(1, most_weight).contains(weight) ||
        floor(Interval(weight)) != weight) {
      throw std::invalid_argument("a weight must be a whole number from 1 to 10^9");
    }
    Constraint copy = *this;
    copy.weight_ = static_cast<Weight>(weight);
    return copy;
  }

  Constraint required() const {
    Constraint copy = *this;
    copy.is_required_ = true;
    return copy;
  }

private:
  static constexpr std::int64_t most_weight = 1'000'000'000;

  friend Constraint detail::combine(Relation relation, std::vector<Constraint> parts);
  friend std::span<const Expr> detail::written_bounds(const Constraint& constraint);
  friend Constraint operator==(const Expr& left, const Expr& right);
  friend Constraint operator<=(const Expr& left, const Expr& right);
  friend Constraint operator<(const Expr& left, const Expr& right);
  friend Constraint in(const Expr& body, const Interval<long double>& range);
  friend Constraint in(const Expr& body, const Expr& lower, const Expr& upper);
  friend class detail::Restriction;

  Constraint(Expr body, Relation relation, const Bound& lower, const Bound& upper)
      : body_(std::move(body)), relation_(relation), lower_(lower), upper_(upper) {}

  Expr body_;
  Relation relation_;
  Bound lower_;
  Bound upper_;
  std::vector<Expr> written_bounds_;
  std::shared_ptr<const std::vector<Constraint>> parts_;
  std::uint32_t depth_ = 0;
  std::uint32_t atoms_ = 1;  // the constraints in it that are not compound, each use counted
  std::string label_;
  Weight weight_ = 1;
  bool is_required_ = false;
};

inline std::span<const Expr> detail::written_bounds(const Constraint& constraint) {
  return constraint.written_bounds_;
}

inline Constraint operator==(const Expr& left, const Expr& right) {
  return {left - right, Relation::equal, 0, 0};
}

inline Constraint operator<=(const Expr& left, const Expr& right) {
  return {left - right, Relation::within, std::nullopt, 0};
}

inline Constraint operator<(const Expr& left, const Expr& right) {
  return {left - right, Relation::below, std::nullopt, 0};
}

inline Constraint operator>=(const Expr& left, const Expr& right) { return right <= left; }
inline Constraint operator>(const Expr& left, const Expr& right) { return right < left; }

/// `body` lies in `range`, whose bounds are exact and may be infinite.
inline Constraint in(const Expr& body, const Interval<long double>& range) {
  if (range.is_empty()) throw std::invalid_argument("the range of a membership is empty");
  if (range.is_point()) return body == range;
  Constraint membership(body, Relation::within, std::nullopt, std::nullopt);
  const auto set = [&membership](Constraint::Bound& bound, long double value) {
    if (!std::isinf(value)) bound = membership.written_bounds_.emplace_back(value).value();
  };
  set(membership.lower_, range.lower());
  set(membership.upper_, range.upper());
  return membership;
}

/// `body` lies between two constants, such as 0.1_iv and 0.2_iv.
inline Constraint in(const Expr& body, const Expr& lower, const Expr& upper) {
  const Constraint::Bound& low = lower.value();
  const Constraint::Bound& high = upper.value();
  if (!low || !high) throw std::invalid_argument("a bound of a membership is not a constant");
  if (detail::is_above(low->lower(), high->upper())) {
    throw std::invalid_argument("the lower bound of a membership is above its upper bound");
  }
  const bool same_number =
      &detail::node_of(lower) == &detail::node_of(upper) || (low->is_point() && *low == *high);
  if (same_number) return body == lower;
  Constraint membership(body, Relation::within, low, high);
  membership.written_bounds_ = {lower, upper};
  return membership;
}

}  // namespace boxwood

// Variable: what a problem records of each of its unknowns, and the checks on that.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "boxwood/model/expr.hpp"

namespace boxwood {

/// When a search may split a variable.
enum class Splitting : std::uint8_t {
  /// First if it is discrete; last if an equation defines it and a set is being paved; otherwise
  /// freely.
  automatic,
  freely,
  last,   ///< only once no other variable can be
  never,  ///< so its side may stay wider than the precision
};

/// Which numbers of its domain a variable takes.
enum class VariableType : std::uint8_t { real, integer, enumerated };

/// A variable, as its problem records it.
struct Variable {
  std::string name;
  Interval<long double> domain;
  Interval<long double> certain_domain;  ///< smaller, or empty, if a bound is only roughly known
  std::optional<double> precision;       ///< overrides the precision of the search
  Expr expr;
  Splitting splitting = Splitting::automatic;
  VariableType type = VariableType::real;
  std::vector<Interval<long double>> values{};  ///< of an enumerated variable, ascending
  std::optional<double> relative_precision{};
  /// It was written as one number, such as [0.1, 0.1], and its domain only encloses that number.
  bool is_fixed = false;
  /// It was declared real, and is an integer because of a constraint n = floor(n).
  bool is_integer_by_constraint = false;
  /// The constant that a fixed variable was written as.
  std::optional<Expr> fixed_at{};

  bool is_discrete() const { return type != VariableType::real; }
};

namespace detail {

/// Whether a real variable is fixed at a number that is no double, so that its side is no point.
inline bool is_fixed_between_doubles(const Variable& variable) {
  return variable.is_fixed && !variable.is_discrete() &&
         !Interval<double>(variable.domain).is_point();
}

/// Whether a search takes the variable for discrete. One that is fixed between doubles is searched
/// as an enumerated variable with one value.
inline bool is_searched_as_discrete(const Variable& variable) {
  return variable.is_discrete() || is_fixed_between_doubles(variable);
}

inline void require_precision(double precision, const std::string& what) {
  if (rank(precision) <= 0 || rank(precision) >= rank(infinity<double>)) {
    throw std::invalid_argument(what + " must be a positive finite number");
  }
}

/// Whether an enclosure is no wider than rounding one number to doubles could make it.
inline bool is_sharp(const Interval<long double>& bound) {
  const UpwardRounding<long double> rounding;
  const long double size = std::max<long double>(bound.mignitude(), smallest_normal<double>);
  return size >= largest<double> ||
         !is_above(bound.width(), mul_up<long double>(2 * epsilon<double>, size));
}

/// The hull of the whole numbers in a range.
inline Interval<long double> whole_numbers_in(const Interval<long double>& range) {
  const long double first = ceil(range).lower();
  const long double last = floor(range).upper();
  return first <= last ? Interval(first, last) : Interval<long double>::empty();
}

/// Sorts the values of an enumerated variable, and drops repeats. A search must be able to cut
/// between any two, so their enclosures in doubles may not meet.
inline void sort_values(std::vector<Interval<long double>>& values, const std::string& name) {
  if (values.empty()) throw std::invalid_argument("the domain of '" + name + "' is empty");
  for (const Interval<long double>& value : values) {
    if (value.is_empty() || !Interval<double>(value).is_bounded()) {
      throw std::invalid_argument("a value of '" + name + "' is not a finite number");
    }
  }
  std::ranges::sort(values, {}, [](const auto& value) { return rank(value.lower()); });
  const auto is_repeat = [](const auto& a, const auto& b) { return a.is_point() && a == b; };
  values.erase(std::unique(values.begin(), values.end(), is_repeat), values.end());
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (Interval<double>(values[i - 1]).overlaps(Interval<double>(values[i]))) {
      throw std::invalid_argument("two values of '" + name + "' are too close to tell apart");
    }
  }
}

}  // namespace detail
}  // namespace boxwood

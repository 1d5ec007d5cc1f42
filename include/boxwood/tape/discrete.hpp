// DiscreteVariables: which numbers of their sides the integer and enumerated variables take.
//
// A side is fixed if it is one value: a point, or the enclosure of a value that is no T. Nothing is
// proved of a box until all its discrete sides are fixed. A real variable that is fixed between two
// doubles counts as enumerated, with one value. All of this needs upward rounding.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/model/problem.hpp"
#include "boxwood/tape/side.hpp"
#include "boxwood/tape/terms.hpp"

namespace boxwood::detail {

template <Scalar T>
class DiscreteVariables {
  using Value = Interval<long double>;

public:
  DiscreteVariables() = default;

  explicit DiscreteVariables(const Problem& problem) {
    for (const Variable& variable : problem.variables()) {
      const bool has_one_value = is_fixed_between_doubles(variable);
      if (is_searched_as_discrete(variable)) indices_.push_back(static_cast<Index>(types_.size()));
      types_.push_back(has_one_value ? VariableType::enumerated : variable.type);
      values_.push_back(has_one_value ? std::vector{variable.domain} : variable.values);
    }
  }

  bool empty() const { return indices_.empty(); }
  std::span<const Index> indices() const { return indices_; }
  bool has(std::size_t i) const { return !empty() && types_[i] != VariableType::real; }

  /// Narrows the side of a discrete variable to the hull of its values, if it holds any.
  template <IntervalLike Side>
  bool narrow(std::size_t i, Side& side) const {
    const auto [first, last] = ends(i, side);
    if (first > last) return false;
    side = Side(first, last);
    return true;
  }

  bool narrow(Box<T>& box) const {
    return std::ranges::all_of(indices_, [&](Index i) { return narrow(i, box[i]); });
  }

  /// Nowhere if a side holds no value, and everywhere if all are fixed.
  Truth test(const Box<T>& box) const {
    Truth all = Truth::everywhere;
    for (const Index i : indices_) {
      if (const auto [first, last] = ends(i, box[i]); first > last) return Truth::nowhere;
      if (!is_fixed(i, box[i])) all = Truth::unknown;
    }
    return all;
  }

  bool are_fixed(const Box<T>& box) const { return test(box) == Truth::everywhere; }

  /// Whether a narrowed side can be cut between two values.
  bool is_splittable(std::size_t i, const Interval<T>& side) const {
    if (!is_integer(i)) return values_in(i, side).size() > 1;
    return side.lower() < side.upper() && side.lower() < exact && side.upper() > -exact;
  }

  /// The end of one value and the start of the next, near a point of a side that is splittable.
  std::pair<T, T> gap_near(std::size_t i, const Interval<T>& side, T point) const {
    if (is_integer(i)) {
      const T below = std::clamp(std::floor(point), std::max(side.lower(), -exact),
                                 std::min(side.upper(), exact) - 1);
      return {below, below + 1};
    }
    const std::span<const Value> values = values_in(i, side);
    const auto next = std::partition_point(values.begin() + 1, values.end() - 1,
                                           [&](const Value& v) { return v.lower() <= point; });
    return {round_up<T>(next[-1].upper()), round_down<T>(next->lower())};
  }

  /// Moves each discrete coordinate of a point to a value nearby, within a narrowed box.
  void fix(Box<T>& point, const Box<T>& box) const {
    for (const Index i : indices_) {
      if (is_integer(i)) {
        point[i] = std::clamp(std::round(point[i].lower()) + 0, box[i].lower(), box[i].upper());
        continue;
      }
      const std::span<const Value> values = values_in(i, box[i]);
      const auto is_passed = [&](const Value& v) { return v.upper() < point[i].lower(); };
      auto value = std::partition_point(values.begin(), values.end() - 1, is_passed);
      if (value != values.begin() &&
          point[i].lower() - value[-1].upper() < value->lower() - point[i].upper()) {
        --value;
      }
      point[i] = intersect(Interval<T>(*value), box[i]);
    }
  }

  /// An enclosure of the number of values in a side, or that may be in it.
  Interval<T> count(std::size_t i, const Interval<T>& side) const {
    if (!is_integer(i)) return values_in(i, side).size();
    const auto [first, last] = ends(i, side);
    if (first > last) return 0;
    return side.is_bounded() ? Interval<T>(last) - first + 1 : Interval<T>(infinity<T>);
  }

private:
  /// Beyond this, some whole numbers are no T, so no cut can pass between neighbours.
  static constexpr T exact = 2 / epsilon<T>;

  bool is_integer(std::size_t i) const { return types_[i] == VariableType::integer; }

  /// Those of an enumerated variable that may lie in the side.
  template <IntervalLike Side>
  std::span<const Value> values_in(std::size_t i, const Side& side) const {
    const std::vector<Value>& all = values_[i];
    const auto first = std::partition_point(
        all.begin(), all.end(), [&](const Value& v) { return v.upper() < side.lower(); });
    return {first, std::partition_point(first, all.end(),
                                        [&](const Value& v) { return v.lower() <= side.upper(); })};
  }

  /// The hull of the values within the side; crossed if there is none. Adding 0 turns −0 into 0.
  template <IntervalLike Side>
  std::pair<T, T> ends(std::size_t i, const Side& side) const {
    if (is_integer(i)) return {std::ceil(side.lower()) + 0, std::floor(side.upper()) + 0};
    const std::span<const Value> values = values_in(i, side);
    if (values.empty()) return {1, 0};
    return {std::max(side.lower(), round_down<T>(values.front().lower())),
            std::min(side.upper(), round_up<T>(values.back().upper()))};
  }

  /// The side must hold a value. Part of a value's enclosure does not count: it may miss the value.
  bool is_fixed(std::size_t i, const Interval<T>& side) const {
    return is_integer(i) ? side.is_point() : side == Interval<T>(values_in(i, side).front());
  }

  std::vector<Index> indices_;
  std::vector<VariableType> types_;
  std::vector<std::vector<Value>> values_;
};

}  // namespace boxwood::detail

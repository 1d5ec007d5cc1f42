// The definitions of linear.hpp.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/algebra/linear.hpp"
#include "boxwood/algebra/linear/echelon.hpp"

namespace boxwood::detail {
namespace exact {

/// Whether all entries from this place on are in known columns.
inline bool is_known_from(const LinearRow& row, std::size_t place) {
  return place >= row.size() || row[place].key.kind == Column::Kind::known;
}

/// Encloses the value that a row gives its first column, if all the others are known.
inline Interval<long double> solve_for_first(const LinearRow& row, const LinearSystem& system) {
  Interval<long double> value = 0;
  for (const auto& [column, coefficient] : std::span(row).subspan(1)) {
    value -= enclose(coefficient, row[0].coefficient) * system.ranges[column.index].values;
  }
  return value;
}

inline bool is_contradiction(const LinearRow& row, const LinearSystem& system) {
  if (row.empty() || !is_known_from(row, 0)) return false;
  const LinearSystem::Range& range = system.ranges[row[0].key.index];
  return !range.values.overlaps(solve_for_first(row, system)) ||
         (range.excludes_zero && row.size() == 1);
}

/// A proof needs room around its root. That around 0 is so wide that its powers are not subnormal.
inline Interval<long double> with_slack(const Interval<long double>& value) {
  if (value == 0) return {-0x1p-200, 0x1p-200};
  return value * Interval<long double>(1 - 4 * epsilon<double>, 1 + 4 * epsilon<double>);
}

}  // namespace exact

BOXWOOD_API Box<long double> combine_linearly(const Problem& problem) {
  const UpwardRounding<long double> rounding;
  const std::vector<Variable>& variables = problem.variables();
  // Without bounds, a search has few other means.
  const bool is_bounded =
      std::ranges::all_of(variables, [](const Variable& x) { return x.domain.is_bounded(); });
  const std::size_t limit = is_bounded ? 1'000'000 : 10'000'000;

  exact::LinearSystem system(problem, limit);
  exact::Echelon echelon(2 * limit);
  const auto nothing = [&] { return Box(variables.size(), Interval<long double>::empty()); };
  for (exact::LinearRow& row : system.equations) {
    echelon.reduce(row);
    if (is_contradiction(row, system)) return nothing();
    if (!is_known_from(row, 0)) echelon.add(std::move(row));
  }
  for (exact::LinearRow& row : system.inequalities) {
    echelon.reduce(row);
    if (is_contradiction(row, system)) return nothing();
  }

  echelon.substitute_back();
  Box<long double> box(variables.size());
  for (const auto& [first, row] : echelon.pivots()) {
    if (first.kind == exact::Column::Kind::variable && is_known_from(row, 1)) {
      box[first.index] = exact::with_slack(solve_for_first(row, system));
    }
  }
  return box;
}

}  // namespace boxwood::detail

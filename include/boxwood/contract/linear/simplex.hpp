// A dense dual simplex method with bound flipping, for bounding the unknowns of a Polytope.
//
// It computes in plain floating point, and only suggests multipliers. All unknowns are bounded, so
// any basis is dual feasible once each nonbasic unknown sits at the bound that its cost asks for.
// Thus each problem starts from the basis of the last, and may stop at any time.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/contract/linear/polytope.hpp"
#include "boxwood/tape/alarm.hpp"
#include "boxwood/tape/instruction.hpp"

namespace boxwood::detail {

/// Each row of A has an unknown too, numbered after the columns, and shifted so that every unknown
/// lies in ±radius. The tableau gives the basic unknowns as affine functions of the others.
template <simd::InstructionSet Set>
class DualSimplex {
  using Wide = simd::Wide<Set>;
  static constexpr std::size_t lanes = simd::lane_count;

public:
  DualSimplex(std::size_t most_rows, std::size_t columns)
      : tableau_(most_rows, columns),
        vectors_(vector_count, columns),
        basic_(most_rows),
        nonbasic_(columns),
        places_(most_rows + columns),
        scales_(most_rows),
        multipliers_(most_rows) {}

  std::size_t work = 0;  ///< in operations on vectors

  /// Starts from the basis of Newton's method: the thin rows are solved for leading columns.
  void load(const Polytope<Set>& polytope, std::size_t leading, const Alarm& alarm) {
    alarm_ = &alarm;
    rows_ = polytope.rows();
    columns_ = polytope.columns();
    for (Index j = 0; j < columns_; ++j) {
      nonbasic_[j] = j;
      places_[j] = {j, false};
      vectors_.set(radii, j, 1);
    }
    for (Index i = 0; i < rows_; ++i) load_row(polytope, i);
    for (Index i = 0; i < rows_ && !should_stop(); ++i) {
      std::size_t best = 0;
      double best_size = 0;
      for (std::size_t j = 0; j < leading; ++j) {
        const double size = nonbasic_[j] == j ? std::abs(tableau_.at(i, j)) : 0;
        best = size > best_size ? j : best;
        best_size = std::max(best_size, size);
      }
      if (best_size > std::max(basic_[i].radius, least_pivot)) pivot(i, best);
    }
  }

  /// It looks at the alarm only once this problem has taken long.
  bool should_stop() const { return work > 1 << 18 && alarm_->is_due(); }

  /// Raises a lower bound on sign·z, for the unknown z of a column with its own bounds left out.
  /// Returns the bound, which is over 1 if the polytope seems to be empty.
  double minimise(std::size_t column, double sign, std::size_t most_pivots) {
    if (!places_[column].is_basic && !make_basic(places_[column].index)) return -infinity<double>;
    objective_ = places_[column].index;
    for (std::size_t pivots = 0;; ++pivots) {
      const double bound = go_to_corner(sign);
      if (bound > 1 || pivots == most_pivots || should_stop()) return bound;
      const std::size_t leaving = most_violated_row();
      if (leaving == rows_) return bound;
      const std::size_t entering = ratio_test(leaving);
      if (entering == columns_) {
        objective_ = leaving;
        return infinity<double>;
      }
      pivot(leaving, entering);
    }
  }

  /// The combination of the rows of A that gives the bound, or shows that there is no solution.
  std::span<const double> multipliers() {
    for (std::size_t i = 0; i < rows_; ++i) {
      const Place place = places_[columns_ + i];
      const double own = place.index == objective_ ? -1 : 0;
      multipliers_[i] = scales_[i] * (place.is_basic ? own : tableau_.at(objective_, place.index));
    }
    return multipliers_;
  }

  /// The column whose unknown those multipliers bound; past the columns if they bound zero.
  std::size_t subject() const { return basic_[objective_].unknown; }

private:
  enum Vector : std::uint8_t { radii, corner, ratios, capacities, vector_count };

  struct Basic {
    Index unknown;
    double radius;
    double offset;  ///< its value where the nonbasic unknowns are zero
    double value;
  };

  struct Place {
    Index index;
    bool is_basic;
  };

  static constexpr double least_pivot = 1e-9;
  static constexpr double least_cost = 1e-12;
  static constexpr double tolerance = 1e-7;
  static constexpr double relative_tolerance = 1e-3;

  void load_row(const Polytope<Set>& polytope, Index i) {
    const Wide* const row = polytope.matrix()[i];
    Wide largest = 0;
    for (std::size_t v = 0; v < tableau_.stride(); ++v) largest = max(largest, abs(row[v]));
    const double scale = scales_[i] = 1 / largest.greatest();
    for (std::size_t v = 0; v < tableau_.stride(); ++v) tableau_[i][v] = row[v] * scale;
    const auto range = polytope.range(i);
    basic_[i] = {static_cast<Index>(columns_ + i), (range.upper() - range.lower()) / 2 * scale,
                 -(range.upper() + range.lower()) / 2 * scale, 0};
    places_[columns_ + i] = {i, true};
  }

  bool make_basic(std::size_t column) {
    std::size_t best = rows_;
    double best_merit = 0;
    for (std::size_t i = 0; i < rows_; ++i) {
      const double size = std::abs(tableau_.at(i, column));
      const double merit = size / (basic_[i].radius + tolerance);
      if (size <= least_pivot || merit <= best_merit) continue;
      best = i;
      best_merit = merit;
    }
    if (best < rows_) pivot(best, column);
    return best < rows_;
  }

  /// Puts each nonbasic unknown at the bound that its cost asks for, and returns the total cost.
  double go_to_corner(double sign) {
    Wide* const at = vectors_[corner];
    const Wide* const radius = vectors_[radii];
    const Wide* const cost = tableau_[objective_];
    Wide total = 0;
    for (std::size_t v = 0, end = tableau_.stride(); v < end; ++v) {
      const Wide side = select(cost[v] * sign < 0, radius[v], -radius[v]);
      at[v] = select(abs(cost[v]) < least_cost, 0, side);
      total += cost[v] * at[v];
    }
    work += tableau_.stride() + 16;
    return sign * (basic_[objective_].offset + total.sum());
  }

  /// The row that is furthest outside its bounds at the corner, beside its length, if any is.
  std::size_t most_violated_row() {
    const std::size_t stride = tableau_.stride();
    const Wide* const at = vectors_[corner];
    const Wide* const radius = vectors_[radii];
    std::size_t worst = rows_;
    double worst_merit = 0;
    for (std::size_t i = 0; i < rows_; ++i) {
      const Wide* const row = tableau_[i];
      Wide sum = 0;
      Wide length = 0;
      for (std::size_t v = 0; v < stride; ++v) {
        sum += row[v] * at[v];
        length += abs(row[v]) * radius[v];
      }
      Basic& basic = basic_[i];
      basic.value = basic.offset + sum.sum();
      const double excess =
          std::abs(basic.value) - basic.radius * (1 + relative_tolerance) - tolerance;
      const double merit = i == objective_ ? 0 : excess / (length.sum() + tolerance);
      worst = merit > worst_merit ? i : worst;
      worst_merit = std::max(worst_merit, merit);
    }

    work += rows_ * (stride + 2);
    return worst;
  }

  /// Nonbasic unknowns cross to their other bounds, cheapest first, until the row is back within
  /// its own. Returns the one that need go only part of the way, if they suffice.
  std::size_t ratio_test(std::size_t leaving) {
    const std::size_t stride = tableau_.stride();
    const Basic& basic = basic_[leaving];
    const double direction = std::copysign(1.0, basic.value);
    Wide* const ratio = vectors_[ratios];
    Wide* const capacity = vectors_[capacities];
    Wide least = infinity<double>;
    Wide total = 0;
    for (std::size_t v = 0; v < stride; ++v) {
      const Wide entry = tableau_[leaving][v];
      const Wide room = entry * vectors_[corner][v] * direction + abs(entry) * vectors_[radii][v];
      const auto helps = room > least_pivot;
      capacity[v] = select(helps, room, 0);
      ratio[v] = select(helps, max(abs(tableau_[objective_][v]), least_cost) / abs(entry),
                        infinity<double>);
      least = min(least, ratio[v]);
      total += capacity[v];
    }
    double excess = std::abs(basic.value) - basic.radius;
    if (!(total.sum() >= excess)) return columns_;
    for (;;) {
      const double step = least.least();
      if (!(step < infinity<double>)) return columns_;
      least = infinity<double>;
      total = 0;
      std::size_t crossing = 0;
      for (std::size_t v = 0; v < stride; ++v) {
        const auto crosses = ratio[v] <= step;
        const unsigned bits = crosses.bits();
        crossing = bits != 0 ? v * lanes + std::countr_zero(bits) : crossing;
        total += select(crosses, capacity[v], 0);
        ratio[v] = select(crosses, infinity<double>, ratio[v]);
        least = min(least, ratio[v]);
      }
      work += stride + 4;
      excess -= total.sum();
      if (excess <= 0) return crossing;
    }
  }

  /// Exchanges the unknowns of a row and a column.
  void pivot(std::size_t r, std::size_t c) {
    const std::size_t stride = tableau_.stride();
    const std::size_t part = c / lanes;
    constexpr double order[lanes] = {0, 1, 2, 3, 4, 5, 6, 7};
    const auto is_pivot = equal(Wide::load(order), static_cast<double>(c % lanes));
    Wide* const source = tableau_[r];
    const double inverse = 1 / tableau_.at(r, c);
    source[part] = select(is_pivot, -1, source[part]);
    for (std::size_t v = 0; v < stride; ++v) source[v] = source[v] * -inverse;
    const double offset = basic_[r].offset *= -inverse;
    for (std::size_t i = 0; i < rows_; ++i) {
      const double factor = tableau_.at(i, c);
      if (i == r || factor == 0) continue;
      Wide* const row = tableau_[i];
      row[part] = select(is_pivot, 0, row[part]);
      for (std::size_t v = 0; v < stride; ++v) row[v] += source[v] * factor;
      basic_[i].offset += offset * factor;
      work += stride + 1;
    }
    const double radius = vectors_.at(radii, c);
    vectors_[radii][part] = select(is_pivot, basic_[r].radius, vectors_[radii][part]);
    basic_[r].radius = radius;
    std::swap(basic_[r].unknown, nonbasic_[c]);
    places_[basic_[r].unknown] = {static_cast<Index>(r), true};
    places_[nonbasic_[c]] = {static_cast<Index>(c), false};
  }

  const Alarm* alarm_ = nullptr;
  WideMatrix<Set> tableau_;
  WideMatrix<Set> vectors_;
  std::vector<Basic> basic_;
  std::vector<Index> nonbasic_;
  std::vector<Place> places_;  // of each unknown
  std::vector<double> scales_;
  std::vector<double> multipliers_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::size_t objective_ = 0;  // the row of the unknown being minimised
};

}  // namespace boxwood::detail

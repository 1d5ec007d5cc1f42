// Tells whether a curve or surface of solutions seems to run through a box, in a system that should
// have isolated roots.
//
// Newton's method finds a solution near the box, at which the Jacobian is singular. From there it
// steps along the null space, and must find another. This only decides that a box is reported as it
// is, undecided. No proof depends on it. It needs upward rounding.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "boxwood/contract/newton/jacobian.hpp"
#include "boxwood/contract/newton/newton_step.hpp"
#include "boxwood/strategy/roots/measure.hpp"

namespace boxwood::detail {

template <Scalar T>
class CurveProbe {
  using K = FastestKernel<T>;

public:
  explicit CurveProbe(Workspace<T>& workspace)
      : workspace_(&workspace),
        jacobian_(workspace),
        unknowns_(unknowns_of(workspace, jacobian_.equations())),
        measure_(workspace),
        rows_(jacobian_.equations()),
        point_(workspace.domain()) {}

  bool applies() const {
    return !unknowns_.empty() && !rows_.empty() && rows_.size() * point_.size() <= most_entries;
  }

  struct Sighting {
    std::size_t dimension = 0;  ///< 0 if there is no curve or surface
    /// The Jacobian has no lower rank on the box than at the solution. Then so many equations
    /// define one smooth piece, and no isolated root can hide beside it.
    bool is_smooth = false;
  };

  Sighting look(const Box<T>& box) {
    const T size = measure_.size_of(box);
    reach_ = std::max<T>(size, 0x1p-20);
    point_ = box;
    for (const Index i : unknowns_) point_[i] = box[i].lower() + rough_width(box[i]) * T{0.47};
    if (!converge() || distance_to(box) > size || !eliminate(widened(0x1p-20))) return {};
    const std::size_t rank = pivots_.size();
    const Box<T> start = point_;
    if (rank == unknowns_.size() || !goes_on(start, stride(size))) return {};
    return {unknowns_.size() - rank, eliminate(box) && pivots_.size() >= rank};
  }

private:
  static constexpr std::size_t most_entries = 1 << 14;
  static constexpr int most_steps = 60;
  /// These take only pivots that hold as far as the box reaches. Others may lead to another branch.
  static constexpr int wary_steps = 6;

  struct Row {
    std::vector<K> slopes;
    K residual;
    T weight;  ///< makes its greatest slope 1
  };

  T unit(const Box<T>& box, Index i) const { return measure_.unit(box, i); }

  T distance_to(const Box<T>& box) const {
    T most = 0;
    for (const Index i : unknowns_)
      most = std::max(most, (point_[i] - box[i]).mignitude() / unit(box, i));
    return most;
  }

  /// Many boxes long, and farther than the noise round a multiple root reaches. That is farthest in
  /// one unknown, where high multiplicities are common.
  T stride(T size) const {
    return unknowns_.size() == 1 ? 0x1p-5 : std::clamp<T>(32 * size, 0x1p-12, 0x1p-5);
  }

  const Box<T>& widened(T share) {
    around_ = point_;
    for (const Index i : unknowns_) {
      const T margin = share * (point_[i].magnitude() + 0x1p-20 * measure_.scale(i));
      around_[i] += Interval<T>(-margin, margin);
    }
    return around_;
  }

  /// Whether a step along the null space, as just found, leads to another solution.
  bool goes_on(const Box<T>& start, T length) {
    std::vector<std::vector<T>> tangents;
    for (const Index i : free_) {
      std::vector<T>& tangent = tangents.emplace_back(start.size());
      tangent[i] = length * unit(start, i);
      for (std::size_t k = 0; k < pivots_.size(); ++k)
        tangent[pivots_[k]] = -tangent[i] * ratio(rows_[k].slopes[i], k);
    }
    for (const std::vector<T>& tangent : tangents) {
      for (const T sign : {1, -1}) {
        if (!move(start, [&](Index i) { return sign * tangent[i]; }) || !converge()) continue;
        const T distance = distance_to(start);
        if (distance > length / 4 && distance < 4 * length) return true;
      }
    }
    return false;
  }

  template <std::invocable<Index> Offset>
  bool move(const Box<T>& from, Offset offset) {
    for (const Index i : unknowns_) {
      const T to = from[i].lower() + offset(i);
      if (!std::isfinite(to)) return false;
      point_[i] = to;
    }
    return true;
  }

  T ratio(K entry, std::size_t k) const {
    return entry.midpoint() / rows_[k].slopes[pivots_[k]].midpoint();
  }

  /// Moves the point to where rounding errors hide every residual. Only pivots move it.
  bool converge() {
    std::vector<T> step(point_.size());
    for (int round = 0; round < most_steps && !workspace_->poll(); ++round) {
      if (!linearise(widened(16 * epsilon<T>))) return false;
      if (std::ranges::all_of(rows_, [](const Row& row) { return row.residual.contains(0); }))
        return true;
      const std::vector<Row> exact = rows_;
      const bool is_wary = round < wary_steps;
      if (!eliminate(is_wary ? measure_.widened(point_, reach_) : widened(0x1p-20), &exact) ||
          pivots_.empty()) {
        rows_ = exact;
        reduce();
      }
      std::ranges::fill(step, T{0});
      for (std::size_t k = 0; k < pivots_.size(); ++k)
        step[pivots_[k]] = -ratio(rows_[k].residual, k);
      if (pivots_.empty() || !move(point_, [&](Index i) { return step[i]; })) return false;
    }
    return false;
  }

  /// Returns false where the equations may jump, overflow or underflow.
  bool linearise(const Box<T>& box) {
    if (!jacobian_.enclose(box)) return false;
    for (std::size_t e = 0; e < rows_.size(); ++e) {
      Row& row = rows_[e];
      row.slopes.assign(box.size(), K(0));
      row.residual = workspace_->evaluator().value(jacobian_.numbers()[e]);
      if (row.residual.magnitude() > 0 && row.residual.magnitude() < smallest_normal<T>)
        return false;
      T greatest = smallest_normal<T>;
      for (const auto& [slope, i] : jacobian_.row(e)) {
        if (!slope.is_bounded()) return false;
        row.slopes[i] = slope;
        greatest = std::max(greatest, slope.magnitude() * unit(box, i));
      }
      row.weight = 1 / greatest;
    }
    return true;
  }

  bool eliminate(const Box<T>& box, const std::vector<Row>* residuals = nullptr) {
    if (!linearise(box)) return false;
    for (std::size_t e = 0; residuals && e < rows_.size(); ++e)
      rows_[e].residual = (*residuals)[e].residual;
    reduce();
    return true;
  }

  /// Gauss–Jordan elimination with full pivoting, as long as some entry is certainly not zero.
  void reduce() {
    pivots_.clear();
    free_ = unknowns_;
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      T best = 0;
      std::pair<std::size_t, Index> place;
      for (std::size_t e = k; e < rows_.size(); ++e) {
        for (const Index i : free_) {
          const T size = rows_[e].slopes[i].mignitude() * rows_[e].weight * unit(point_, i);
          if (size > best) place = {e, i};
          best = std::max(best, size);
        }
      }
      if (best == 0) break;
      std::swap(rows_[k], rows_[place.first]);
      pivots_.push_back(place.second);
      std::erase(free_, place.second);
      for (Row& row : rows_) {
        if (&row == &rows_[k]) continue;
        const K share = row.slopes[place.second] / rows_[k].slopes[place.second];
        for (const Index i : free_) row.slopes[i] = row.slopes[i] - share * rows_[k].slopes[i];
        row.residual = row.residual - share * rows_[k].residual;
      }
      workspace_->effort().work += 4 * rows_.size() * point_.size();
    }
  }

  Workspace<T>* workspace_;
  Jacobian<T> jacobian_;
  std::vector<Index> unknowns_;
  Measure<T> measure_;
  std::vector<Row> rows_;      // those with pivots come first
  std::vector<Index> pivots_;  // the variable of each
  std::vector<Index> free_;    // the other unknowns
  Box<T> point_;
  Box<T> around_;
  T reach_ = 0;  // the size of the box at hand
};

}  // namespace boxwood::detail

// Narrows a box to the hull of a polytope that holds its solutions. It needs upward rounding.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/contract/common/on_lanes.hpp"
#include "boxwood/contract/linear/linearisation.hpp"
#include "boxwood/contract/linear/simplex.hpp"

namespace boxwood::detail {

template <simd::InstructionSet Set>
class RelaxerOn final : public Relaxer {
public:
  RelaxerOn(Linearisation linearisation, const Block& block, std::size_t pivots)
      : linearisation_(std::move(linearisation)),
        polytope_(linearisation_.rows(), linearisation_.columns()),
        simplex_(linearisation_.rows(), linearisation_.columns()),
        pivots_(pivots) {
    for (Index j = 0; j < linearisation_.unknowns().size(); ++j) {
      const Index slot = linearisation_.unknowns()[j].slot;
      if (std::ranges::binary_search(block.variables, slot)) targets_.push_back(j);
    }
  }

  bool narrow(std::span<K> box, Evaluator<K>& evaluator, const Alarm& alarm,
              std::size_t& work) override {
    evaluator.effort.work = simplex_.work = 0;
    const bool is_feasible =
        linearisation_.enclose(box, evaluator, polytope_) && narrow_to_hull(box, alarm);
    work += evaluator.effort.work + linearisation_.cost() + simplex_.work * simd::cost<Set> / 2;
    return is_feasible;
  }

private:
  /// A bound that gains less than this is not worth proving.
  static constexpr double least_gain = 0.01;

  bool narrow_to_hull(std::span<K> box, const Alarm& alarm) {
    simplex_.load(polytope_, linearisation_.unknowns().size(), alarm);
    for (const Index j : targets_) {
      if (simplex_.should_stop()) break;
      const auto& unknown = linearisation_.unknowns()[j];
      if (unknown.radius == 0) continue;
      K side(-1, 1);
      for (const double sign : {1, -1}) {
        if (!move_bound(side, j, sign)) return false;
      }
      if (!detail::narrow(box[unknown.slot], K(unknown.centre) + unknown.radius * side))
        return false;
    }
    return true;
  }

  /// The simplex method may come upon a contradiction in the row of another unknown.
  bool move_bound(K& side, Index column, double sign) {
    if (simplex_.minimise(column, sign, pivots_) < least_gain - 1) return true;
    const std::size_t subject = simplex_.subject();
    const K range = polytope_.enclose(subject, simplex_.multipliers());
    if (subject == column) return detail::narrow(side, range);
    return range.overlaps(subject < polytope_.columns() ? K(-1, 1) : K(0));
  }

  Linearisation linearisation_;
  Polytope<Set> polytope_;
  DualSimplex<Set> simplex_;
  std::size_t pivots_;
  std::vector<Index> targets_;  // the columns of the block's own variables
};

template <Registers R>
BOXWOOD_API std::unique_ptr<Relaxer> make_relaxer(Linearisation&& linearisation, const Block& block,
                                                  std::size_t pivots) {
  return std::make_unique<RelaxerOn<simd::SetOf<R>>>(std::move(linearisation), block, pivots);
}

}  // namespace boxwood::detail

// The run state of TopSearch.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "boxwood/contract/consistency/hc4_state.hpp"
#include "boxwood/search/split/top_search.hpp"
#include "boxwood/tape/gap_collector.hpp"

namespace boxwood::detail {

template <Scalar T>
class TopSearchState final : public SplitterState<T> {
  using K = FastestKernel<T>;

public:
  TopSearchState(const TopSearchParts<T>& parts, Workspace<T>& workspace)
      : fallback_(parts.fallback),
        choice_(parts.choice),
        gaps_(workspace.tape(), workspace.evaluator()),
        hc4_({}, workspace) {}

  GapListener<K>* gap_listener() override { return &gaps_; }

  Cut<T> cut(const Box<T>& box, Candidates candidates) override {
    const UpwardRounding<T> rounding;
    while (!gaps_.has_seen(box)) hc4_.contract(copy_ = box, {.gaps = &gaps_});
    std::optional<Cut<T>> best;
    T best_merit = 0;
    for (const Index variable : gaps_.gapped_variables()) {
      if (std::find(candidates.begin(), candidates.end(), variable) == candidates.end()) continue;
      const Union<K>& pieces = gaps_.pieces(variable);
      const Interval<T>& side = box[variable];
      for (std::size_t i = 1; i < pieces.size(); ++i) {
        const Cut<T> gap{variable, pieces[i - 1].upper(), pieces[i].lower()};
        if (!side.contains(gap.below) || !side.contains(gap.above)) continue;
        if (best && !(merit(gap, side) > best_merit)) continue;
        best = gap;
        best_merit = merit(gap, side);
      }
    }
    return best ? *best : fallback_->cut(box, candidates);
  }

private:
  T merit(const Cut<T>& gap, const Interval<T>& side) const {
    const T width = gap.above - gap.below;
    switch (choice_) {
      case GapChoice::absolute_largest: break;
      case GapChoice::relative_largest: return width / side.width();
      case GapChoice::absolute_smallest: return -width;
      case GapChoice::relative_smallest: return -width / side.width();
    }
    return width;
  }

  SplitterPointer<T> fallback_;
  GapChoice choice_;
  GapCollector<K> gaps_;
  Hc4State<T> hc4_;
  Box<T> copy_;
};

}  // namespace boxwood::detail

// TopSearch: splits at a gap that HC4 has found in a side, and leaves the gap out (Batnini, Rueher
// and Michel). Where there is none, another splitter chooses.
//
// Hc4 and Bc4 report the gaps as they contract. After any other contractor it runs HC4 itself.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "boxwood/contract/hc4.hpp"
#include "boxwood/search/split/round_robin.hpp"
#include "boxwood/search/split/splitter.hpp"
#include "boxwood/tape/gap_collector.hpp"

namespace boxwood {

/// Which gap to split at. A relative gap is measured as a share of its side.
enum class GapChoice : std::uint8_t {
  absolute_largest,   ///< ALG
  relative_largest,   ///< RLG
  absolute_smallest,  ///< ASG
  relative_smallest,  ///< RSG
};

namespace detail {

template <Scalar T, Splitter<T> Fallback>
class TopSearchState {
  using K = FastestKernel<T>;

public:
  TopSearchState(const Fallback& fallback, GapChoice choice, Workspace<T>& workspace)
      : fallback_(detail::start(fallback, workspace)),
        choice_(choice),
        gaps_(std::make_shared<GapCollector<K>>(workspace.tape(), workspace.evaluator())),
        hc4_(Hc4{}.start(workspace)) {}

  GapListener<K>* gap_listener() const { return gaps_.get(); }

  Cut<T> cut(const Box<T>& box, Candidates candidates) {
    const UpwardRounding<T> rounding;
    while (!gaps_->has_seen(box)) hc4_.contract(copy_ = box, {.gaps = gaps_.get()});
    std::optional<Cut<T>> best;
    T best_merit = 0;
    for (const Index variable : gaps_->gapped_variables()) {
      if (std::find(candidates.begin(), candidates.end(), variable) == candidates.end()) continue;
      const Union<K>& pieces = gaps_->pieces(variable);
      const Interval<T>& side = box[variable];
      for (std::size_t i = 1; i < pieces.size(); ++i) {
        const Cut<T> gap{variable, pieces[i - 1].upper(), pieces[i].lower()};
        if (!side.contains(gap.below) || !side.contains(gap.above)) continue;
        if (best && !(merit(gap, side) > best_merit)) continue;
        best = gap;
        best_merit = merit(gap, side);
      }
    }
    return best ? *best : fallback_.cut(box, candidates);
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

  Started<Fallback, T> fallback_;
  GapChoice choice_;
  std::shared_ptr<GapCollector<K>> gaps_;
  Hc4State<T> hc4_;
  Box<T> copy_;
};

}  // namespace detail

template <detail::AnyScalarSplitter Fallback = RoundRobin>
struct TopSearch {
  Fallback fallback{};
  GapChoice choice = GapChoice::absolute_largest;

  template <Scalar T>
    requires Splitter<Fallback, T>
  detail::TopSearchState<T, Fallback> start(Workspace<T>& workspace) const {
    return {fallback, choice, workspace};
  }
};

template <class Fallback>
TopSearch(Fallback) -> TopSearch<Fallback>;

template <class Fallback>
TopSearch(Fallback, GapChoice) -> TopSearch<Fallback>;

}  // namespace boxwood

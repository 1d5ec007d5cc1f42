// Tries to show that some boxes hold no solution, for a strategy that needs this as a lemma. It
// reports nothing, and can be left and taken up again. It needs upward rounding.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "boxwood/contract/common/portfolio_state.hpp"
#include "boxwood/search/split/candidate_finder.hpp"
#include "boxwood/search/split/states/smear.hpp"

namespace boxwood::detail {

enum class Refutation : std::uint8_t {
  done,
  unfinished,  ///< the work or the time ran out
  stuck,       ///< a box is thin, and may still hold a solution
};

template <Scalar T>
class Refuter {
public:
  explicit Refuter(Workspace<T>& workspace)
      : workspace_(&workspace),
        contractor_({.homotopy = std::nullopt}, workspace),
        splitter_(SmearScore::nonlinear_shares, workspace) {}

  /// Goes on with a stack of boxes, as far as they lie `within` another, and leaves on it what is
  /// not refuted. A side no wider than its entry in `thin` is not split.
  Refutation advance(std::vector<Box<T>>& open, const Box<T>& within, std::span<const T> thin,
                     std::size_t work) {
    Effort& effort = workspace_->effort();
    for (const std::size_t start = effort.work; !open.empty();) {
      if (effort.work - start > work || workspace_->should_stop()) return Refutation::unfinished;
      ++effort.nodes;
      Box<T>& box = open.back();
      if ((box &= within).is_empty() || contractor_.contract(box, {}) == Verdict::empty) {
        open.pop_back();
      } else if (!split(open, thin)) {
        return Refutation::stuck;
      }
    }
    return Refutation::done;
  }

private:
  /// The lower part comes first.
  bool split(std::vector<Box<T>>& open, std::span<const T> thin) {
    candidates_.clear();
    for (std::size_t i = 0; i < thin.size(); ++i) {
      if (is_splittable(open.back()[i], thin[i])) candidates_.push_back(i);
    }
    if (candidates_.empty()) return false;
    const Cut<T> cut = splitter_.cut(open.back(), candidates_);
    const Interval<T> side = open.back()[cut.variable];
    open.back()[cut.variable] = {cut.above, side.upper()};
    open.emplace_back(Box<T>(open.back()))[cut.variable] = {side.lower(), cut.below};
    return true;
  }

  Workspace<T>* workspace_;
  PortfolioState<T> contractor_;
  SmearState<T> splitter_;
  std::vector<std::size_t> candidates_;
};

}  // namespace boxwood::detail

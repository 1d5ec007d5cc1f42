// MaxSmear and SmearSum: bisect the variable that the constraints are most sensitive to.
//
// A variable's smear in a constraint is its width times the largest slope there (Kearfott and
// Novoa, 1990). A constraint that holds on the whole box has no say.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "boxwood/search/split/splitter.hpp"

namespace boxwood {
namespace detail {

enum class SmearScore : std::uint8_t { greatest, sum, sum_of_shares };

template <Scalar T>
class SmearState {
public:
  SmearState(Workspace<T>& workspace, SmearScore score)
      : engine_(&workspace.engine()),
        score_(score),
        smears_(workspace.domain().size()),
        scores_(smears_.size()) {}

  Cut<T> cut(const Box<T>& box, Candidates candidates) {
    std::fill(scores_.begin(), scores_.end(), T{0});
    engine_->evaluator.load(box);
    for (Index c = 0; c < engine_->tape->constraints.size(); ++c) add_scores(c, box);
    return bisect(box, best_of(candidates, [this](std::size_t i) { return scores_[i]; }));
  }

private:
  /// Stands for any larger smear, so that sums stay finite and unbounded smears tie.
  static constexpr T ceiling = largest<T> / 0x1p64;

  void add_scores(Index constraint, const Box<T>& box) {
    auto& evaluator = engine_->evaluator;
    const auto body = evaluator.evaluate(constraint);
    if (evaluator.truth(constraint, body) != Truth::unknown) return;
    const bool has_slopes = body.decoration == Decoration::continuous;
    if (has_slopes) evaluator.differentiate(constraint);

    T total = smallest_normal<T>;
    for (const Index i : evaluator.variables_of(constraint)) {
      const T slope = has_slopes ? evaluator.partial(i).magnitude() : ceiling;
      const T width = box[i].upper() - box[i].lower();
      smears_[i] = slope > 0 && width > 0 ? std::min(slope * width, ceiling) : 0;
      total += smears_[i];
    }
    const T unit = score_ == SmearScore::sum_of_shares ? 1 / total : 1;
    for (const Index i : evaluator.variables_of(constraint)) {
      scores_[i] = score_ == SmearScore::greatest ? std::max(scores_[i], smears_[i])
                                                  : scores_[i] + unit * smears_[i];
    }
  }

  Engine<T>* engine_;
  SmearScore score_;
  std::vector<T> smears_;  // in one constraint
  std::vector<T> scores_;
};

}  // namespace detail

/// Scores a variable by its greatest smear.
struct MaxSmear {
  template <Scalar T>
  detail::SmearState<T> start(Workspace<T>& workspace) const {
    return {workspace, detail::SmearScore::greatest};
  }
};

/// Scores a variable by the sum of its smears.
struct SmearSum {
  /// Counts each smear as a share of its constraint's total, so that their scaling is irrelevant.
  bool relative = true;

  template <Scalar T>
  detail::SmearState<T> start(Workspace<T>& workspace) const {
    return {workspace, relative ? detail::SmearScore::sum_of_shares : detail::SmearScore::sum};
  }
};

}  // namespace boxwood

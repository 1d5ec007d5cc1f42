// The run state of the splitters that go by smear.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "boxwood/search/split/smear.hpp"
#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

template <Scalar T>
class SmearState final : public SplitterState<T> {
public:
  SmearState(SmearScore score, Workspace<T>& workspace)
      : workspace_(&workspace),
        score_(score),
        smears_(workspace.domain().size()),
        scores_(smears_.size()) {}

  Cut<T> cut(const Box<T>& box, Candidates candidates) override {
    const UpwardRounding<T> rounding;
    std::fill(scores_.begin(), scores_.end(), T{0});
    workspace_->evaluator().load(box);
    for (Index c = 0; c < workspace_->tape().constraints.size(); ++c) add_scores(c, box);
    const std::size_t best = best_of(candidates, [this](std::size_t i) { return scores_[i]; });
    if (score_ == SmearScore::nonlinear_shares) {
      // Simple numbers are often roots, and a root on the cut is sought on both sides of it.
      const Interval<T>& side = box[best];
      const T point = side.lower() + rough_width(side) * T{0.49};
      if (side.contains_in_interior(point)) return {best, point};
    }
    return bisect(box, best);
  }

private:
  /// Stands for any larger smear, so that sums stay finite and unbounded smears tie.
  static constexpr T ceiling = largest<T> / 0x1p64;

  /// How much a slope varies over the box, up to 1. The floor ranks variables where all is linear.
  static T nonlinearity(FastestKernel<T> slope) {
    return std::min(T{1}, rough_width(slope) / slope.magnitude()) + T{0x1p-30};
  }

  void add_scores(Index constraint, const Box<T>& box) {
    auto& evaluator = workspace_->evaluator();
    const auto body = evaluator.evaluate(constraint);
    if (evaluator.truth(constraint, body) != Truth::unknown) return;
    const bool has_slopes = body.decoration == Decoration::continuous;
    if (has_slopes) evaluator.differentiate(constraint);

    T total = smallest_normal<T>;
    for (const Index i : evaluator.variables_of(constraint)) {
      const T slope = has_slopes ? evaluator.partial(i).magnitude() : ceiling;
      const T width = rough_width(box[i]);
      smears_[i] = slope > 0 && width > 0 ? std::min(slope * width, ceiling) : 0;
      total += smears_[i];
      if (score_ == SmearScore::nonlinear_shares && smears_[i] > 0 && smears_[i] < ceiling) {
        smears_[i] *= has_slopes ? nonlinearity(evaluator.partial(i)) : 1;
      }
    }
    const T unit = score_ >= SmearScore::sum_of_shares ? 1 / total : 1;
    for (const Index i : evaluator.variables_of(constraint)) {
      scores_[i] = score_ == SmearScore::greatest ? std::max(scores_[i], smears_[i])
                                                  : scores_[i] + unit * smears_[i];
    }
  }

  Workspace<T>* workspace_;
  SmearScore score_;
  std::vector<T> smears_;  // in one constraint
  std::vector<T> scores_;
};

}  // namespace boxwood::detail

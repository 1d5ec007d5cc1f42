// Chooses the default precisions of a cover, by pilot searches from coarse to fine.
//
// Each search measures how far the set extends in each variable. The next one halves precisions,
// always that of the variable with the fewest cells across the set, until it should cost about four
// times as much. This ends once the cover is predicted to be good, or to use up the budget. That
// last search is not piloted: it is the real one.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "boxwood/strategy/common/paving_precision.hpp"
#include "boxwood/strategy/pilot/pilot.hpp"

namespace boxwood::detail {

template <Scalar T>
class Resolution {
public:
  Resolution(Workspace<T>& workspace, Pilot<T>& pilot, const CoverShape& shape,
             const std::vector<bool>& is_given)
      : workspace_(&workspace), pilot_(&pilot), shape_(shape), is_given_(is_given) {}

  /// For a search of `box`, whose picture is the part in `frame`.
  std::vector<T> choose(const Box<T>& box, const Box<T>& frame) {
    hull_ = frame_ = contracted(*workspace_, frame);
    for (const Interval<T>& side : frame_) extents_.push_back(extent_of(side));
    std::vector<T> guess = precisions_for(shape_.cells_per_side());
    if (shape_.equations > 0 && shape_.dimension < 1) return guess;

    std::vector<T> next = precisions_for(1);
    for (;;) {
      Survey<T> survey = pilot_->survey(box, frame_, next, {work_left() / 2});
      if (!survey.is_complete)
        return at_the_budget(precisions_.empty() ? guess : precisions_, guess);
      if (survey.is_empty() || (survey.inner == survey.regions && shape_.cover != Cover::all))
        return finer_of(next, guess);
      learn(survey, next);
      const Step step = refine(next);
      if (step == Step::good) return next;
      if (step == Step::last) return at_the_budget(next, guess);
    }
  }

private:
  static constexpr double budget = 1.6e9;  // of all pilots and the real search
  static constexpr double slight_work = 1e6;
  static constexpr double least_growth = 4;
  static constexpr double few_regions = 2e3;
  static constexpr double ample_regions = 2e4;

  enum class Step : std::uint8_t { pilot, good, last };

  /// A first inner box is worth a longer wait.
  double work_left() const { return (lacks_inner_ ? 1.5 : 1) * budget - pilot_->spent(); }

  std::vector<T> precisions_for(double cells) const {
    std::vector<T> all = workspace_->precisions().absolute;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (is_given_[i]) continue;
      all[i] = cell_width(*workspace_, i, hull_[i], extents_[i] / static_cast<T>(cells));
    }
    return all;
  }

  static std::vector<T> finer_of(std::vector<T> a, const std::vector<T>& b) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] = std::min(a[i], b[i]);
    return a;
  }

  /// If the budget went on few regions, or mostly on refuting, the problem is hard and not large.
  /// A coarse cover would be of no use and little quicker, so it gets at least the first guess.
  std::vector<T> at_the_budget(const std::vector<T>& reached, const std::vector<T>& guess) const {
    return regions_ < few_regions || nodes_ > 8 * regions_ ? finer_of(reached, guess) : reached;
  }

  void learn(Survey<T>& survey, const std::vector<T>& precisions) {
    const auto count = [](std::size_t k) { return static_cast<double>(k); };
    // Halving all n precisions makes 2^d times as many regions, or more while the cover is coarse.
    const double n = count(std::max<std::size_t>(workspace_->free_variables(), 1));
    growth_ = std::exp2(std::max(shape_.dimension, 1.0) / n);
    if (halvings_ > 0)
      growth_ = std::max(growth_, std::min(std::pow(survey.work / work_, 1 / halvings_), 2.0));
    precisions_ = precisions;
    work_ = survey.work;
    nodes_ = count(survey.nodes);
    regions_ = count(survey.regions);

    const double unproved = count(survey.undecided);
    const bool has_volume = shape_.equations == 0 && survey.manifold == 0;
    lacks_inner_ = has_volume && survey.inner == 0;
    if (has_volume) {
      // In more dimensions, as fine a boundary takes a larger share of the volume.
      const T tolerated =
          survey.inner_volume * static_cast<T>(std::max((n - 1) * (n - 1), 1.0) / 9);
      doubt_ = lacks_inner_ ? infinity<double>
                            : static_cast<double>(survey.undecided_volume /
                                                  std::max(tolerated, smallest_normal<T>));
    } else if (shape_.cover == Cover::manifolds) {
      // Boxes round a singular point stay unproved. Others become fewer as they become smaller.
      const bool is_falling = 3 * unproved < 2 * unproved_;
      doubt_ = unproved <= regions_ / (is_falling ? 1000 : 8) ? 0 : infinity<double>;
    }
    unproved_ = unproved;

    // A curve may be flat in a variable. Its extent there is the thickness of the regions, which
    // the other precisions decide. So once a curve shows, the precisions keep their proportions.
    const bool shows =
        !has_volume &&
        (shape_.cover == Cover::manifolds ? 2 * unproved < regions_ : regions_ > few_regions / 8);
    measure(survey, shows);
  }

  /// If the outline is small in all variables, as a hole in a large region is, it sets the scale.
  void measure(Survey<T>& survey, bool keeps_proportions) {
    std::vector<T> extents = extents_;
    T outline = 0;
    T shrinkage = 0;
    for (std::size_t i = 0; i < extents.size(); ++i) {
      extents[i] = survey.shadows[i].length();
      if (!is_measured(i) || extents[i] == 0 || extents_[i] == 0) continue;
      outline = std::max(outline, survey.outline_shadows[i].length() / extents[i]);
      shrinkage = std::max(shrinkage, extents[i] / extents_[i]);
    }
    if (shape_.cover == Cover::all || shape_.dimension < 1 || outline == 0 || 4 * outline > 1)
      outline = 1;
    if (shrinkage == 0) shrinkage = 1;
    hull_ = *survey.hull;
    is_steady_ = true;
    for (std::size_t i = 0; i < extents.size(); ++i) {
      const T extent = outline * (keeps_proportions ? shrinkage * extents_[i] : extents[i]);
      is_steady_ = is_steady_ && 2 * extent >= extents_[i];
      extents_[i] = extent;
    }
  }

  bool is_measured(std::size_t i) const {
    return !workspace_->discrete().has(i) && !workspace_->tape().variables[i].constraints.empty();
  }

  /// Makes the precisions of the last pilot finer, and says what for. A good cover gets the usual
  /// number of cells on each side, and that of a surface down to a quarter of them if it has ample
  /// regions. Extents that were measured coarsely may be far too long, so no pilot is over four
  /// times as fine.
  Step refine(std::vector<T>& next) {
    const double affordable = work_left() / work_;
    const bool is_last = affordable < 3 * least_growth;
    const double allowed =
        is_last ? affordable : std::clamp(slight_work / work_, least_growth, affordable / 3);
    const std::vector<T> usual = precisions_for(shape_.cells_per_side());
    const std::vector<T> finest = precisions_for(infinity<double>);
    const auto n = static_cast<double>(workspace_->free_variables());
    double growth = 1;
    double doubt = doubt_;
    for (halvings_ = 0;;) {
      const bool is_good = doubt <= 1;
      const std::optional<std::size_t> i = coarsest(next, is_good ? usual : finest);
      const bool is_ample = is_good && shape_.dimension > 1 && growth * regions_ >= ample_regions;
      if (!i || (is_ample && next[*i] <= 4 * usual[*i]))
        return is_steady_ || next == precisions_ ? Step::good : Step::pilot;
      if (next[*i] <= extents_[*i]) {  // a wider precision splits nothing
        if ((growth *= growth_) > allowed) return is_last ? Step::last : Step::pilot;
        if (!is_last && halvings_ >= 2 * n) return Step::pilot;
        doubt /= std::exp2(1 / n);
        ++halvings_;
      }
      next[*i] /= 2;
    }
  }

  /// Of the variables whose precision is above its target, the one with the fewest cells.
  std::optional<std::size_t> coarsest(const std::vector<T>& now,
                                      const std::vector<T>& targets) const {
    std::optional<std::size_t> found;
    const auto cells = [&](std::size_t i) { return extents_[i] / now[i]; };
    for (std::size_t i = 0; i < now.size(); ++i) {
      if (now[i] > targets[i] && (!found || cells(i) < cells(*found))) found = i;
    }
    return found;
  }

  Workspace<T>* workspace_;
  Pilot<T>* pilot_;
  CoverShape shape_;
  std::vector<bool> is_given_;
  Box<T> frame_;
  // Of the last pilot that ended.
  std::vector<T> precisions_;
  Box<T> hull_;
  std::vector<T> extents_;
  bool is_steady_ = false;  // no extent has halved
  bool lacks_inner_ = false;
  double work_ = 0;
  double nodes_ = 0;
  double regions_ = 0;
  double unproved_ = 0;
  double doubt_ = 0;   // the cover is good if this is at most 1
  double growth_ = 2;  // of the work, when one precision is halved
  double halvings_ = 0;
};

}  // namespace boxwood::detail

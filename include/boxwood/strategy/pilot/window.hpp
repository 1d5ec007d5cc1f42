// Chooses the part of an unbounded or huge domain that a cover is made of, and reports the rest.
//
// However the window is chosen, what lies outside is peeled off in at most two slabs for each
// variable. A slab is dropped or narrowed only as far as a pilot search proves, so no solution is
// lost.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/domain/slabs.hpp"
#include "boxwood/strategy/common/paving_precision.hpp"
#include "boxwood/strategy/far/radius.hpp"
#include "boxwood/strategy/pilot/features.hpp"
#include "boxwood/strategy/pilot/pilot.hpp"

namespace boxwood::detail {

template <Scalar T>
struct Window {
  Box<T> searched;
  Box<T> frame = searched;  ///< the part of it that the precision should suit
  Regions<T> outside{};
};

template <Scalar T>
class WindowChooser {
public:
  /// If the precisions are the user's, so are the bounds: only an infinite one is far.
  WindowChooser(Workspace<T>& workspace, const Box<T>& domain, Pilot<T>& pilot,
                const CoverShape& shape, bool has_precisions)
      : workspace_(&workspace),
        pilot_(&pilot),
        shape_(shape),
        has_precisions_(has_precisions),
        domain_(domain),
        open_(domain) {
    const auto may_cut = [&](std::size_t i) {
      const Tape::CompiledVariable& variable = workspace.tape().variables[i];
      return !variable.is_discrete && variable.splitting != Splitting::never;
    };
    for (std::size_t i = 0; i < open_.size() && !has_precisions; ++i) {
      if (!may_cut(i) || open_[i].is_point()) continue;
      open_[i] = {open_[i].lower() <= -huge ? -infinity<T> : open_[i].lower(),
                  open_[i].upper() >= huge ? infinity<T> : open_[i].upper()};
    }
    if (open_.is_bounded() || Hc4State<T>({}, workspace).contract(open_, {}) == Verdict::empty)
      return;
    for (std::size_t i = 0; i < open_.size(); ++i) {
      if (may_cut(i) && !open_[i].is_bounded()) far_.push_back(i);
    }
  }

  Window<T> choose() {
    if (far_.empty() || !open_.overlaps(domain_)) return {domain_};
    std::vector<T> radii = feature_radii(*workspace_, open_, far_);
    for (const std::size_t i : far_) {
      if (has_precisions_) radii[i] = std::max(radii[i], 16 * workspace_->precision(i));
    }
    Box<T> window = window_of(radii);
    Survey<T> inside = look_at(window);
    if (inside.is_empty()) widen(radii, window, inside);
    if (window == domain_) return {domain_};
    const bool seems_unbounded = runs_out(inside, window);
    if (const std::optional<Box<T>> all = bounds_of_solutions(seems_unbounded)) return {*all};
    if (const std::optional<Box<T>> frame = frame_of_whole(window, inside))
      return {domain_, *frame};
    if (has_precisions_ && seems_unbounded) fit_to_precisions(window, inside);
    return {window, window, outside_of(window)};
  }

private:
  static constexpr T huge = 1e8;
  static constexpr Allowance glance{1e6, 64};

  /// A finite bound that is not much further out is taken in.
  Box<T> window_of(const std::vector<T>& radii) const {
    Box<T> window = domain_;
    for (const std::size_t i : far_) {
      const Interval<T> side = intersect(open_[i], window[i]);
      const T centre = std::clamp(T{0}, side.lower(), side.upper());
      const auto end = [&](T bound, T reach) {
        const bool is_near = std::abs(bound - centre) <= 16 * radii[i] && std::isfinite(bound);
        return is_near ? bound : std::clamp(centre + reach, -largest<T>, largest<T>);
      };
      window[i] = {end(window[i].lower(), -radii[i]), end(window[i].upper(), radii[i])};
    }
    return window;
  }

  /// Precisions at which a cover of the window has some hundreds of regions.
  std::vector<T> coarse(const Box<T>& window) const {
    const double cells = std::min(std::pow(256, 1 / std::max(shape_.dimension, 1.0)), 32.0);
    const Box<T> box = contracted(*workspace_, window);
    std::vector<T> widths;
    for (std::size_t i = 0; i < box.size(); ++i) {
      const T width = cell_width(*workspace_, i, box[i], extent_of(box[i]) / static_cast<T>(cells));
      widths.push_back(has_precisions_ ? std::max(width, workspace_->precision(i)) : width);
    }
    return widths;
  }

  Survey<T> look_at(const Box<T>& window) {
    return pilot_->survey(window, window, coarse(window), {2e7});
  }

  /// Looks further out for the set. What is not proved there may be only too coarse to refute.
  void widen(std::vector<T> radii, Box<T>& window, Survey<T>& inside) {
    constexpr int most_widenings = 12;
    for (int k = 0; k < most_widenings; ++k) {
      for (T& radius : radii) radius *= 256;
      const Box<T> wider = window_of(radii);
      Survey<T> seen = look_at(wider);
      if (seen.inner + seen.manifold > 0) {
        window = wider;
        inside = std::move(seen);
        return;
      }
      if (!seen.is_complete || wider == domain_) return;
    }
  }

  /// A bounded box that holds every solution, if the charts at infinity prove one.
  std::optional<Box<T>> bounds_of_solutions(bool seems_unbounded) {
    const std::size_t work = seems_unbounded ? 1'000'000 : 50'000'000;
    const std::optional<T> radius = radius_of_solutions(*workspace_, open_, work);
    if (!radius) return std::nullopt;
    Box<T> box = domain_;
    for (const std::size_t i : far_) {
      const auto cut = [&](T bound) { return std::clamp(bound, box[i].lower(), box[i].upper()); };
      box[i] = {cut(-*radius), cut(*radius)};
    }
    return box;
  }

  /// No window is needed if a search of the whole domain ends about as soon as one of the window,
  /// as for a half line or a cylinder. A user who gives a precision may wait longer for that.
  std::optional<Box<T>> frame_of_whole(const Box<T>& window, const Survey<T>& inside) {
    const std::size_t patience = has_precisions_ ? 64 : 2;
    const Survey<T> whole =
        pilot_->survey(domain_, window, coarse(window),
                       {4 * inside.work + static_cast<double>(patience) * glance.work,
                        4 * inside.regions + patience * glance.regions});
    if (!whole.is_complete || whole.overflows) return std::nullopt;
    Box<T> frame = window;
    for (const std::size_t i : far_) {
      if (whole.outline_hull && domain_[i].contains_in_interior((*whole.outline_hull)[i]) &&
          (*whole.outline_hull)[i].is_bounded())
        frame[i] = hull(frame[i], (*whole.outline_hull)[i]);
    }
    return frame;
  }

  /// Whether the outline of the set reaches a face that the window has cut.
  bool runs_out(const Survey<T>& inside, const Box<T>& window) const {
    return inside.outline_hull && std::ranges::any_of(far_, [&](std::size_t i) {
             const Interval<T>& side = (*inside.outline_hull)[i];
             const Interval<T>& domain = domain_[i];
             return (side.lower() <= window[i].lower() && domain.lower() < window[i].lower()) ||
                    (side.upper() >= window[i].upper() && domain.upper() > window[i].upper());
           });
  }

  /// Halves the window round the part of the set that is nearest to the origin, until a cover at
  /// the user's precisions has some tens of thousands of regions.
  void fit_to_precisions(Box<T>& window, Survey<T>& inside) {
    const auto cells = static_cast<T>(std::pow(6e4, 1 / std::max(shape_.dimension, 1.0)));
    while (shape_.dimension >= 1 && inside.nearest) {
      Box<T> smaller = window;
      for (const std::size_t i : far_) {
        const Interval<T> near = intersect((*inside.nearest)[i], window[i]);
        const T width = rough_width(window[i]);
        const T centre = near.is_empty() ? 0 : std::clamp(T{0}, near.lower(), near.upper());
        const T precision = std::max(workspace_->precision(i, Interval<T>(window[i].magnitude())),
                                     epsilon<T> * window[i].magnitude());
        if (near.is_empty() || width <= std::max(cells, T{16}) * precision) continue;
        smaller[i] = intersect(window[i], Interval<T>(centre - width / 4, centre + width / 4));
      }
      if (smaller == window || (inside = look_at(smaller)).is_empty()) return;
      window = smaller;
    }
  }

  Regions<T> outside_of(const Box<T>& window) {
    const std::vector<T> precisions = coarse(window);
    Regions<T> outside;
    Box<T> rest = domain_;
    peel(rest, window, [&](Box<T> slab, std::size_t i, const Interval<T>& side) {
      slab[i] = side;
      const Survey<T> seen = pilot_->survey(slab, window, precisions, glance);
      if (seen.is_empty() || (slab &= *seen.hull).is_empty()) return;
      // Dmbc would split an inner region when it is resumed at a finer precision.
      const bool is_inner =
          seen.is_complete && seen.regions == 1 && seen.inner == 1 && shape_.cover != Cover::all;
      outside.push_back(is_inner ? Region<T>{Kind::inner, slab}
                                 : Region<T>{Kind::undecided, slab, Reason::remainder});
    });
    return outside;
  }

  Workspace<T>* workspace_;
  Pilot<T>* pilot_;
  CoverShape shape_;
  bool has_precisions_;
  Box<T> domain_;
  Box<T> open_;                   // the domain without its huge bounds, contracted
  std::vector<std::size_t> far_;  // the variables that are unbounded in it
};

}  // namespace boxwood::detail

// Remainder: the far parts of a huge domain that a search gives up on, and when it does so.
//
// A box is far if some variable is much greater there than the model's constants suggest. Its
// direction is the greatest such variable, with its sign. All that is given up in one direction is
// reported as one region. It needs upward rounding.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/search/core/any_tree.hpp"
#include "boxwood/strategy/far/cone.hpp"
#include "boxwood/tape/compiled_problem.hpp"
#include "boxwood/tape/scales.hpp"

namespace boxwood::detail {

template <Scalar T>
class Remainder {
public:
  /// The domain may have been contracted.
  Remainder(const Workspace<T>& workspace, Box<T> domain) : domain_(std::move(domain)) {
    const auto is_vast = [](const Interval<T>& side) {
      return side.magnitude() / 1e6 >= std::max(T{1}, side.mignitude());
    };
    if (std::ranges::none_of(domain_, is_vast)) return;
    is_periodic_ = may_repeat(workspace.tape());
    const std::vector<Scales> scales = scales_of(workspace.tape());
    for (Index i = 0; i < scales.size(); ++i) {
      const Interval<T>& side = domain_[i];
      // Roots repeat along an unbounded variable, however much greater a bounded one is.
      if (!is_vast(side) || (is_periodic_ && side.is_bounded() && !domain_.is_bounded())) continue;
      // Within bounds, a search that goes on will end. Without, it must stop somewhere.
      const long double scale =
          side.is_bounded() ? scales[i].spread() : std::min(scales[i].greatest, 0x1p26L);
      const long double start = std::max({1024.0L, 16 * scale, 1024.0L * side.mignitude()});
      thresholds_.push_back({i, static_cast<T>(std::min<long double>(start, largest<T>))});
    }
  }

  /// Where a box lies.
  struct Place {
    std::size_t direction = 0;  ///< twice the variable, and 1 more if it is negative
    T distance = 0;
    bool is_far = false;
  };

  Place place_of(const Box<T>& box) const {
    Place best;
    for (const auto& [i, threshold] : thresholds_) {
      const T distance = box[i].mignitude();
      const Place here{2 * std::size_t{i} + (box[i].upper() < 0 ? 1 : 0), distance,
                       distance >= threshold};
      if (std::pair(here.is_far, distance) > std::pair(best.is_far, best.distance)) best = here;
    }
    return best;
  }

  /// Takes note of the work on a box, and the roots that came of it. Within bounds these will come
  /// to an end, so they make up for all work before them.
  void charge(const Place& place, std::size_t work, std::size_t roots) {
    (place.is_far ? far_work_ : near_work_) += work;
    if (place.distance < moderate_radius) {
      moderate_roots_ += roots;
      return;
    }
    Spent& shell = shells_[shell_of(place)];
    shell.work += work;
    if (roots == 0) return;
    if (!domain_[place.direction / 2].is_bounded()) {
      shell.roots += roots;
    } else if (place.is_far) {
      shell.work = far_work_ = 0;
    }
  }

  /// Whether a box is not worth a split: it lies beyond what has been given up, or too much work
  /// has gone into its shell, or into all far ones. Periodic roots are given up even if they are
  /// near.
  bool is_hopeless(const Place& place) const {
    if (place.distance < moderate_radius) return false;
    if (place.distance >= radius(place.direction).value_or(infinity<T>)) return true;
    const auto entry = shells_.find(shell_of(place));
    const Spent shell = entry == shells_.end() ? Spent{} : entry->second;
    if (is_periodic_ && shell.roots > least_roots + moderate_roots_) return true;
    const std::size_t budget = least_budget + near_work_;
    return place.is_far && (shell.work > budget || far_work_ > 3 * least_budget + budget);
  }

  void add(const Box<T>& box) {
    const auto [hull, is_new] = hulls_.try_emplace(place_of(box).direction, box);
    if (!is_new) hull->second |= box;
  }

  /// Takes an undecided box that is far, unless it marks one place, as round a multiple root.
  bool claims(const Box<T>& box, Reason reason) {
    const Place place = place_of(box);
    const bool is_a_place = reason != Reason::overflow && reason != Reason::dependent &&
                            box[place.direction / 2].width() < place.distance / 1024;
    if (reason != Reason::remainder && (!place.is_far || is_a_place)) return false;
    add(box);
    return true;
  }

  /// Takes the clusters of noise that lead up to what has been given up.
  void absorb_fringe(Regions<T>& clusters) {
    if (hulls_.empty()) return;
    const auto takes = [this](const Region<T>& cluster) {
      const Place place = place_of(cluster.box);
      const std::optional<T> end = radius(place.direction);
      if (!end || place.distance < *end / 256) return false;
      const bool leads_up = hulls_.at(place.direction).overlaps(cluster.box) ||
                            (cluster.reason == Reason::overflow && place.distance >= *end / 2);
      if (!place.is_far && !leads_up) return false;
      add(cluster.box);
      return true;
    };
    while (std::erase_if(clusters, takes) > 0) {
    }
  }

  void for_each(const RegionVisitor<T>& visit) const {
    for (const auto& [direction, hull] : hulls_) visit({Kind::undecided, hull, Reason::remainder});
  }
  bool empty() const { return hulls_.empty(); }
  void clear() { hulls_.clear(); }

private:
  static constexpr std::size_t least_budget = 100'000'000;
  static constexpr std::size_t least_roots = 256;

  struct Spent {
    std::size_t work = 0;
    std::size_t roots = 0;
  };

  /// Whether the model can have infinitely many isolated roots.
  static bool may_repeat(const Tape& tape) {
    const auto repeats = [](const Instruction& in) {
      const Operation op = in.operation;
      return op == operation_of<rule::Sin> || op == operation_of<rule::Cos> ||
             op == operation_of<rule::Tan> || op == operation_of<rule::Floor> ||
             op == operation_of<rule::Ceil>;
    };
    return std::ranges::any_of(
               tape.variables,
               [](const auto& x) { return x.is_discrete && !x.domain.is_bounded(); }) ||
           std::ranges::any_of(tape.constraints, [&](const auto& c) {
             return std::ranges::any_of(c.program.instructions, repeats);
           });
  }

  static std::pair<std::size_t, int> shell_of(const Place& place) {
    return {place.direction, std::ilogb(place.distance) / 4};
  }

  std::optional<T> radius(std::size_t direction) const {
    const auto hull = hulls_.find(direction);
    if (hull == hulls_.end()) return std::nullopt;
    return hull->second[direction / 2].mignitude();
  }

  Box<T> domain_;
  std::vector<std::pair<Index, T>> thresholds_;  // from which a variable is far
  std::map<std::size_t, Box<T>> hulls_;          // by direction
  std::map<std::pair<std::size_t, int>, Spent> shells_;
  bool is_periodic_ = false;
  std::size_t moderate_roots_ = 0;
  std::size_t near_work_ = 0;
  std::size_t far_work_ = 0;
};

}  // namespace boxwood::detail

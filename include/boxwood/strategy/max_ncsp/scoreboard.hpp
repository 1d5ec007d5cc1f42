// The bounds on the optimum, and the finished boxes that may still be optimal.
//
// Whether a box is inner depends on the final lower bound, so all are held until the search stops.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/search/core/any_tree.hpp"
#include "boxwood/strategy/max_ncsp/characterisation.hpp"
#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

template <Scalar T>
class Scoreboard {
public:
  explicit Scoreboard(Workspace<T>& workspace) : certain_domain_(&workspace.certain_domain()) {}

  /// Some point certainly reaches this. Nothing until one is known to meet the requirements.
  std::optional<Weight> record() const { return witness_.score; }
  Weight lower() const { return record().value_or(0); }

  /// Apart from the nodes that are still to be explored.
  Satisfied bounds() const { return {lower(), std::max(lower(), finished_upper_)}; }

  /// The box that set the lower bound.
  std::optional<Region<T>> incumbent() const {
    if (!record()) return std::nullopt;
    Region<T> region = region_of(Leaf(witness_));
    region.is_redundant = true;
    return region;
  }

  /// Raises the lower bound if the box beats it.
  void offer(const Box<T>& box, const Characterisation& known) {
    const std::optional<Weight> score = score_of(box, known);
    if (score <= record()) return;
    witness_ = {box, known.certain(), score, known.upper()};
    std::erase_if(leaves_, [this](const Leaf& leaf) { return leaf.upper < lower(); });
  }

  /// Takes a box that will not be split.
  void finish(const Box<T>& box, const Characterisation& known) {
    offer(box, known);
    if (known.upper() < lower()) return;
    finished_upper_ = std::max(finished_upper_, known.upper());
    Leaf& leaf = leaves_.emplace_back(Leaf{box, {}, score_of(box, known), known.upper()});
    if (is_inner(leaf)) leaf.satisfies = known.certain();
    leaf.reason = !known.is_continuous()
                      ? Reason::undefined
                      : (known.possible().empty() ? Reason::domain_edge : Reason::boundary);
  }

  /// If no finished box is inner, the one that set the lower bound is reported too, as `widen`
  /// makes it.
  template <std::invocable<Region<T>&> Widen>
  void report(Regions<T>& regions, Widen widen) {
    // Inner boxes come first, so that a limit on the results spares them.
    const auto others = std::partition(leaves_.begin(), leaves_.end(),
                                       [this](const Leaf& leaf) { return is_inner(leaf); });
    regions.reserve(regions.size() + leaves_.size() + 1);
    if (record() && others == leaves_.begin()) widen(regions.emplace_back(*incumbent()));
    for (Leaf& leaf : std::exchange(leaves_, {})) regions.push_back(region_of(std::move(leaf)));
  }

  /// What `report` would give, one region at a time.
  void for_each(const RegionVisitor<T>& visit) const {
    const auto is_best = [this](const Leaf& leaf) { return is_inner(leaf); };
    if (record() && std::ranges::none_of(leaves_, is_best)) visit(*incumbent());
    for (const bool inner : {true, false}) {
      for (const Leaf& leaf : leaves_) {
        if (is_inner(leaf) == inner) visit(region_of(Leaf(leaf)));
      }
    }
  }

  std::size_t bytes() const {
    const std::size_t heap =
        box_bytes<T>(certain_domain_->size()) + witness_.satisfies.size() * sizeof(std::size_t);
    return leaves_.size() * (2 * sizeof(Leaf) + sizeof(Region<T>) + heap);
  }

private:
  struct Leaf {
    Box<T> box;
    std::vector<std::size_t> satisfies;
    std::optional<Weight> score;
    Weight upper = 0;
    Reason reason = Reason::none;
  };

  std::optional<Weight> score_of(const Box<T>& box, const Characterisation& known) const {
    return certain_domain_->contains(box) ? known.lower() : std::nullopt;
  }

  bool is_inner(const Leaf& leaf) const { return leaf.score && leaf.score == record(); }

  Region<T> region_of(Leaf&& leaf) const {
    if (!is_inner(leaf)) return {Kind::undecided, std::move(leaf.box), leaf.reason};
    return {
        .kind = Kind::inner, .box = std::move(leaf.box), .satisfies = std::move(leaf.satisfies)};
  }

  const Box<T>* certain_domain_;
  Leaf witness_;
  std::vector<Leaf> leaves_;
  Weight finished_upper_ = 0;
};

}  // namespace boxwood::detail

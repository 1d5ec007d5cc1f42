// Proves the isolated solutions among curves or regions: those of an alternative that imposes as
// many equations as there are unknowns.
//
// It keeps no list of roots. A root is claimed only by the cell that has it in its interior, and
// the cells of a search meet only in their faces.
#pragma once

#include <cmath>
#include <cstddef>

#include "boxwood/search/strategy.hpp"
#include "boxwood/strategy/common/assessment.hpp"
#include "boxwood/strategy/roots/prover.hpp"

namespace boxwood::detail {

template <Scalar T>
class LoneRoots {
public:
  explicit LoneRoots(Workspace<T>& workspace) : workspace_(&workspace), prover_(workspace) {}

  /// `box` holds the solutions of `cell`. Says whether those are now accounted for.
  bool settle(const Box<T>& cell, const Box<T>& box, Regions<T>& regions) {
    const Proof proof = prover_.prove(box);
    if (proof != Proof::exactly_one) return proof == Proof::no_root;
    const Box<T>& root = prover_.enclosure();
    const Assessment known = assess(*workspace_, root, prover_.imposed());
    if (!root.overlaps(box) || known.truth() == Truth::nowhere) return true;
    if (known.inequalities != Truth::everywhere || !known.in_domain) return false;
    for (std::size_t i = 0; i < root.size(); ++i) {
      if (!is_parameter(i) && !cell[i].contains_in_interior(root[i])) return false;
    }
    regions.push_back({Kind::unique, root});
    return true;
  }

  /// Contraction moves faces right up to the roots. Before the box is cut into cells, this gives
  /// them some room again.
  void loosen(const Box<T>& cell, Box<T>& box) const {
    for (std::size_t i = 0; i < box.size(); ++i) {
      if (is_parameter(i)) continue;
      const auto room = [&](T end) { return 0x1p-30 * (std::abs(end) + workspace_->precision(i)); };
      const Interval<T> margin(-room(box[i].lower()), room(box[i].upper()));
      box[i] = intersect(cell[i], box[i] + margin);
    }
  }

private:
  bool is_parameter(std::size_t i) const {
    return workspace_->discrete().has(i) || workspace_->domain()[i].is_point();
  }

  Workspace<T>* workspace_;
  RootProver<T> prover_;
};

}  // namespace boxwood::detail

// Box splitting: finds the best complementary box of a node, and cuts off the slabs round it, on
// which that constraint then holds and stops running.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "boxwood/contract/consistency/negations.hpp"
#include "boxwood/domain/slabs.hpp"
#include "boxwood/strategy/uca/activity.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

template <Scalar T>
class BoxSplitting {
public:
  using Node = UcaNode<T>;

  BoxSplitting(const UcaRules& rules, Workspace<T>& workspace)
      : workspace_(&workspace), rules_(rules), sides_(workspace.domain()) {}

  /// Computes complementary boxes, and drops the constraints whose box is empty. Says whether one
  /// leaves a slab worth cutting off. `is_last` means that the node is not to be bisected again.
  bool find_core(Node& node, const Activity<T>& activity, bool is_last, Negations<T>& negations) {
    T least_share = 1;
    std::size_t boxed = 0;
    std::erase_if(node.running, [&](Index c) {
      const bool has_enough =
          boxed++ >= rules_.most_boxed || (rules_.takes_first && least_share < 1);
      if ((has_enough && !is_last) || workspace_->poll()) return false;
      Box<T>& sides = negations.sides_of(c, node.domain);
      if (rules_.memorise && (sides &= node.memory[c]).is_empty()) return true;
      if (!negations.narrow(c, sides, node.assessment.continuous)) return true;
      if (rules_.memorise) node.memory[c] = sides;
      T share = 1;
      for (std::size_t k = 0; const Index i : negations.variables_of(c)) {
        share *= keep_worthy_faces(i, node.domain[i], sides[k++], activity, is_last);
      }
      if (share < least_share) {
        least_share = share;
        constraint_ = c;
        sides_ = sides;
      }
      return false;
    });
    if (!rules_.box_splitting || !(least_share < 1)) return false;
    negations.put_sides(constraint_, sides_, core_ = node.domain);
    return true;
  }

  /// Splits the node round the core just found. It peels a copy of the box, since after an
  /// exception the node must still stand for all its parts.
  void split(Node& node, Children<Node>& children) {
    node.cut.reset();
    peel(rest_ = node.domain, core_,
         [&](const Box<T>& rest, std::size_t i, const Interval<T>& side) {
           Node& slab = children.add(node);
           (slab.domain = rest)[i] = side;
           std::erase(slab.running, constraint_);
         });
    children.add(node).domain = rest_;
  }

private:
  /// A slab thinner than the precision is worth a box only if it has this volume, in cells.
  static constexpr T least_cells = 0.3;
  /// Without this floor, slabs could come off an inactive variable almost without end.
  static constexpr T least_width = 0x1p-10;

  /// Moves each end of `kept` out to the side's unless its slab is worth cutting off. Returns the
  /// share of the side that is then left.
  T keep_worthy_faces(std::size_t i, const Interval<T>& side, Interval<T>& kept,
                      const Activity<T>& activity, bool is_last) const {
    const Interval<T> core = std::exchange(kept, side);
    if (core == side || !may_cut(i, side, core, activity, is_last)) return 1;
    const auto worth = [&](bool above) {
      const T share = slab_share(side, core, above);
      const bool is_slight = share * rough_width(side) < workspace_->precision(i, side) &&
                             share * activity.running_cells() < least_cells;
      return share < rules_.fragmentation || (rules_.economise && is_slight) ? 0 : share;
    };
    const T below = worth(false);
    const T above = worth(true);
    kept = {(below > 0 ? core : side).lower(), (above > 0 ? core : side).upper()};
    return std::max(T{0}, 1 - below - above);
  }

  /// A cut across a variable that some running constraint lacks leaves that constraint's whole
  /// boundary on both sides, to be paved twice. So while a variable common to all can be split
  /// instead, an economical search waits until the core is thin.
  bool may_cut(std::size_t i, const Interval<T>& side, const Interval<T>& core,
               const Activity<T>& activity, bool is_last) const {
    const T precision = workspace_->precision(i, side);
    if (!activity.is_active(i)) {
      const Variable& variable = workspace_->problem().variables()[i];
      return !rules_.restricted && variable.splitting != Splitting::never &&
             !workspace_->discrete().has(i) && !(rules_.economise && activity.constraints() > 1) &&
             is_splittable(side, least_width * precision);
    }
    return !rules_.economise || is_last || activity.is_common(i) || !activity.has_common_active() ||
           rough_width(core) <= precision;
  }

  Workspace<T>* workspace_;
  UcaRules rules_;
  Index constraint_ = no_index;  // with the best complementary box
  Box<T> sides_;                 // of that box
  Box<T> core_;                  // the same, in all variables
  Box<T> rest_;
};

}  // namespace boxwood::detail

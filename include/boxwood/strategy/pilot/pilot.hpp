// Pilot: runs the search loop on a box, at a trial precision, to see what comes of it.
//
// Its work is counted and not timed, so a plan is the same on every run. Only a time limit or an
// interrupt cuts it short otherwise. It needs upward rounding.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "boxwood/search/core/plan.hpp"
#include "boxwood/strategy/pilot/survey.hpp"

namespace boxwood::detail {

/// A pilot search stops at either.
struct Allowance {
  double work;
  std::size_t regions = SIZE_MAX;
};

template <Scalar T>
class Pilot {
public:
  /// All pilot searches together get half of a time limit. So there is time left to repeat the last
  /// one that ended.
  Pilot(const Workspace<T>& workspace, const TreeFactory<T>& make_tree)
      : workspace_(&workspace), make_tree_(&make_tree), alarm_(workspace.alarm()) {
    if (alarm_.time_limit) *alarm_.time_limit /= 2;
  }

  /// The work of all its searches so far.
  double spent() const { return spent_; }

  Survey<T> survey(const Box<T>& box, const Box<T>& frame, const std::vector<T>& widths,
                   const Allowance& allowance) {
    auto own = std::make_unique<Workspace<T>>(*workspace_, alarm_);
    Precisions<T> precisions = workspace_->precisions();
    precisions.absolute = widths;
    own->configure(std::move(precisions), alarm_);
    const std::unique_ptr<AnyTree<T>> tree = (*make_tree_)(std::move(own));
    tree->add_root_within(box);

    Watch watch(*tree, frame, allowance);
    tree->grow(watch.regions, watch);
    restore_upward_rounding<T>();
    Survey<T>& seen = watch.survey;
    seen.is_complete = tree->frontier().size() == 0;
    while (tree->frontier().size() > 0) seen.add(tree->abandon());
    seen.nodes = tree->stats.nodes;
    spent_ += seen.work;
    return std::move(seen);
  }

private:
  struct Watch final : Monitor {
    AnyTree<T>& tree;
    Allowance allowance;
    Survey<T> survey;
    Regions<T> regions;

    Watch(AnyTree<T>& watched, const Box<T>& frame, const Allowance& limits)
        : tree(watched), allowance(limits), survey{frame} {}

    bool may_step() override {
      for (const Region<T>& region : regions) survey.add(region);
      regions.clear();
      survey.work = work();
      return survey.work < allowance.work && survey.regions < allowance.regions &&
             !tree.workspace->should_stop();
    }
    bool may_prune() override { return !tree.workspace->should_stop(); }

    /// About the nanoseconds that it takes. Effort counts only the sweeps over the tape. The other
    /// terms are for starting a tree, handling a node, keeping a region, and proving a piece.
    double work() const {
      const Effort& effort = tree.workspace->effort();
      const auto n = static_cast<double>(survey.frame.size());
      const auto count = [](std::size_t k) { return static_cast<double>(k); };
      const double per_node = (tree.strategy().shape_bytes() > 0 ? 500 : 150) * n;
      return 2 * count(effort.work) + 1000 * count(tree.workspace->tape().slots) +
             per_node * count(effort.nodes) + 1500 * count(survey.regions) +
             600 * n * n * count(survey.manifold);
    }
  };

  const Workspace<T>* workspace_;
  const TreeFactory<T>* make_tree_;
  Alarm alarm_;
  double spent_ = 0;
};

}  // namespace boxwood::detail

// The search that DMBC and DMBC+ share.
#pragma once

#include "boxwood/strategy/common/bisection.hpp"
#include "boxwood/strategy/dmbc.hpp"

namespace boxwood::detail {

template <Scalar T>
class DmbcState final : public StrategyState<DmbcNode<T>, T> {
public:
  using Node = DmbcNode<T>;

  DmbcState(const DmbcParts<T>& parts, Workspace<T>& workspace)
      : workspace_(&workspace),
        contractor_(parts.contractor),
        bisection_(parts.splitter, DefinedVariables::last, workspace),
        stops_at_inner_(parts.stops_at_inner) {}

  Node root() override { return {{workspace_->domain()}}; }

  bool prune(Node& node, Regions<T>& /*regions*/) override {
    // The parts of an inner box are inner.
    if (node.assessment.truth() != Truth::everywhere) {
      if (contractor_->contract(node.domain, {.gaps = bisection_.gap_listener()}) == Verdict::empty)
        return false;
      if (!workspace_->discrete().narrow(node.domain)) return false;
      node.assessment = assess(*workspace_, node.domain);
      if (node.assessment.truth() == Truth::nowhere) return false;
    }
    if (node.keeps_overflowing(node.assessment.overflows) || is_settled(node)) return true;
    if (bisection_.find_candidates(node)) bisection_.choose_cut(node);
    return true;
  }

  /// A box is reported when its turn comes, so that the order decides the sequence of results.
  void branch(Node& node, Children<Node>& children, Regions<T>& regions) override {
    if (node.cut) {
      bisection_.split(node, children);
    } else if (node.assessment.truth() == Truth::everywhere) {
      regions.push_back({Kind::inner, node.domain});
    } else {
      regions.push_back({Kind::undecided, node.domain, node.assessment.reason(Reason::boundary)});
    }
  }

  bool refines(const Region<T>& region) const override {
    return region.kind == Kind::undecided || !stops_at_inner_;
  }

private:
  bool is_settled(const Node& node) const {
    return stops_at_inner_ && node.assessment.is_feasible_for_good(*workspace_, node.domain);
  }

  Workspace<T>* workspace_;
  ContractorPointer<T> contractor_;
  Bisection<T> bisection_;
  bool stops_at_inner_;
};

}  // namespace boxwood::detail

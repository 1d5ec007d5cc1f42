// DMBC and DMBC+: dichotomous maintaining bounds by consistency, for any mix of constraints
// (Vu, Silaghi, Sam-Haroud and Faltings, 2006, section 4.2).
//
// Both contract and bisect down to the precision, and report boxes one by one. DMBC+ also stops at
// any box in which all constraints hold everywhere.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/contract/hc4.hpp"
#include "boxwood/search/split/largest_first.hpp"
#include "boxwood/strategy/common/assessment.hpp"
#include "boxwood/strategy/common/bisection.hpp"
#include "boxwood/strategy/common/paving_precision.hpp"

namespace boxwood {
namespace detail {

template <Scalar T, AnyScalarContractor C, AnyScalarSplitter S>
class DmbcState {
public:
  struct Node : BoxNode<T> {
    Assessment assessment{.equations = Truth::unknown};
  };

  DmbcState(const C& contractor, const S& splitter, bool stops_at_inner, Workspace<T>& workspace)
      : workspace_(&workspace),
        contractor_(contractor, workspace),
        bisection_(splitter, DefinedVariables::last, workspace),
        stops_at_inner_(stops_at_inner) {}

  Node root() const { return {{workspace_->domain()}}; }

  bool prune(Node& node, Regions<T>& /*regions*/) {
    // The parts of an inner box are inner.
    if (node.assessment.truth() != Truth::everywhere) {
      if (contractor_.contract(node.domain, {.gaps = bisection_.gap_listener()}) == Verdict::empty)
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
  void branch(Node& node, Children<Node>& children, Regions<T>& regions) {
    if (node.cut) {
      bisection_.split(node, children);
    } else if (node.assessment.truth() == Truth::everywhere) {
      regions.push_back({Kind::inner, node.domain});
    } else {
      regions.push_back({Kind::undecided, node.domain, node.assessment.reason(Reason::boundary)});
    }
  }

  bool refines(const Region<T>& region) const {
    return region.kind == Kind::undecided || !stops_at_inner_;
  }

private:
  bool is_settled(const Node& node) const {
    return stops_at_inner_ && node.assessment.is_feasible_for_good(*workspace_, node.domain);
  }

  Workspace<T>* workspace_;
  StartedContractor<T, C> contractor_;
  Bisection<T, S> bisection_;
  bool stops_at_inner_;
};

template <AnyScalarContractor C, AnyScalarSplitter S, bool StopsAtInner>
struct DmbcPolicy {
  static constexpr std::string_view name = StopsAtInner ? "dmbc+" : "dmbc";

  C contractor;
  S splitter;

  template <Scalar T>
  std::vector<T> default_precisions(Workspace<T>& workspace) const {
    return paving_precisions(workspace, StopsAtInner);
  }

  template <Scalar T>
  DmbcState<T, C, S> start(Workspace<T>& workspace) const {
    return {contractor, splitter, StopsAtInner, workspace};
  }
};

}  // namespace detail

template <detail::AnyScalarContractor C = Hc4, detail::AnyScalarSplitter S = LargestFirst>
struct Dmbc : detail::DmbcPolicy<C, S, false> {
  explicit Dmbc(C with_contractor = {}, S with_splitter = {})
      : detail::DmbcPolicy<C, S, false>{std::move(with_contractor), std::move(with_splitter)} {}
};

template <detail::AnyScalarContractor C = Hc4, detail::AnyScalarSplitter S = LargestFirst>
struct DmbcPlus : detail::DmbcPolicy<C, S, true> {
  explicit DmbcPlus(C with_contractor = {}, S with_splitter = {})
      : detail::DmbcPolicy<C, S, true>{std::move(with_contractor), std::move(with_splitter)} {}
};

}  // namespace boxwood

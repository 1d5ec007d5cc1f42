// The search that UCA5, UCA6 and UCA6+ share (Vu, Silaghi, Sam-Haroud and Faltings, algorithms 7,
// 10 and 13): reduce a box by its running constraints, then split it round a complementary box if
// that pays, and in two if not. A box with few active variables goes to the secondary solver.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "boxwood/strategy/common/bisection.hpp"
#include "boxwood/strategy/uca/box_splitting.hpp"
#include "boxwood/strategy/uca/combination.hpp"
#include "boxwood/tape/occurrences.hpp"

namespace boxwood::detail {

template <Scalar T>
class UcaState final : public StrategyState<UcaNode<T>, T> {
public:
  using Node = UcaNode<T>;

  UcaState(const UcaParts<T>& parts, Workspace<T>& workspace)
      : workspace_(&workspace),
        rules_(parts.rules),
        contractor_(parts.contractor.start(workspace).state),
        negations_(parts.contractor, workspace),
        activity_(workspace),
        bisection_(parts.splitter, DefinedVariables::last, workspace),
        box_splitting_(rules_, workspace),
        pave_(parts.pave),
        repeats_(repeated_variables(workspace.tape())) {}

  Node root() override {
    Node node{{workspace_->domain()}};
    node.running.resize(workspace_->problem().constraints().size());
    std::iota(node.running.begin(), node.running.end(), Index{0});
    for (Index c = 0; rules_.memorise && c < node.running.size(); ++c) {
      node.memory.emplace_back(negations_.variables_of(c).size());
    }
    return node;
  }

  bool prune(Node& node, Regions<T>& /*regions*/) override {
    if (node.running.empty() && discrete().empty()) return true;
    if (!reduce(node.domain, node.running) || !discrete().narrow(node.domain)) return false;
    node.assessment = drop_satisfied(node.domain, node.running);
    if (node.assessment.constraints() == Truth::nowhere) return false;
    if (node.keeps_overflowing(node.assessment.overflows)) return true;
    choose_cut(node);
    return true;
  }

  void branch(Node& node, Children<Node>& children, Regions<T>& regions) override {
    if (node.cut && !discrete().are_fixed(node.domain)) return bisection_.split(node, children);
    activity_.survey(node);
    const bool is_last = !node.cut || (activity_.active().size() <= rules_.d_stop &&
                                       activity_.active_cells() <= most_cells);
    const bool has_core = box_splitting_.find_core(node, activity_, is_last, negations_);
    if (workspace_->should_stop()) {
      postpone(node, children);
    } else if (node.running.empty() || !node.cut) {
      report(node, Box<T>(node.domain), node.running.empty() ? Truth::everywhere : Truth::unknown,
             regions);
    } else if (has_core) {
      box_splitting_.split(node, children);
    } else if (is_last && !is_fat_column()) {
      if (!pave_in_cells(node, regions)) postpone(node, children);
    } else {
      bisection_.split(node, children);
    }
  }

private:
  /// The secondary solver gets no more than this, so that one node stays a short step.
  static constexpr T most_cells = 0x1p12;

  const DiscreteVariables<T>& discrete() const { return workspace_->discrete(); }

  /// Work that was cut short would leave too much undecided, so the box stays pending.
  static void postpone(const Node& node, Children<Node>& children) {
    children.add(node).cut.reset();
  }

  void choose_cut(Node& node) {
    const auto is_running = [this](std::size_t i) { return activity_.is_running(i); };
    const auto is_common = [this](std::size_t i) { return activity_.is_common(i); };
    activity_.count_uses(node);
    if (!bisection_.find_candidates(node, is_running)) return;
    if (rules_.economise) bisection_.prefer(is_common);
    bisection_.choose_cut(node);
  }

  /// Whether a column holds so much undecided volume that halving it is worth two more boxes. The
  /// columns on a surface are many and short, and those along a curve are fewer and longer.
  bool is_fat_column() const {
    if (!rules_.economise || activity_.active().size() != 1) return false;
    return activity_.running_cells() > 2 &&
           (activity_.least_arity() > 2 || activity_.cells() > 1000);
  }

  /// Domain reduction by some constraints. Restricted, it spares the variables that are thin.
  bool reduce(Box<T>& box, const std::vector<Index>& constraints) {
    if (rules_.restricted) before_ = box;
    const Hints<T> hints{.running = &constraints, .gaps = bisection_.gap_listener()};
    if (contractor_->contract(box, hints) == Verdict::empty) return false;
    for (std::size_t i = 0; rules_.restricted && i < box.size(); ++i) {
      if (!is_splittable(before_[i], workspace_->precision(i, before_[i]))) box[i] = before_[i];
    }
    return true;
  }

  Assessment drop_satisfied(const Box<T>& box, std::vector<Index>& constraints) {
    workspace_->evaluator().load(box);
    Assessment assessment{.discrete = discrete().test(box)};
    std::erase_if(constraints,
                  [&](Index c) { return assessment.add(*workspace_, c) == Truth::everywhere; });
    return assessment;
  }

  /// Returns false if it was cut short. The constraints that are not running hold only in the
  /// node's box, so a part that sticks out of that is cut back.
  bool pave_in_cells(const Node& node, Regions<T>& regions) {
    subproblem_.box = node.domain;
    subproblem_.active = activity_.active();
    subproblem_.test = [this, &node](const Box<T>& part) {
      const UpwardRounding<T> rounding;
      if (workspace_->poll()) return Truth::unknown;
      return clip(part) ? test(node, part_) : Truth::nowhere;
    };
    subproblem_.add = [this](const Box<T>& part, Truth truth) {
      const UpwardRounding<T> rounding;
      if (clip(part)) combination_.add(part_, truth);
    };
    combination_.clear();
    pave_(subproblem_);
    restore_upward_rounding<T>();
    if (workspace_->should_stop()) return false;
    combination_.report(subproblem_.active.size(), [&](Box<T>&& box, Truth truth) {
      report(node, std::move(box), truth, regions);
    });
    return true;
  }

  /// Leaves in `part_` what lies in the subproblem's box, and says whether anything does.
  bool clip(const Box<T>& part) {
    if (!subproblem_.box.contains(part_ = part)) part_ &= subproblem_.box;
    return !part_.is_empty();
  }

  /// The inclusion test of Theorem 3.9. Where no variable repeats, evaluation alone is as sharp.
  Truth test(const Node& node, const Box<T>& part) {
    const Assessment assessment = drop_satisfied(part, undecided_ = node.running);
    if (assessment.constraints() != Truth::unknown) return assessment.constraints();
    if (std::all_of(undecided_.begin(), undecided_.end(),
                    [this](Index c) { return repeats_[c].empty(); }))
      return Truth::unknown;
    if (!reduce(trial_ = part, undecided_)) return Truth::nowhere;
    const auto may_fail = [&](Index c) {
      return workspace_->poll() ||
             negations_.narrow(c, negations_.sides_of(c, part), assessment.continuous);
    };
    return std::any_of(undecided_.begin(), undecided_.end(), may_fail) ? Truth::unknown
                                                                       : Truth::everywhere;
  }

  /// Where all constraints hold, a box is inner as far as it is certainly in the domain.
  void report(const Node& node, Box<T>&& box, Truth truth, Regions<T>& regions) {
    const Box<T>& certain = workspace_->certain_domain();
    if (truth != Truth::everywhere || !discrete().are_fixed(box)) {
      regions.push_back(
          {Kind::undecided, std::move(box), node.assessment.reason(Reason::boundary)});
    } else if (!certain.overlaps(box)) {
      regions.push_back({Kind::undecided, std::move(box), Reason::domain_edge});
    } else {
      if (!certain.contains(box)) {
        peel(box, (trial_ = box) &= certain,
             [&](const Box<T>& rest, std::size_t i, const Interval<T>& side) {
               regions.push_back({Kind::undecided, rest, Reason::domain_edge});
               regions.back().box[i] = side;
             });
      }
      regions.push_back({Kind::inner, std::move(box)});
    }
  }

  Workspace<T>* workspace_;
  UcaRules rules_;
  ContractorPointer<T> contractor_;
  Negations<T> negations_;
  Activity<T> activity_;
  Bisection<T> bisection_;
  BoxSplitting<T> box_splitting_;
  Paver<T> pave_;
  Subproblem<T> subproblem_;
  Combination<T> combination_;
  std::vector<std::vector<Index>> repeats_;  // the variables that occur twice, in each constraint
  std::vector<Index> undecided_;
  Box<T> before_;
  Box<T> trial_;
  Box<T> part_;
};

}  // namespace boxwood::detail

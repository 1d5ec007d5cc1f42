// The search behind Roots.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>

#include "boxwood/strategy/common/assessment.hpp"
#include "boxwood/strategy/common/bisection.hpp"
#include "boxwood/strategy/roots/block_order.hpp"
#include "boxwood/strategy/roots/curves.hpp"
#include "boxwood/strategy/roots/findings.hpp"
#include "boxwood/strategy/roots/isolation.hpp"
#include "boxwood/strategy/roots/node.hpp"
#include "boxwood/strategy/roots/noise.hpp"
#include "boxwood/strategy/roots/overtime.hpp"

namespace boxwood::detail {

template <Scalar T>
class RootsState {
public:
  using Node = RootsNode<T>;

  /// It is offered each undecided box, and says whether it has taken that.
  using Claim = std::function<bool(const Box<T>&, Reason)>;

  RootsState(const RootsParts<T>& parts, Workspace<T>& workspace, Claim claims)
      : workspace_(&workspace),
        claims_(std::move(claims)),
        contractor_(parts.contractor),
        // With an equation for each variable, definitions run in long chains, along which
        // contraction loses too much for the few variables at their heads to be split alone.
        bisection_(parts.splitter, DefinedVariables::freely, workspace),
        blocks_(workspace),
        prover_(workspace),
        findings_(workspace),
        curves_(workspace),
        overtime_(workspace) {}

  Node root() { return {{workspace_->domain()}}; }

  bool prune(Node& node, Regions<T>& regions) {
    ++node.depth;
    const auto [verdict, block] = contract(node.domain);
    if (verdict == Verdict::empty) return false;
    const Assessment known = assess(*workspace_, node.domain);
    if (known.truth() == Truth::nowhere) return false;

    const bool splits = !node.keeps_overflowing(known.overflows) &&
                        bisection_.find_candidates(node) && is_resolvable(node, known);
    const bool is_promising = verdict == Verdict::near_root || !splits;
    if (is_proof_due(node, known, is_promising) && settle_by_proof(node.domain, regions))
      return false;
    if (findings_.has_given_up(node.domain)) return false;
    if (is_smooth(known) &&
        (splits ? curves_.is_cell(node.domain) : curves_.passes_through(node.domain))) {
      settle_on_curve(node.domain, regions);
      return false;
    }
    if (splits || (!known.overflows && is_resolvable(node, known) && goes_into_overtime(node)))
      return choose_cut(node, block);
    // A proof that was cut short says nothing, so the box stays pending.
    if (workspace_->should_stop()) return true;
    settle_unproved(node.domain, known, regions);
    return false;
  }

  void branch(Node& node, Children<Node>& children, Regions<T>& /*regions*/) {
    if (node.cut) return bisection_.split(node, children);
    children.add(node);
  }

  void finish(Regions<T>& regions) { findings_.report_clusters(prover_, regions); }
  void for_each_held(const RegionVisitor<T>& visit) const { findings_.for_each_cluster(visit); }

  void absorb(Region<T>&& region, Regions<T>& regions) {
    if (region.kind == Kind::unique)
      return findings_.add_root(region.box, region.box, prover_, regions);
    if (region.reason == Reason::dependent) return settle_on_curve(region.box, regions);
    if (region.kind == Kind::undecided) return add_undecided(region.box, region.reason);
    regions.push_back(std::move(region));
  }

  std::size_t bytes() const {
    constexpr std::size_t bookkeeping = 128;
    return findings_.size() * (2 * box_bytes<T>(workspace_->domain().size()) + bookkeeping);
  }

  /// Only contracts. Returns false if no solution is left.
  bool narrow(Box<T>& box) { return contract(box).first != Verdict::empty; }

  std::size_t roots() const { return findings_.roots(); }

private:
  /// Contracts with the focus on one block after another. Returns the first that stays open.
  std::pair<Verdict, const Block*> contract(Box<T>& box) {
    blocks_.note_roots(findings_.roots());
    const Block* block = blocks_.first_open(box);
    for (;;) {
      const Block* const focus = block;
      const Verdict verdict =
          contractor_->contract(box, {.focus = focus, .gaps = bisection_.gap_listener()});
      if (verdict == Verdict::empty || !workspace_->discrete().narrow(box))
        return {Verdict::empty, block};
      if (focus && !workspace_->should_stop()) block = blocks_.first_open(box, focus);
      if (!block || block == focus) return {verdict, block};
    }
  }

  /// Whether the parts of the box could be told apart.
  bool is_resolvable(const Node& node, const Assessment& known) {
    return !known.vanishes && (known.discrete != Truth::everywhere || known.has_compound ||
                               !is_within_noise(*workspace_, node.domain));
  }

  static bool is_smooth(const Assessment& known) {
    return known.discrete == Truth::everywhere && known.continuous && !known.overflows;
  }

  /// It also finds the candidates for a cut.
  bool goes_into_overtime(Node& node) {
    return !findings_.is_near_a_cluster(node.domain) &&
           bisection_.find_candidates(
               node, [](std::size_t) { return true; }, Overtime<T>::share) &&
           overtime_.allows_split(findings_.roots());
  }

  /// Each attempt puts the next off until the box is sixteen times smaller, unless it is promising.
  static bool is_proof_due(Node& node, const Assessment& known, bool is_promising) {
    T size = 0;
    for (const Interval<T>& side : node.domain) size = std::max(size, relative_width(side));
    if (known.discrete != Truth::everywhere || !(is_promising || size <= node.size_for_proof))
      return false;
    node.size_for_proof = std::min(node.size_for_proof, size / 16);
    return true;
  }

  bool choose_cut(Node& node, const Block* block) {
    if (block) {
      blocks_.note_split(*block, node.domain);
      bisection_.prefer(
          [&](std::size_t i) { return std::ranges::binary_search(block->variables, i); });
    }
    bisection_.choose_cut(node);
    return true;
  }

  /// Whether all solutions of the box are now accounted for.
  bool settle_by_proof(const Box<T>& box, Regions<T>& regions) {
    if (findings_.accounts_for(box)) return true;
    Proof proof = prover_.prove(box);
    if (proof == Proof::failed) return false;
    const Box<T>& root = prover_.enclosure();
    if (proof == Proof::no_root || !root.overlaps(box)) return true;

    Assessment known = assess(*workspace_, root, prover_.imposed());
    if (doubt(proof, known) != Reason::none) {
      proof = prover_.sharpen(proof);
      known = assess(*workspace_, root, prover_.imposed());
    }
    if (proof == Proof::no_root || !root.overlaps(box) || known.truth() == Truth::nowhere)
      return true;
    if (const Reason reason = doubt(proof, known); reason != Reason::none) {
      add_undecided(Box<T>(root) &= box, reason);
    } else {
      findings_.add_root(root, prover_.isolation(), prover_, regions);
    }
    return true;
  }

  /// What keeps the root just enclosed from being a proved solution.
  static Reason doubt(Proof proof, const Assessment& known) {
    if (proof != Proof::exactly_one) return Reason::overdetermined;
    if (!known.in_domain) return Reason::domain_edge;
    const bool holds = std::min(known.inequalities, known.discrete) == Truth::everywhere;
    return holds ? Reason::none : known.reason(Reason::boundary);
  }

  /// Evaluation alone may still show that the box is one solution, or full of them.
  void settle_unproved(const Box<T>& box, const Assessment& known, Regions<T>& regions) {
    if (known.truth() != Truth::everywhere) {
      const Reason reason = known.reason(likely_reason(known));
      if (!claims_(box, reason)) findings_.add_dead_end(box, reason);
      return;
    }
    for (std::size_t i = 0; i < box.size(); ++i) {
      if (!box[i].is_point() && !workspace_->discrete().has(i))
        return regions.push_back({Kind::inner, box});
    }
    if (workspace_->free_variables() > 0) {
      if (!refuter_) refuter_.emplace(*workspace_);
      if (!is_isolated(*workspace_, *refuter_, box)) return add_undecided(box, Reason::singular);
    }
    findings_.add_root(box, box, prover_, regions);
  }

  /// The boxes on a curve are reported one by one, to show it. They are gathered if they lie on a
  /// line, or if an inequality may rule them out, as x < y does the solutions x = y.
  void settle_on_curve(const Box<T>& box, Regions<T>& regions) {
    if (prover_.lacks_equations()) return add_undecided(box, Reason::underdetermined);
    if (workspace_->free_variables() == 1 || !curves_.is_feasible_near(box))
      return add_undecided(box, Reason::dependent);
    if (!claims_(box, Reason::dependent))
      regions.push_back({Kind::undecided, box, Reason::dependent});
  }

  void add_undecided(const Box<T>& box, Reason reason) {
    if (!claims_(box, reason)) findings_.add_undecided(box, reason);
  }

  /// Without unknowns, or without equations to solve for them, nothing can be singular.
  Reason likely_reason(const Assessment& known) const {
    if (known.vanishes) return Reason::overflow;
    const bool is_all_discrete =
        workspace_->free_variables() == 0 && !workspace_->discrete().empty();
    const bool is_between_cases =
        known.has_compound && workspace_->tape().equations.empty() && prover_.imposed().empty();
    if (is_all_discrete || is_between_cases) return Reason::boundary;
    // Where alternatives are open, each may yet impose the equations that are missing.
    return prover_.lacks_equations() && !known.has_compound ? Reason::underdetermined
                                                            : Reason::singular;
  }

  Workspace<T>* workspace_;
  Claim claims_;
  ContractorPointer<T> contractor_;
  Bisection<T> bisection_;
  BlockOrder<T> blocks_;
  RootProver<T> prover_;
  Findings<T> findings_;
  Curves<T> curves_;
  Overtime<T> overtime_;
  std::optional<Refuter<T>> refuter_;
};

}  // namespace boxwood::detail

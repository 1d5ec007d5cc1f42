// The search behind Manifolds.
// A node answers for the solutions that lie in its domain, its box and its half spaces. Every
// parallelepiped in the tree is proved, has its discrete variables fixed, and keeps the equations
// that compound constraints imposed on the box that it came from.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/contract/newton/cases.hpp"
#include "boxwood/contract/newton/half_spaces.hpp"
#include "boxwood/contract/newton/inflation.hpp"
#include "boxwood/contract/newton/parallelepiped_step.hpp"
#include "boxwood/strategy/common/assessment.hpp"
#include "boxwood/strategy/common/bisection.hpp"
#include "boxwood/strategy/manifolds/lone_roots.hpp"
#include "boxwood/strategy/manifolds/slicing.hpp"

namespace boxwood::detail {

template <Scalar T>
class ManifoldsState final : public StrategyState<ManifoldsNode<T>, T> {
public:
  using Node = ManifoldsNode<T>;

  ManifoldsState(const ManifoldsParts<T>& parts, Workspace<T>& workspace)
      : workspace_(&workspace),
        contractor_(parts.contractor),
        bisection_(parts.splitter, DefinedVariables::last, workspace),
        refinement_(parts.refinement),
        cases_(workspace),
        inflation_(for_manifolds, workspace.domain().size()),
        trimmer_(workspace.domain().size()),
        slicer_(parts.piece_splitter, workspace),
        scratch_(workspace.domain()),
        normal_(scratch_.size()) {
    if (!workspace.tape().choices.empty()) lone_roots_.emplace(workspace);
  }

  Node root() override { return {Parallelepiped<T>(workspace_->domain()), {workspace_->domain()}}; }

  std::optional<Node> root_within(const Box<T>& box) override {
    Node node{Parallelepiped<T>(box), {box}};
    if (lone_roots_) lone_roots_->loosen(workspace_->domain(), node.box.domain);
    node.domain.assign(node.box.domain);
    return node;
  }

  bool prune(Node& node, Regions<T>& regions) override {
    return node.domain.is_box() ? prune_box(node, regions) : prune_piece(node);
  }

  /// A region is reported when its turn comes, so that the order decides the sequence of results.
  void branch(Node& node, Children<Node>& children, Regions<T>& regions) override {
    if (node.box.cut) {
      bisection_.split(node, children, &Node::box);
    } else if (node.slices.count > 1) {
      slice(node, children);
    } else if (!node.domain.is_box()) {
      regions.push_back(region(Kind::manifold, node));
      regions.back().is_interior = node.is_interior;
    } else if (node.assessment.truth() == Truth::everywhere) {
      regions.push_back(region(Kind::inner, node));
    } else {
      const bool is_singular =
          cases_.select(node.imposed).applies() &&
          (node.assessment.equations == Truth::unknown || !node.imposed.empty());
      regions.push_back(
          {Kind::undecided, node.box.domain,
           node.assessment.reason(is_singular ? Reason::singular : Reason::boundary)});
    }
  }

  Region<T> abandon(const Node& node) const override { return region(Kind::pending, node); }

  /// A piece is proved afresh, and keeps to the faces that it has. Failing that, its hull serves.
  std::optional<Node> node_of(const Region<T>& region) override {
    Node node = root();
    node.is_cell = false;
    node.box.domain = cut_to_domain(region.box);
    node.domain.assign(node.box.domain);
    if (!workspace_->discrete().are_fixed(region.box)) return node;
    ParallelepipedStep<T>& step = cases_.select(node.box.domain);
    const std::size_t equations = step.unknowns().size();
    if (!region.parallelepiped || region.parallelepiped->crossing() != equations) return node;
    reshaped_ = *region.parallelepiped;
    if (!step.applies() || inflation_.prove(step, reshaped_) != Crossing::proved) return node;
    node.domain = reshaped_;
    node.imposed = cases_.imposed();
    for (std::size_t j = equations; j < scratch_.size(); ++j) {
      for (const T sign : {-1, 1}) add_face(node, j, sign);
    }
    return node;
  }

  std::size_t shape_bytes() const override {
    return sizeof(Parallelepiped<T>) +
           parallelepiped_bytes<T>(lone_roots_ || cases_.step().applies() ? scratch_.size() : 0);
  }

private:
  static Region<T> region(Kind kind, const Node& node) {
    if (node.domain.is_box()) return {kind, node.box.domain};
    return {.kind = kind,
            .box = node.domain.hull(),
            .parallelepiped = std::make_shared<const Parallelepiped<T>>(node.domain)};
  }

  /// A side that lies outside holds no solution, so any part of the domain's may stand for it.
  Box<T> cut_to_domain(Box<T> box) const {
    for (std::size_t i = 0; i < box.size(); ++i) {
      const Interval<T>& side = workspace_->domain()[i];
      box[i] = {std::clamp(box[i].lower(), side.lower(), side.upper()),
                std::clamp(box[i].upper(), side.lower(), side.upper())};
    }
    return box;
  }

  bool prune_box(Node& node, Regions<T>& regions) {
    Box<T>& box = node.box.domain;
    const bool claims_roots = lone_roots_ && node.is_cell;
    if (claims_roots) cell_ = box;
    if (contractor_->contract(box, {.gaps = bisection_.gap_listener()}) == Verdict::empty ||
        !workspace_->discrete().narrow(box))
      return false;
    const bool is_fixed = workspace_->discrete().are_fixed(box);
    if (claims_roots && lone_roots_->settle(cell_, box, regions)) return false;
    cases_.select(box);
    node.imposed = cases_.imposed();
    node.domain.assign(box);
    const Crossing crossing = is_fixed ? reshape(node) : Crossing::unknown;
    if (crossing == Crossing::none) return false;
    if (crossing == Crossing::proved) {
      std::swap(node.domain, reshaped_);
      return tighten(node) && plan(node);
    }

    node.domain.assign(box);
    const Assessment& known = node.assessment = assess(*workspace_, box);
    if (known.truth() == Truth::nowhere) return false;
    if (node.box.keeps_overflowing(known.overflows)) return true;
    const bool is_settled = known.is_feasible_for_good(*workspace_, box);
    if (is_settled || !bisection_.find_candidates(node.box)) return true;
    bisection_.choose_cut(node.box);
    if (claims_roots) {
      lone_roots_->loosen(cell_, box);
      node.domain.assign(box);
    }
    return true;
  }

  /// A slice has its parent's centre and axes, and so its proof. With others it needs its own.
  bool prune_piece(Node& node) {
    cases_.select(node.imposed);
    const Crossing crossing = reshape(node);
    if (crossing == Crossing::none) return false;
    if (crossing == Crossing::proved && takes_new_shape(node)) {
      std::swap(node.domain, reshaped_);
      return plan(node);
    }
    return tighten(node) && plan(node);
  }

  /// Only a few turns may lengthen a piece, so that the cutting ends.
  bool takes_new_shape(Node& node) const {
    constexpr int most_free_turns = 4;
    if (slicer_.keeps_pace(node.domain, reshaped_)) return true;
    return slicer_.has_thinned(node.domain, reshaped_) && ++node.free_turns <= most_free_turns;
  }

  /// Newton steps keep every root, and so the proof. Returns false if no solution is left.
  bool tighten(Node& node) {
    do {
      scratch_ = node.domain.hull();
      if (cases_.step()(node.domain) == NewtonOutcome::empty || !trim(node.domain, node))
        return false;
    } while (has_shrunk(scratch_, node.domain.hull(), 0.75));
    return true;
  }

  /// Looks for a proved piece that holds the node's solutions, and leaves it in `reshaped_`.
  Crossing reshape(Node& node) {
    const NewtonOutcome outcome = cases_.step().reshape(node.domain, reshaped_);
    if (outcome == NewtonOutcome::unusable) return Crossing::unknown;
    if (outcome == NewtonOutcome::empty || !trim(reshaped_, node)) return Crossing::none;
    // Even unproved, the piece does for a box what a Newton step does in a square system.
    if (node.domain.is_box() && (node.box.domain &= reshaped_.hull()).is_empty())
      return Crossing::none;
    const Crossing crossing = inflation_.prove(cases_.step(), reshaped_);
    return crossing == Crossing::proved && !trim(reshaped_, node) ? Crossing::none : crossing;
  }

  bool trim(Parallelepiped<T>& piece, const Node& node) {
    return trimmer_.trim(piece, node.box.domain, node.faces);
  }

  /// A contractor keeps the solutions, but perhaps not the manifold where an inequality fails. So
  /// the piece follows it only along the manifold, which keeps the proof.
  bool contract_piece(Node& node) {
    Parallelepiped<T>& piece = node.domain;
    if (contractor_->contract_piece(reshaped_ = piece) == Verdict::empty) return false;
    if ((node.box.domain &= reshaped_.hull()).is_empty()) return false;
    scratch_ = reshaped_.coordinates();
    reshaped_.set_coordinates(piece.coordinates());
    if (reshaped_ == piece) {  // the centre and the axes are as they were
      for (std::size_t j = 0; j < piece.crossing(); ++j) scratch_[j] = piece.coordinates()[j];
      if ((scratch_ &= piece.coordinates()).is_empty()) return false;
      piece.set_coordinates(scratch_);
    }
    return trim(piece, node);
  }

  /// Applies the inequalities to a proved piece, and decides how to cut it.
  bool plan(Node& node) {
    if (contractor_->takes_pieces() && !contract_piece(node)) return false;
    Truth truth = inequalities_on(node.domain.hull());
    if (truth == Truth::unknown) {
      Box<T>& box = node.box.domain &= node.domain.hull();
      if (box.is_empty() || contractor_->contract(box, {}) == Verdict::empty) return false;
      if (!trim(node.domain, node)) return false;
      truth = inequalities_on(node.domain.hull());
    }
    if (truth == Truth::nowhere) return false;
    node.is_interior = truth == Truth::everywhere &&
                       workspace_->certain_domain().contains(node.domain.hull()) &&
                       workspace_->discrete().are_fixed(node.domain.hull());
    const bool is_done = refinement_ == Refinement::first_proof && node.is_interior;
    node.slices = is_done ? Slices<T>{} : slicer_.choose(node.domain, node.thickness);
    return true;
  }

  /// Of all constraints but the equations, at the points that satisfy those.
  Truth inequalities_on(const Box<T>& box) {
    Truth all = Truth::everywhere;
    workspace_->evaluator().load(box);
    for (Index c = 0; c < workspace_->tape().constraints.size() && all != Truth::nowhere; ++c) {
      if (workspace_->tape().constraints[c].is_equation) continue;
      all = std::min(all, workspace_->evaluator().truth(
                              c, workspace_->evaluator().evaluate(c, cases_.imposed())));
    }
    return all;
  }

  /// Neighbouring slices share a face exactly, and each keeps it as an inequality.
  void slice(Node& node, Children<Node>& children) {
    const auto [j, count, cut] = node.slices;
    cases_.select(node.imposed);
    trimmer_.drop_satisfied(node.domain, node.faces);
    scratch_ = node.domain.coordinates();
    const T first = scratch_[j].lower();
    const T last = scratch_[j].upper();
    const T stride = last / static_cast<T>(count) - first / static_cast<T>(count);
    T from = first;
    for (std::size_t k = 1; k <= count; ++k) {
      const T to = k == count ? last : (cut ? cut->below : std::clamp(from + stride, from, last));
      scratch_[j] = {std::exchange(from, cut ? cut->above : to), to};
      Node& child = children.add(node);
      child.domain.set_coordinates(scratch_);
      if (k > 1) add_face(child, j, -1);
      if (k < count) add_face(child, j, 1);
    }
  }

  void add_face(Node& node, std::size_t coordinate, T sign) {
    for (std::size_t i = 0; i < normal_.size(); ++i) {
      normal_[i] = sign * cases_.step().frame().normal(node.domain, i, coordinate);
    }
    trimmer_.add_face(node.domain, normal_, node.faces);
  }

  Workspace<T>* workspace_;
  ContractorPointer<T> contractor_;
  Bisection<T> bisection_;
  Refinement refinement_;
  Cases<T, ParallelepipedStep<T>> cases_;
  std::optional<LoneRoots<T>> lone_roots_;  // if a compound constraint can impose equations
  Inflation<T> inflation_;
  Trimmer<T> trimmer_;
  Slicer<T> slicer_;
  Parallelepiped<T> reshaped_;
  Box<T> scratch_;
  Box<T> cell_;  // the box at hand, before contraction
  std::vector<T> normal_;
};

}  // namespace boxwood::detail

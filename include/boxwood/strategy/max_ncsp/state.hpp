// The search that SplitEval and MaxNcsp share (Christie, Normand and Truchet, algorithms 3 and 4).
//
// A part of the domain is dropped only if none of its points can reach the lower bound. So the
// regions hold every point that reaches the final one, and with it every optimal point.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <vector>

#include "boxwood/contract/consistency/relaxed_intersection.hpp"
#include "boxwood/contract/inner_extension.hpp"
#include "boxwood/domain/slabs.hpp"
#include "boxwood/strategy/common/bisection.hpp"
#include "boxwood/strategy/max_ncsp/node.hpp"
#include "boxwood/strategy/max_ncsp/scoreboard.hpp"

namespace boxwood::detail {

template <Scalar T>
class MaxNcspState final : public StrategyState<MaxNcspNode<T>, T> {
public:
  using Node = MaxNcspNode<T>;

  MaxNcspState(const MaxNcspParts<T>& parts, Workspace<T>& workspace)
      : workspace_(&workspace),
        is_bounding_(parts.settings.has_value()),
        settings_(parts.settings.value_or(MaxNcspSettings{})),
        choose_(parts.choose),
        bisection_(parts.splitter, DefinedVariables::freely, workspace),
        relaxation_(workspace),
        extension_(workspace),
        board_(workspace) {
    this->concludes_nodes = true;
    for (const Constraint& constraint : workspace.problem().constraints()) {
      if (const auto i = variable_made_whole(constraint)) better_whole_.push_back(*i);
    }
  }

  Node root() override {
    Node node;
    node.domain = workspace_->domain();
    node.known = Characterisation(workspace_->problem());
    return node;
  }

  bool prune(Node& node, Regions<T>& /*regions*/) override {
    const bool is_open = discrete().narrow(node.domain) &&
                         node.known.update(*workspace_, node.domain) &&
                         (!is_bounding_ || contract(node));
    if (is_open) choose_cut(node);
    return is_open;
  }

  void branch(Node& node, Children<Node>& children, Regions<T>& /*regions*/) override {
    if (!is_bounding_ || node.merit() >= board_.lower()) {
      const bool has_core = is_bounding_ && try_point(node);
      if (!node.cut || (node.cut_is_below_precision && !may_raise_bound(node))) {
        board_.finish(node.domain, node.known);
      } else if (has_core) {
        split_around_point(node, children);
      } else {
        bisection_.split(node, children);
      }
    }
  }

  void finish(Regions<T>& regions) override {
    const Box<T>& domain = workspace_->certain_domain();
    board_.report(regions, [&](Region<T>& witness) {
      extension_.extend(witness.satisfies, witness.box, domain);
    });
  }

  void conclude(Result<T>& result) override { result.satisfied = board_.bounds(); }
  void conclude_node(Result<T>& result, const Node& node) override {
    result.satisfied->upper = std::max(result.satisfied->upper, node.merit());
  }
  std::size_t bytes() const override { return board_.bytes(); }

  void for_each_held(const RegionVisitor<T>& visit) const override { board_.for_each(visit); }
  std::optional<Region<T>> incumbent() override { return board_.incumbent(); }
  bool refines(const Region<T>& region) const override { return !region.is_redundant; }

  void absorb(Region<T>&& region, Regions<T>& /*regions*/) override {
    const Node node = *node_of(region);
    if (!region.is_redundant) board_.finish(node.domain, node.known);
  }

  /// It is evaluated at once, so that the bounds are as good as they were.
  std::optional<Node> node_of(const Region<T>& region) override {
    Node node = root();
    node.domain = region.box;
    if (region.kind == Kind::inner) node.known.assume(workspace_->problem(), region.satisfies);
    if (node.known.update(*workspace_, node.domain)) {
      board_.offer(node.domain, node.known);
    } else {
      node.known = root().known;
    }
    return node;
  }

private:
  /// The relaxed intersection pays only with this many possible constraints for each one to spare.
  static constexpr Weight possible_per_spare = 8;
  /// How far below the precision the gap is pursued, and with how many splits at least.
  static constexpr T finest = 0x1p-20;
  static constexpr std::size_t least_budget = 10'000;

  const DiscreteVariables<T>& discrete() const { return workspace_->discrete(); }

  /// Returns false if the node cannot reach the lower bound.
  bool contract(Node& node) {
    if (node.merit() < board_.lower()) return false;
    const Weight spare = node.merit() - board_.lower();
    const auto& possible = node.known.possible();
    const bool pays = spare == 0 || node.known.has_open_requirement() ||
                      (settings_.relax && spare <= possible.size() / possible_per_spare);
    if (possible.empty() || !pays) return true;
    point_ = node.domain;
    if (!relaxation_.narrow(node.domain, possible, spare) || !discrete().narrow(node.domain))
      return false;
    return node.domain == point_ ||
           (node.known.update(*workspace_, node.domain) && node.merit() >= board_.lower());
  }

  void choose_cut(Node& node) {
    ++nodes_;
    node.cut_is_below_precision = false;
    const auto& evaluator = workspace_->evaluator();
    // Beyond an uncertain bound nothing is inner, so the split goes on across that bound.
    const Box<T>& certain = workspace_->certain_domain();
    matters_.assign(node.domain.size(), false);
    for (const Index c : node.known.possible()) {
      for (const Index i : evaluator.variables_of(c)) matters_[i] = true;
    }
    const auto matters = [&](std::size_t i) {
      return matters_[i] ||
             (certain[i].overlaps(node.domain[i]) && !certain[i].contains(node.domain[i]));
    };
    if (bisection_.find_candidates(node, matters)) return bisection_.choose_cut(node, false);
    if (settings_.close_gap && bisection_.find_candidates(node, matters, finest)) {
      bisection_.choose_cut(node, false);
      node.cut_is_below_precision = true;
    }
  }

  /// Constraints that touch without crossing leave a gap that no splitting closes, hence the
  /// budget.
  bool may_raise_bound(const Node& node) {
    if (board_.record() && node.known.provable() <= board_.lower()) return false;
    return ++fine_splits_ <= least_budget + nodes_ / 4;
  }

  /// Moves a point to values of the discrete variables. An optional n = floor(n) holds only at
  /// whole numbers, which no chooser would hit, so n goes to the nearest if the node has it.
  void fix(Box<T>& point, const Node& node) const {
    for (const std::size_t i : better_whole_) {
      const T whole = std::round(point[i].lower()) + 0;
      if (node.domain[i].contains(whole)) point[i] = whole;
    }
    discrete().fix(point, node.domain);
  }

  /// Offers the chosen point to the scoreboard. Returns true if the node is to be split round the
  /// point's extension, which is then in `point_`.
  bool try_point(const Node& node) {
    const bool may_beat = !board_.record() || node.known.provable() > board_.lower();
    if (node.known.possible().empty()) board_.offer(node.domain, node.known);
    if (node.known.possible().empty() || !(may_beat || settings_.extend)) return false;

    point_ = node.domain;
    for (Interval<T>& side : point_) side = split_point(side);
    const Score<T> score = [this, &node](const Box<T>& point) -> std::optional<Weight> {
      const UpwardRounding<T> rounding;
      if (point.is_empty() || !node.domain.contains(point)) return std::nullopt;
      fix(rest_ = point, node);
      return (at_point_ = node.known).update(*workspace_, rest_) ? at_point_.lower() : std::nullopt;
    };
    choose_(node.domain, score, point_);
    restore_upward_rounding<T>();
    if (!node.domain.contains(point_) || point_.is_empty())
      throw std::logic_error("a point chooser left its box");
    fix(point_, node);
    const std::optional<Weight> reached = score(point_);
    if (reached) board_.offer(point_, at_point_);
    return settings_.extend && reached && reached == board_.record() && extend_point(node);
  }

  /// The extension is worth its slabs only if it is at least as wide as the precision. Slabs
  /// share faces, so they cannot part the values of a discrete variable.
  bool extend_point(const Node& node) {
    if (!discrete().are_fixed(node.domain)) return false;
    gained_.clear();
    for (const Index c : node.known.possible()) {
      if (at_point_.is_certain(c)) gained_.push_back(c);
    }
    if (!extension_.extend(gained_, point_, node.domain) || point_ == node.domain) return false;
    for (std::size_t i = 0; i < point_.size(); ++i) {
      if (point_[i] != node.domain[i] && point_[i].width() < workspace_->precision(i)) return false;
    }
    return true;
  }

  void split_around_point(Node& node, Children<Node>& children) {
    node.cut.reset();
    Box<T>& rest = rest_ = node.domain;
    peel(rest, point_, [&](const Box<T>& from, std::size_t i, const Interval<T>& side) {
      (children.add(node).domain = from)[i] = side;
    });
    children.add(node).domain = rest;
  }

  Workspace<T>* workspace_;
  bool is_bounding_;  // false in SplitEval
  MaxNcspSettings settings_;
  decltype(MaxNcspParts<T>::choose) choose_;
  Bisection<T> bisection_;
  RelaxedIntersection<T> relaxation_;
  InnerExtension<T> extension_;
  Scoreboard<T> board_;
  std::vector<std::size_t> better_whole_;  // the variables n of constraints n = floor(n)
  std::size_t nodes_ = 0;
  std::size_t fine_splits_ = 0;

  Box<T> point_;
  Box<T> rest_;
  Characterisation at_point_;
  std::vector<std::size_t> gained_;  // the constraints that hold at the point, but not on its box
  std::vector<bool> matters_;
};

}  // namespace boxwood::detail

// Outward: the layer over the search for roots that deals with unbounded and huge domains.
//
// It cuts the domain into a moderate cube and the cones beyond that. Of each cone it first tries to
// refute all at once, in a chart. Where that fails it cuts off a shell, which is searched like any
// box, and tries again farther out. What takes too long out there ends in the remainder.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/strategy/far/far_field.hpp"
#include "boxwood/strategy/far/lemmas.hpp"
#include "boxwood/strategy/far/remainder.hpp"
#include "boxwood/strategy/roots/state.hpp"

namespace boxwood::detail {

template <Scalar T>
class Outward final : public StrategyState<RootsNode<T>, T> {
  using Node = RootsNode<T>;
  using Step = typename FarPart<T>::Step;

public:
  Outward(const RootsParts<T>& parts, Workspace<T>& workspace)
      : Outward(parts, workspace, extent_of_roots(workspace)) {}

  Node root() override {
    Node node = inner_.root();
    node.far.step = Step::into_cones;
    return node;
  }

  bool prune(Node& node, Regions<T>& regions) override {
    if (huge_.empty()) {
      node.far.step = Step::bisect;
      return inner_.prune(node, regions);
    }
    if (std::exchange(has_resumed_cones_, false)) lemmas_.make_short_try();
    const auto place = remainder_.place_of(node.domain);
    const std::size_t start = workspace_->effort().work;
    const bool is_remote = remoteness_of(node.domain) > 0;
    const std::size_t roots = inner_.roots();
    const bool is_open = prune_in_place(node, regions);
    const std::size_t work = workspace_->effort().work - start + work_of_a_node;
    remainder_.charge(place, work, inner_.roots() - roots);
    if (is_remote) lemmas_.earn(work, node.far.cone || !workspace_->domain().is_bounded());
    if (!is_open) return false;
    if (is_hopeless(node)) {
      remainder_.add(node.domain);
      return false;
    }
    node.remoteness = remoteness_of(node.domain);
    return true;
  }

  void branch(Node& node, Children<Node>& children, Regions<T>& regions) override {
    switch (node.far.step) {
      case Step::bisect: return inner_.branch(node, children, regions);
      case Step::into_cones: return cut_into_cones(node, children);
      case Step::off_a_shell: return cut_off_a_shell(node, children);
      case Step::in_chart: children.add(node);
    }
  }

  Region<T> abandon(const Node& node) const override {
    Region<T> region{Kind::pending, node.domain};
    if (node.far.cone) region.leading = node.far.cone->axis;
    return region;
  }

  /// A part of a box has no huge side that the box had not, so its cone can only be wider.
  std::optional<Node> node_of(const Region<T>& region) override {
    Node node = root();
    const Box<T> whole = node.domain;
    if ((node.domain &= region.box).is_empty()) return std::nullopt;
    const std::size_t axis = region.leading.value_or(whole.size());
    if (axis < whole.size() && node.domain[axis].mignitude() >= 1) {
      has_resumed_cones_ = true;
      std::vector<Index> members = huge_variables(*workspace_, node.domain);
      const auto place = std::ranges::lower_bound(members, axis);
      if (place == members.end() || *place != axis) members.insert(place, static_cast<Index>(axis));
      node.far = {std::make_shared<const Cone>(Cone{static_cast<Index>(axis), std::move(members)})};
    }
    return node;
  }

  void finish(Regions<T>& regions) override {
    Regions<T> clusters;
    inner_.finish(clusters);
    remainder_.absorb_fringe(clusters);
    for (Region<T>& cluster : clusters) regions.push_back(std::move(cluster));
    if (!remainder_.empty()) lemmas_.make_short_try();
    remainder_.for_each([&](Region<T> rest) {
      if (lemmas_.narrow(rest.box)) regions.push_back(std::move(rest));
    });
    remainder_.clear();
  }

  void for_each_held(const RegionVisitor<T>& visit) const override {
    inner_.for_each_held(visit);
    remainder_.for_each(visit);
  }

  void absorb(Region<T>&& region, Regions<T>& regions) override {
    if (region.kind == Kind::unique) remainder_.charge(remainder_.place_of(region.box), 0, 1);
    inner_.absorb(std::move(region), regions);
  }
  std::size_t bytes() const override { return inner_.bytes(); }

private:
  Outward(const RootsParts<T>& parts, Workspace<T>& workspace, const Box<T>& extent)
      : workspace_(&workspace),
        huge_(huge_variables(workspace, extent)),
        remainder_(workspace, extent),
        field_(workspace),
        lemmas_(workspace),
        inner_(parts, workspace, [this](const Box<T>& box, Reason reason) {
          return remainder_.claims(box, reason);
        }) {}

  /// A variable that is large but narrow, as y is in y = 1e9 + cos x, must not count as far out.
  static Box<T> extent_of_roots(Workspace<T>& workspace) {
    Box<T> box = workspace.domain();
    if (huge_variables(workspace, box).empty()) return box;
    return Hc4State<T>({}, workspace).contract(box, {}) == Verdict::empty ? workspace.domain()
                                                                          : box;
  }

  static constexpr std::size_t work_of_a_node = 500;        // that no sweep counts
  static constexpr std::size_t work_of_a_step = 1'000'000;  // in a chart
  /// With more, the cones are too many to pay.
  static constexpr std::size_t most_members = 32;

  /// A box that reaches far out is only contracted, since any test at its far end would overflow.
  bool prune_in_place(Node& node, Regions<T>& regions) {
    FarPart<T>& far = node.far;
    if (!lemmas_.narrow(node.domain) || (far.cone && !far.cone->narrow(node.domain))) return false;
    if (far.step == Step::into_cones || is_slab(node)) {
      if (has_cones(node) && !inner_.narrow(node.domain)) return false;
      if (is_slab(node)) return try_chart(node);
      if (!far.cone && has_cones(node)) return true;
    }
    far.step = Step::bisect;
    far.chart.clear();
    return inner_.prune(node, regions);
  }

  /// Within less vast bounds, bisection is often the quicker way.
  bool has_cones(const Node& node) const {
    if (node.far.cone) return true;
    const std::vector<Index> members = huge_variables(*workspace_, node.domain);
    const auto is_vast = [&](Index i) { return node.domain[i].magnitude() > 0x1p40; };
    return members.size() <= most_members && std::ranges::any_of(members, is_vast);
  }

  /// Whether it is a part of a cone that is deeper than a shell.
  static bool is_slab(const Node& node) {
    if (!node.far.cone) return false;
    const Interval<T>& side = node.domain[node.far.cone->axis];
    return !side.is_bounded() || side.magnitude() > next_radius(side.mignitude());
  }

  /// No shell can end beyond the floating-point numbers.
  bool is_hopeless(const Node& node) const {
    if (node.far.step == Step::off_a_shell &&
        next_radius(node.domain[node.far.cone->axis].mignitude()) >= largest<T>)
      return true;
    return remainder_.is_hopeless(remainder_.place_of(node.domain));
  }

  /// Near a whole set of solutions at infinity, a chart can go on for long without getting stuck.
  /// So a shell is also due once the chart has taken long beside the rest of the search.
  bool try_chart(Node& node) {
    FarPart<T>& far = node.far;
    const std::size_t start = workspace_->effort().work;
    const Refutation outcome = field_.refute(*far.cone, node.domain, far.chart, work_of_a_step);
    far.chart_work += workspace_->effort().work - start;
    chart_work_ += workspace_->effort().work - start;
    const bool is_slow =
        far.chart_work > 4 * work_of_a_step + (start - std::min(start, chart_work_)) / 2;
    far.step = outcome == Refutation::stuck || is_slow ? Step::off_a_shell : Step::in_chart;
    if (far.step == Step::off_a_shell) far.chart_work = 0;
    return outcome != Refutation::done;
  }

  void cut_into_cones(const Node& node, Children<Node>& children) const {
    const std::vector<Index> members = huge_variables(*workspace_, node.domain);
    Box<T> cube = node.domain;
    for (const Index i : members)
      cube[i] = intersect(cube[i], Interval<T>(-moderate_radius, moderate_radius));
    if (!cube.is_empty()) children.add(node) = {{std::move(cube)}};
    for (const Index axis : members) {
      const auto cone = std::make_shared<const Cone>(Cone{axis, members});
      for (Box<T>& slab : slabs_along(axis, node.domain)) {
        (children.add(node) = {{std::move(slab)}}).far.cone = cone;
      }
    }
  }

  static void cut_off_a_shell(const Node& node, Children<Node>& children) {
    const Cone& cone = *node.far.cone;
    const T radius = next_radius(node.domain[cone.axis].mignitude());
    Node& shell = children.add(node);
    cone.cut(shell.domain, T{0}, radius);
    shell.far.chart.clear();
    cone.cut(children.add(node).domain, radius, infinity<T>);
  }

  /// How many shells lie between the box and the moderate cube, about.
  int remoteness_of(const Box<T>& box) const {
    T distance = 1;
    for (const Index i : huge_) distance = std::max(distance, box[i].mignitude());
    return std::ilogb(distance) / 4;
  }

  Workspace<T>* workspace_;
  std::vector<Index> huge_;  // after HC4
  Remainder<T> remainder_;
  FarField<T> field_;
  Lemmas<T> lemmas_;
  RootsState<T> inner_;
  std::size_t chart_work_ = 0;
  bool has_resumed_cones_ = false;
};

}  // namespace boxwood::detail

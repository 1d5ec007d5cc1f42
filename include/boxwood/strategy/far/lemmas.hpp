// Lemmas: bounds on all roots at once, which are worked on beside a search that takes long.
//
// They get a share of the work that the search spends beyond the moderate cube, so a short search
// pays nothing. Once there is a bound, it cuts every box. It needs upward rounding.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "boxwood/algebra/root_bound.hpp"
#include "boxwood/strategy/far/radius.hpp"

namespace boxwood::detail {

template <Scalar T>
class Lemmas {
public:
  explicit Lemmas(Workspace<T>& workspace)
      : workspace_(&workspace), algebra_(workspace.problem()) {}

  /// Takes note of work beyond the cube. A box in a cone has tried a chart already. A search in
  /// none will end anyway, and spares less.
  void earn(std::size_t work, bool is_in_cone) {
    algebra_credit_ += is_in_cone ? 2 * work : work / 8;
    chart_credit_ += is_in_cone ? 0 : work / 4;
    if (algebra_credit_ >= step) do_algebra(std::exchange(algebra_credit_, 0));
    if (chart_credit_ >= step) do_charts();
  }

  /// For a search that would end with a remainder, or whose earlier runs may have earned it.
  void make_short_try() {
    do_algebra(8 * step);
    chart_credit_ = 4 * step;
    if (workspace_->domain().is_bounded()) do_charts();
  }

  /// Returns false if the box holds no solution.
  bool narrow(Box<T>& box) const { return !bound_ || !(box &= *bound_).is_empty(); }

private:
  static constexpr std::size_t step = 5'000'000;

  Box<T>& bound() { return bound_ ? *bound_ : bound_.emplace(workspace_->domain()); }

  void do_algebra(std::size_t work) {
    if (algebra_.is_over()) return;
    for (; work >= step && !algebra_.is_over() && !workspace_->should_stop(); work -= step)
      algebra_.advance(step);
    for (std::size_t i = 0; algebra_.box() && i < bound().size(); ++i)
      bound()[i] = intersect(bound()[i], Interval<T>((*algebra_.box())[i]));
  }

  /// Its work is not the search's, whose contractors go by the work of a node.
  void do_charts() {
    if (!charts_) charts_.emplace(*workspace_, workspace_->domain());
    std::size_t& work = workspace_->effort().work;
    const std::size_t before = work;
    while (work - before < chart_credit_ && !charts_->is_over() && !workspace_->should_stop())
      charts_->step(chart_credit_);
    work = before;
    chart_credit_ = 0;
    const std::optional<T> radius = charts_->radius();
    if (!radius) return;
    for (const Index i : charts_->variables())
      bound()[i] = intersect(bound()[i], Interval<T>(-*radius, *radius));
  }

  Workspace<T>* workspace_;
  RootBound algebra_;
  std::optional<RadiusProof<T>> charts_;
  std::optional<Box<T>> bound_;
  std::size_t algebra_credit_ = 0;
  std::size_t chart_credit_ = 0;
};

}  // namespace boxwood::detail

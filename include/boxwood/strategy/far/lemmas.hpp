// Lemmas: what algebra can prove of all roots at once, beside a search that takes long.
//
// It gets a share of the work that the search spends beyond the moderate cube, so a short search
// pays nothing. Once it has a bound, that cuts every box.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "boxwood/algebra/root_bound.hpp"
#include "boxwood/tape/workspace.hpp"

namespace boxwood::detail {

template <Scalar T>
class Lemmas {
public:
  explicit Lemmas(Workspace<T>& workspace)
      : workspace_(&workspace), bounder_(workspace.problem()) {}

  /// Takes note of work beyond the cube. A search within bounds will end anyway, and gives less.
  void earn(std::size_t work) {
    credit_ += workspace_->domain().is_bounded() ? work / 8 : 2 * work;
    if (credit_ >= step) spend(std::exchange(credit_, 0));
  }

  /// For a search that would end with a remainder.
  void make_last_try() { spend(8 * step); }

  /// Returns false if the box holds no solution.
  bool narrow(Box<T>& box) const { return !bound_ || !(box &= *bound_).is_empty(); }

private:
  static constexpr std::size_t step = 5'000'000;

  void spend(std::size_t work) {
    for (; work >= step && !bounder_.is_over() && !workspace_->should_stop(); work -= step)
      bounder_.advance(step);
    if (bound_ || !bounder_.box()) return;
    bound_ = workspace_->domain();
    for (std::size_t i = 0; i < bound_->size(); ++i)
      (*bound_)[i] = Interval<T>((*bounder_.box())[i]);
  }

  Workspace<T>* workspace_;
  RootBound bounder_;
  std::optional<Box<T>> bound_;
  std::size_t credit_ = 0;
};

}  // namespace boxwood::detail

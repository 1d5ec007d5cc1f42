// The run state of Homotopy.
#pragma once

#include <cstddef>
#include <vector>

#include "boxwood/contract/common/narrowing.hpp"
#include "boxwood/contract/homotopy.hpp"
#include "boxwood/contract/homotopy/all_roots.hpp"

namespace boxwood::detail {

template <Scalar T>
class HomotopyState final : public ContractorState<T> {
public:
  HomotopyState(const Homotopy& settings, Workspace<T>& workspace)
      : workspace_(&workspace), is_adaptive_(settings.adaptive), finder_(workspace.tape()) {}

  Verdict contract(Box<T>& box, const Hints<T>& /*hints*/) override {
    if (!finder_.is_over() && is_due()) find_roots();
    if (!finder_.boxes()) return Verdict::unknown;
    const UpwardRounding<T> rounding;
    std::size_t count = 0;
    for (const Box<T>& root : roots_) {
      if (!root.overlaps(box)) continue;
      if (count++ == 0) hull_ = root;
      hull_ |= root;
    }
    if (count == 0) return Verdict::empty;
    box &= hull_;
    return count == 1 ? Verdict::near_root : Verdict::unknown;
  }

private:
  static constexpr std::size_t step = 1'000'000;
  /// The first steps only show whether it can succeed, and at what cost.
  static constexpr std::size_t work_before_start = 10 * step;

  bool is_due() const {
    return !is_adaptive_ ||
           workspace_->effort().work >= work_before_start + spent_ + finder_.work_left() / 2;
  }

  void find_roots() {
    const UpwardRounding<double> rounding;
    for (; !finder_.is_over() && is_due() && !workspace_->should_stop(); spent_ += step)
      finder_.advance(step);
    if (!finder_.boxes()) return;
    for (const Box<double>& root : *finder_.boxes()) {
      Box<T>& own = roots_.emplace_back(root.size());
      for (std::size_t i = 0; i < root.size(); ++i) own[i] = Interval<T>(root[i]);
    }
  }

  Workspace<T>* workspace_;
  bool is_adaptive_;
  AllRoots finder_;
  std::size_t spent_ = 0;
  std::vector<Box<T>> roots_;
  Box<T> hull_;
};

}  // namespace boxwood::detail

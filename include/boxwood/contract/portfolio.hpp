// Portfolio: HC4, and then Newton's method, shaving and the linear relaxation, each as far as it
// pays on the problem at hand. Another round follows while the last two gain much.
#pragma once

#include "boxwood/contract/hansen_sengupta.hpp"
#include "boxwood/contract/hc4.hpp"
#include "boxwood/contract/linear_relaxation.hpp"
#include "boxwood/contract/shaving.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
struct PortfolioState : BuiltIn {
  const Workspace<T>* workspace;
  Hc4State<T> hc4;
  HansenSenguptaState<T> newton;
  ShavingState<T> shaving;
  LinearRelaxationState<T> linear;
  Box<T> before = workspace->domain();

  Verdict contract(Box<T>& box, const Hints<T>& hints = {}) {
    for (;;) {
      Verdict verdict = hc4.contract(box, hints);
      if (verdict == Verdict::unknown) verdict = newton.contract(box);
      double bits = 0;
      const auto run = [&](auto& part, double weight) {
        if (verdict != Verdict::unknown) return;
        before = box;
        verdict = part.contract(box, hints);
        bits += weight * bits_gained(before, box, *workspace);
      };
      // Shaving leaves little for a second round of itself, while a smaller box has a much sharper
      // relaxation.
      run(shaving, 0.125);
      run(linear, 1);
      if (verdict != Verdict::unknown || !(bits >= 2) || workspace->should_stop()) return verdict;
    }
  }
};

}  // namespace detail

struct Portfolio {
  Hc4 hc4{};
  HansenSengupta newton{.adaptive = true};
  Shaving shaving{};
  LinearRelaxation linear{};

  template <Scalar T>
  detail::PortfolioState<T> start(Workspace<T>& workspace) const {
    return {{},
            &workspace,
            hc4.start(workspace),
            newton.start(workspace),
            shaving.start(workspace),
            linear.start(workspace)};
  }

  friend bool reads_workspace(const Portfolio& /*contractor*/) { return true; }
};

}  // namespace boxwood

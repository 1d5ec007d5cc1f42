// Portfolio: HC4, and then Newton's method, shaving and the linear relaxation, each as far as it
// pays on the problem at hand. Another round follows while the last two gain much. A long search of
// a polynomial system tries the homotopy too.
#pragma once

#include <optional>

#include "boxwood/contract/hansen_sengupta.hpp"
#include "boxwood/contract/hc4.hpp"
#include "boxwood/contract/homotopy.hpp"
#include "boxwood/contract/linear_relaxation.hpp"
#include "boxwood/contract/shaving.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class PortfolioState;

}  // namespace detail

struct Portfolio {
  Hc4 hc4{};
  HansenSengupta newton{.adaptive = true};
  Shaving shaving{};
  LinearRelaxation linear{};
  std::optional<Homotopy> homotopy = Homotopy{};

  template <Scalar T>
  detail::StartedContractor<T> start(Workspace<T>& workspace) const {
    return detail::start_own<detail::PortfolioState>(*this, workspace);
  }

  friend bool reads_workspace(const Portfolio& /*contractor*/) { return true; }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/common/portfolio_state.hpp"
#endif

// What the library's strategies share with the code that starts them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "boxwood/contract/contractor.hpp"
#include "boxwood/search/core/plan.hpp"
#include "boxwood/search/core/states.hpp"
#include "boxwood/search/split/splitter.hpp"

namespace boxwood::detail {

template <Scalar T>
struct BoxNode {
  Box<T> domain;
  std::optional<Cut<T>> cut{};  ///< chosen while the node is pruned; none if it is not to be split
  std::size_t next = 0;         ///< the variable after the one that was split last
  float fineness = 1;  ///< defining variables are split down to this share of their precision
  int overflows = 0;   ///< how often this box and its ancestors were seen to overflow

  /// Takes note of whether the box overflows, and says whether to stop splitting it. Such boxes may
  /// never be refuted, and are far too many to try, so the other constraints get only a few splits.
  bool keeps_overflowing(bool overflows_now) {
    constexpr int most_overflows = 10;
    return overflows_now && ++overflows > most_overflows;
  }
};

template <class State, SearchNode Node, class Parts, Scalar T>
std::shared_ptr<StrategyState<Node, T>> start_own_strategy(const Parts& parts,
                                                           Workspace<T>& workspace) {
  return make_state<StrategyState<Node, T>, State>(parts, workspace);
}

/// What the solutions should look like, which decides how finely a first run covers them.
enum class Cover : std::uint8_t {
  all,        ///< the solutions of all constraints
  boundary,   ///< the same, but a region without equations is paved along its boundary only
  manifolds,  ///< the same, and curves and surfaces are proved
  scores,     ///< the boundaries between the scores of Max-NCSP
};

template <class T>
BOXWOOD_API std::vector<T> paving_precisions(Workspace<T>& workspace, Cover cover);

template <class T>
BOXWOOD_API Plan<T> plan_cover(Workspace<T>& workspace, const Planning<T>& planning, Cover cover);

}  // namespace boxwood::detail

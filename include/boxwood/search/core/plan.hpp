// Plan: what a strategy decides before a fresh search, with the help of pilot searches.
#pragma once

#include <concepts>
#include <vector>

#include "boxwood/search/core/any_tree.hpp"

namespace boxwood::detail {

/// What a strategy gets to make its plan with, beside the workspace.
template <Scalar T>
struct Planning {
  TreeFactory<T> make_pilot_tree;  ///< of the same strategy, depth first
  Box<T> box;                      ///< a part of the domain that holds every solution
  std::vector<bool> is_given;      ///< for each variable, whether the user has set its precision
};

/// The window and the regions outside it hold every solution between them.
template <Scalar T>
struct Plan {
  Box<T> window;                ///< the part of the domain to search
  std::vector<T> precisions{};  ///< the absolute ones
  Regions<T> outside{};
};

template <class S, class T>
concept PlanningStrategy =
    requires(const S& strategy, Workspace<T>& workspace, const Planning<T>& planning) {
      { strategy.plan(workspace, planning) } -> std::same_as<Plan<T>>;
    };

}  // namespace boxwood::detail

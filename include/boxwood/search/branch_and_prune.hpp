// BranchAndPrune: the one search. A strategy says what to do with a node, an order which node comes
// next; limits, progress, interruption, threads and resuming are handled here for all of them.
//
// The regions that a search hands out hold every solution between them, however it ends. Callbacks
// run on the caller's thread. Its rounding mode is in force in them, between calls and after an
// exception.
#pragma once

#include <concepts>
#include <memory>
#include <string>
#include <utility>

#include "boxwood/search/core/driver.hpp"
#include "boxwood/search/core/tree.hpp"
#include "boxwood/search/order/dfs.hpp"

namespace boxwood {

/// Names the scalar of a search, as its last argument: `with<long double>`.
template <Scalar T>
struct With {};

template <Scalar T>
inline constexpr With<T> with{};

/// It has `next`, `run`, `stop` and the rest from its base. The strategy may have a `name`, for its
/// results, and `default_precisions(workspace)`, one for each variable.
template <class S, class O = Dfs, Scalar T = double>
  requires Strategy<S, T> && Order<O, detail::NodeOf<S, T>, T>
class BranchAndPrune : public detail::Driver<T> {
  using Tree = detail::Tree<S, O, T>;

public:
  /// Whether `next` gives the regions in their canonical order already. If not, `run` sorts them.
  static constexpr bool streams_in_order = Tree::has_fixed_order || !Tree::can_share;

  /// Throws std::invalid_argument for bad settings. The search keeps no reference to the problem.
  BranchAndPrune(const Problem& problem, const S& strategy, const O& order = {},
                 const Settings& settings = {}, With<T> /*scalar*/ = {})
      : detail::Driver<T>(problem, nullptr, policies(strategy, order, settings), settings) {}

  /// Goes on from a result of the same problem and strategy, by default at its precision. Throws
  /// std::invalid_argument if it is of another, and then leaves it as it is.
  BranchAndPrune(const Problem& problem, Result<T>&& former, const S& strategy, const O& order = {},
                 const Settings& settings = {})
      : detail::Driver<T>(problem, &former, policies(strategy, order, settings), settings) {}

  /// The same two, depth first. As templates they leave a third argument `{}` to mean the order.
  template <std::same_as<Settings> Given = Settings>
  BranchAndPrune(const Problem& problem, const S& strategy, const Given& settings,
                 With<T> /*scalar*/ = {})
      : BranchAndPrune(problem, strategy, O{}, settings) {}

  template <std::same_as<Settings> Given = Settings>
  BranchAndPrune(const Problem& problem, Result<T>&& former, const S& strategy,
                 const Given& settings)
      : BranchAndPrune(problem, std::move(former), strategy, O{}, settings) {}

private:
  using Own = std::unique_ptr<Workspace<T>>;

  /// Policies that cannot be copied stay on one thread.
  [[gnu::cold]] static detail::Policies<T> policies(const S& strategy, const O& order,
                                                    const Settings& settings) {
    detail::Policies<T> all{
        .is_conjunction = std::derived_from<detail::Started<S, T>, detail::SeeksSolutions>,
        .has_fixed_order = Tree::has_fixed_order,
        .streams_in_order = streams_in_order};
    all.make_main_tree = [&](Own own) {
      return std::make_unique<Tree>(std::move(own), strategy, order);
    };
    if constexpr (Tree::can_share && std::copy_constructible<S> && std::copy_constructible<O>) {
      if (settings.threads > 1) {
        all.make_worker_tree = [strategy, order](Own own) {
          return std::make_unique<Tree>(std::move(own), strategy, order);
        };
      }
    }
    if constexpr (requires { std::string(strategy.name); }) {
      all.method = std::string(strategy.name);
    } else {
      static_assert(!BOXWOOD_DECLARES(S, name), "name must be a string, and not a function");
    }
    if constexpr (requires(Workspace<T>& own) { strategy.default_precisions(own); }) {
      all.default_precisions = [&](Workspace<T>& own) { return strategy.default_precisions(own); };
    } else {
      static_assert(
          !BOXWOOD_DECLARES(S, default_precisions),
          "default_precisions must be `std::vector<T> default_precisions(Workspace<T>&) const`");
    }
    return all;
  }
};

}  // namespace boxwood

// BranchAndPrune: the one search. A strategy says what to do with a node, an order which node comes
// next; limits, progress, interruption, threads and resuming are handled here for all of them.
//
// The regions that a search hands out hold every solution between them, however it ends. Callbacks
// run on the caller's thread. Its rounding mode is in force in them, between calls and after an
// exception.
#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/model/fingerprint.hpp"
#include "boxwood/search/core/adapters.hpp"
#include "boxwood/search/core/any_driver.hpp"
#include "boxwood/search/order/dfs.hpp"

namespace boxwood {

/// Names the scalar of a search, as its last argument: `with<long double>`.
template <Scalar T>
struct With {};

template <Scalar T>
inline constexpr With<T> with{};

/// The strategy may have a `name`, for its results, and `default_precisions(workspace)`, one for
/// each variable.
template <class S, class O = Dfs, Scalar T = double>
  requires Strategy<S, T> && Order<O, detail::NodeOf<S, T>, T>
class BranchAndPrune {
  using Store = detail::StoreOf<O, detail::NodeOf<S, T>, T>;

  /// Whether nodes can go to other threads, and all that comes of them can come back.
  static constexpr bool can_share =
      detail::SharingStore<Store> &&
      (MergingStrategy<S, T> || !(DeferringStrategy<S, T> || BoundingStrategy<S, T>));
  /// Whether the regions of a subtree come together, and are the same whichever thread explores it.
  static constexpr bool has_fixed_order = !MergingStrategy<S, T> && detail::DepthFirstStore<Store>;

public:
  using Save = std::function<void(const Result<T>&)>;

  /// Whether `next` gives the regions in their canonical order already. If not, `run` sorts them.
  static constexpr bool streams_in_order = has_fixed_order || !can_share;

  /// Throws std::invalid_argument for bad settings. The search keeps no reference to the problem.
  BranchAndPrune(const Problem& problem, const S& strategy, const O& order = {},
                 const Settings& settings = {}, With<T> /*scalar*/ = {})
      : driver_(detail::make_driver<T>(problem, nullptr, policies(strategy, order, settings),
                                       settings)) {}

  /// Goes on from a result of the same problem and strategy, by default at its precision. Throws
  /// std::invalid_argument if it is of another, and then leaves it as it is.
  BranchAndPrune(const Problem& problem, Result<T>&& former, const S& strategy, const O& order = {},
                 const Settings& settings = {})
      : driver_(detail::make_driver<T>(problem, &former, policies(strategy, order, settings),
                                       settings)) {}

  /// The same, depth first. As templates they leave a third argument `{}` to mean the order.
  template <std::same_as<Settings> Given = Settings>
  BranchAndPrune(const Problem& problem, const S& strategy, const Given& settings)
      : BranchAndPrune(problem, strategy, O{}, settings) {}

  template <std::same_as<T> Named>
  BranchAndPrune(const Problem& problem, const S& strategy, const Settings& settings,
                 With<Named> /*scalar*/)
      : BranchAndPrune(problem, strategy, O{}, settings) {}

  template <std::same_as<Settings> Given = Settings>
  BranchAndPrune(const Problem& problem, Result<T>&& former, const S& strategy,
                 const Given& settings)
      : BranchAndPrune(problem, std::move(former), strategy, O{}, settings) {}

  /// Searches until it has a region. Once it has stopped, the pending ones follow, then nothing.
  /// If a policy or a callback throws, the exception reaches the caller, and the search stops.
  std::optional<Region<T>> next() { return driver_->next(); }

  /// Passes each remaining region to a callback, and keeps none.
  template <std::invocable<Region<T>&&> Callback>
  Status run(Callback on_region) {
    try {
      while (auto region = next()) on_region(std::move(*region));
    } catch (...) {
      driver_->stop(true);
      throw;
    }
    return status();
  }

  /// Collects the remaining regions, in a canonical order. The pending ones come last.
  Result<T> run() { return driver_->run(detail::infinity<double>, {}, false); }

  /// The same, and every so many seconds shows `save` the search. That stands still meanwhile, but
  /// for no more than a fifth of the time.
  Result<T> run_with_snapshots(double seconds,
                               const std::function<void(const Snapshot<T>&)>& save) {
    return driver_->run(seconds, save, false);
  }

  /// The same with a copy of each snapshot, which counts against the memory limit.
  Result<T> run_with_checkpoints(double seconds, const Save& save) {
    return driver_->run(seconds, [&save](const Snapshot<T>& now) { save(now.result()); }, true);
  }

  /// Ends the search as an interrupt would. `next` then gives what is left.
  void stop() { driver_->stop(false); }

  Status status() const { return driver_->overview().status; }
  const Stats& stats() const { return driver_->overview().stats; }

  /// The result as it stands, without its regions.
  Result<T> overview() const { return driver_->overview(); }

  /// The coarsest precision of any variable.
  double precision() const { return driver_->overview().precision; }

  /// How many threads it may use: one, whatever the settings say, if its order is sequential.
  std::size_t threads() const { return driver_->threads(); }

private:
  using Own = std::unique_ptr<Workspace<T>>;

  /// Policies that cannot be copied stay on one thread.
  [[gnu::cold]] static detail::Policies<T> policies(const S& strategy, const O& order,
                                                    const Settings& settings) {
    detail::Policies<T> all{.has_fixed_order = has_fixed_order,
                            .streams_in_order = streams_in_order};
    if constexpr (detail::is_own_strategy<detail::Started<S, T>>) {
      all.is_conjunction = detail::Started<S, T>::abilities.is_conjunction;
      all.drops_constraints = detail::Started<S, T>::abilities.drops_constraints;
      all.has_adaptive_precision = detail::Started<S, T>::abilities.has_adaptive_precision;
      all.narrows_root = !all.drops_constraints;
    }
    all.make_main_tree = [&](Own own) {
      return detail::start_tree(std::move(own), strategy, order);
    };
    if constexpr (can_share && std::copy_constructible<S> && std::copy_constructible<O>) {
      if (settings.threads > 1) {
        all.make_worker_tree = [strategy, order](Own own) {
          return detail::start_tree(std::move(own), strategy, order);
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
    if constexpr (detail::is_own_strategy<detail::Started<S, T>> &&
                  detail::PlanningStrategy<S, T>) {
      all.plan = [&](Workspace<T>& workspace, const Box<T>& box,
                     const std::vector<bool>& is_given) {
        const auto make = [&](Own own) {
          return detail::start_tree(std::move(own), strategy, Dfs{});
        };
        return strategy.plan(workspace, detail::Planning<T>{make, box, is_given});
      };
    }
    return all;
  }

  std::unique_ptr<detail::AnyDriver<T>> driver_;
};

// For the depth-first constructors. Without these, Clang 14 finds an argument `{}` ambiguous.
template <class S>
BranchAndPrune(const Problem&, const S&, const Settings&) -> BranchAndPrune<S>;
template <class S, Scalar T>
BranchAndPrune(const Problem&, const S&, const Settings&, With<T>) -> BranchAndPrune<S, Dfs, T>;
template <class S, Scalar T>
BranchAndPrune(const Problem&, Result<T>&&, const S&, const Settings&) -> BranchAndPrune<S, Dfs, T>;

namespace detail {

/// Runs a strategy with its default policies. There may be no former result.
template <class S, class O, class T>
BOXWOOD_API Result<T> run_default(const Problem& problem, Result<T>* former,
                                  const Settings& settings);

#if !defined(BOXWOOD_COMPILED) || defined(BOXWOOD_INSTANTIATES)
template <class S, class O, class T>
BOXWOOD_API Result<T> run_default(const Problem& problem, Result<T>* former,
                                  const Settings& settings) {
  if (former) return BranchAndPrune<S, O, T>(problem, std::move(*former), S{}, O{}, settings).run();
  return BranchAndPrune<S, O, T>(problem, S{}, O{}, settings).run();
}
#endif

}  // namespace detail

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/search/core/driver.hpp"
#endif

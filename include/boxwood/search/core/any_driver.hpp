// What BranchAndPrune gives the driver, and asks of it. Its members are explained there.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "boxwood/search/core/plan.hpp"
#include "boxwood/search/settings.hpp"
#include "boxwood/search/snapshot.hpp"

namespace boxwood::detail {

/// What a search needs of its strategy and its order.
template <Scalar T>
struct Policies {
  std::string method{};
  std::function<std::vector<T>(Workspace<T>&)> default_precisions{};
  /// Planning explains the last two arguments.
  std::function<Plan<T>(Workspace<T>&, const Box<T>&, const std::vector<bool>&)> plan{};
  TreeFactory<T> make_main_tree{};
  TreeFactory<T> make_worker_tree{};    ///< none if the search stays on one thread
  bool is_conjunction = false;          ///< only points where every constraint holds matter to it
  bool has_adaptive_precision = false;  ///< by default; it is then relative too
  bool drops_constraints = false;       ///< only those that are required must hold
  bool narrows_root = false;            ///< it may start from any box that holds every solution
  bool has_fixed_order = false;
  bool streams_in_order = false;
};

template <Scalar T>
class AnyDriver {
public:
  virtual ~AnyDriver() = default;
  virtual std::optional<Region<T>> next() = 0;
  virtual Result<T> run(double seconds, const std::function<void(const Snapshot<T>&)>& save,
                        bool copies_snapshots) = 0;
  /// While an exception is under way, one from a worker thread is dropped.
  virtual void stop(bool is_unwinding) = 0;
  virtual const Result<T>& overview() const = 0;
  virtual std::size_t threads() const = 0;
};

/// There may be no former result.
template <class T>
BOXWOOD_API std::unique_ptr<AnyDriver<T>> make_driver(const Problem& problem, Result<T>* former,
                                                      const Policies<T>& policies,
                                                      const Settings& settings);

}  // namespace boxwood::detail

// Settings: what any search can be told, whatever its policies.
#pragma once

#include <atomic>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "boxwood/model/problem.hpp"
#include "boxwood/search/result.hpp"

namespace boxwood {

/// At a limit the search stops, and reports what it has not explored as `pending`.
struct Settings {
  /// A side this thin need not be split. By default the strategy chooses.
  std::optional<double> precision{};
  std::optional<double> time_limit{};         ///< seconds on the wall clock
  std::optional<std::size_t> node_limit{};    ///< nodes pruned
  std::optional<std::size_t> result_limit{};  ///< regions that are not pending
  std::optional<std::size_t> memory_limit{};  ///< bytes in waiting nodes and kept regions
  /// The search stops once this is true. A signal handler or another thread may set it.
  const std::atomic<bool>* interrupt = nullptr;
  /// Called about ten times a second, on the caller's thread and in its rounding mode.
  std::function<void(const Stats&)> on_progress{};
  /// The most threads that search. They start only once the search has proved long enough to gain.
  std::size_t threads = 1;
  /// Nor need a side be split that is no wider than this share of its distance from zero.
  std::optional<double> relative_precision{};
};

namespace detail {

inline constexpr std::size_t most_threads = 4096;
inline constexpr double seconds_between_progress = 0.1;

template <std::totally_ordered Amount>
bool is_reached(const std::optional<Amount>& limit, Amount spent) {
  return limit && spent >= *limit;
}

inline Settings checked(Settings settings) {
  if (settings.precision) require_precision(*settings.precision, "the precision");
  if (settings.relative_precision)
    require_precision(*settings.relative_precision, "the relative precision");
  if (settings.time_limit && !(*settings.time_limit >= 0)) {
    throw std::invalid_argument("the time limit must be a number of seconds, and not negative");
  }
  if (settings.threads == 0 || settings.threads > most_threads) {
    throw std::invalid_argument("the number of threads must be from 1 to " +
                                std::to_string(most_threads));
  }
  return settings;
}

}  // namespace detail
}  // namespace boxwood

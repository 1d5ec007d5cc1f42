// Result: the regions of a search. Their union holds every solution, however the search ended.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "boxwood/search/region.hpp"

namespace boxwood {

enum class Status : std::uint8_t {
  running,
  complete,
  time_limit,
  node_limit,
  result_limit,
  memory_limit,
  interrupted,
};

constexpr std::string_view name(Status status) {
  switch (status) {
    case Status::running: return "running";
    case Status::complete: return "complete";
    case Status::time_limit: return "time-limit";
    case Status::node_limit: return "node-limit";
    case Status::result_limit: return "result-limit";
    case Status::memory_limit: return "memory-limit";
    case Status::interrupted: return "interrupted";
  }
  return {};
}

struct Stats {
  std::size_t nodes = 0;       ///< pruned so far
  std::size_t splits = 0;      ///< nodes that were split
  std::size_t gap_splits = 0;  ///< splits that left out a gap with no solution
  std::size_t results = 0;     ///< regions that are not pending
  std::size_t waiting = 0;     ///< nodes still to be split
  double seconds = 0;          ///< on the wall clock, without what the caller does between regions
};

/// Bounds on the greatest weight of constraints that hold at one point.
struct Satisfied {
  std::uint64_t lower = 0;
  std::uint64_t upper = 0;

  friend bool operator==(const Satisfied&, const Satisfied&) = default;
};

template <Scalar T = double>
struct Result {
  Status status = Status::running;
  std::string method;    ///< the strategy's name
  double precision = 0;  ///< the coarsest absolute one of any variable
  std::vector<std::string> variables;
  std::vector<Region<T>> regions;
  Stats stats;
  std::optional<Satisfied> satisfied{};  ///< from Max-NCSP only
  // What resuming needs.
  std::string fingerprint{};         ///< of the problem
  std::vector<double> precisions{};  ///< of each variable
  /// 1 in results of release 0.1, whose fingerprints do not tell all problems apart.
  std::size_t fingerprint_version = 2;
  std::vector<double> relative_precisions{};  ///< of each variable; empty if none has one
  bool is_precision_adaptive = false;         ///< the search went beyond it where that paid

  auto begin() const { return regions.begin(); }
  auto end() const { return regions.end(); }

  std::size_t count(Kind kind) const {
    return static_cast<std::size_t>(std::ranges::count(regions, kind, &Region<T>::kind));
  }
};

}  // namespace boxwood

#include "machine.hpp"

#if defined(__linux__)
#include <sched.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>
#include <thread>

#include "signals.hpp"
#include "system.hpp"

namespace boxwood::command {
namespace {

constexpr double unlimited = 1e18;

/// The least limit that Linux's control groups set in this file, for the process's group and those
/// above it. A second number in the file divides the first.
double group_limit(const char* name) {
  std::ifstream groups("/proc/self/cgroup");
  std::string line;
  while (std::getline(groups, line) && !line.starts_with("0::")) {
  }
  double least = unlimited;
  for (std::filesystem::path group = line.starts_with("0::/") ? line.substr(4) : "";;
       group = group.parent_path()) {
    std::ifstream file("/sys/fs/cgroup" / group / name);
    if (double limit = 0, unit = 1; file >> limit) {
      least = std::min(least, file >> unit ? limit / unit : limit);
    }
    if (!group.has_relative_path()) return least;
  }
}

double memory() {
  const system::MemoryLimits limits = system::memory_limits();
  return std::min({limits.installed, group_limit("memory.max"), limits.addresses, limits.data});
}

/// A thread reserves 8 MB for its stack, and the allocator up to 128 MB of addresses for it. Those
/// may take a quarter of what `ulimit` allows.
std::size_t most_threads() {
  const system::MemoryLimits limits = system::memory_limits();
  const double count =
      std::min({limits.addresses / 4 / 140e6, limits.data / 4 / 9e6, double{detail::most_threads}});
  return std::max<std::size_t>(static_cast<std::size_t>(count), 1);
}

std::size_t cores() {
  auto count = static_cast<double>(std::thread::hardware_concurrency());
#if defined(__linux__)
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    count = CPU_COUNT(&allowed);
  }
#endif
  return static_cast<std::size_t>(
      std::max(std::min(count, std::ceil(group_limit("cpu.max"))), 1.0));
}

}  // namespace

Settings settings_of(const Options& options) {
  const double bytes = options.megabytes ? *options.megabytes * 1e6 : memory() / 2;
  return {.precision = options.precision,
          .time_limit = options.time_limit,
          .node_limit = options.node_limit,
          .result_limit = options.result_limit,
          .memory_limit = static_cast<std::size_t>(std::min(bytes, unlimited)),
          .interrupt = &stop_requested(),
          .threads = std::min(options.threads ? *options.threads : cores(), most_threads()),
          .relative_precision = options.relative_precision};
}

}  // namespace boxwood::command

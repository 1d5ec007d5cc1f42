// A worker, which is any rank of a cluster but 0: runs jobs until the coordinator stops it.
#pragma once

#include <mpi.h>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <exception>
#include <functional>
#include <future>
#include <optional>
#include <sstream>
#include <string>
#include <utility>

#include "boxwood/cluster/channel.hpp"
#include "boxwood/io/json_reader.hpp"
#include "boxwood/search/settings.hpp"

namespace boxwood {

/// Runs a search under these settings: from the start, or from a former result if there is one.
using Resumable = std::function<Result<double>(std::optional<Result<double>>, const Settings&)>;

/// Whether MPI allows this process more than one thread. If not, a worker searches on one.
inline bool mpi_allows_threads() {
  int level = MPI_THREAD_SINGLE;
  MPI_Query_thread(&level);
  return level >= MPI_THREAD_FUNNELED;
}

namespace detail {

class ClusterWorker {
public:
  ClusterWorker(const Channel& channel, const Resumable& search, const Settings& settings)
      : channel_(channel), search_(search), settings_(settings) {}

  void run() const {
    for (;;) {
      const std::optional<Message> message = channel_.poll();
      if (!message) continue;
      if (message->kind == Message::stop) return;
      try {
        channel_.send({0, Message::result, answer(message->text)});
      } catch (const std::exception& error) {
        channel_.send({0, Message::error, error.what()});
      }
    }
  }

private:
  /// A job is a number of nodes, a number of seconds, and a result to go on from.
  std::string answer(const std::string& job) const {
    std::istringstream text(job);
    std::size_t nodes = 0;
    double seconds = 0;
    text >> nodes >> seconds;
    const Settings own{.time_limit = seconds,
                       .node_limit = nodes,
                       .memory_limit = settings_.memory_limit,
                       .interrupt = settings_.interrupt,
                       .threads = mpi_allows_threads() ? settings_.threads : 1};
    std::ostringstream out;
    write_json(out, search_until_stopped(read_json(text, "a job"), own));
    return out.str();
  }

  /// Only this thread may call MPI, so the search runs on another, where a stop can reach it even
  /// within a node. Without threads, a stop waits for the end of the job.
  Result<double> search_until_stopped(Result<double>&& start, Settings own) const {
    if (!mpi_allows_threads()) return search_(std::move(start), own);
    std::atomic<bool> is_stopped = false;
    own.interrupt = &is_stopped;
    auto result = std::async(std::launch::async, [&] { return search_(std::move(start), own); });
    do {
      is_stopped = channel_.has_stop() || (settings_.interrupt && *settings_.interrupt);
    } while (result.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready);
    return result.get();
  }

  const Channel& channel_;
  const Resumable& search_;
  const Settings& settings_;
};

}  // namespace detail
}  // namespace boxwood

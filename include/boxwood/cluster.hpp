// One search on the ranks of an MPI job. It is not part of boxwood.hpp, and needs MPI to link.
//
// Rank 0 is the coordinator, and does not search. It assigns pending regions to whichever worker is
// free. That worker resumes a search from them, on its own threads, for a number of nodes, and
// sends back all that it has: what is settled, and what is pending still. The coordinator merges
// these as a resumed search merges any result.
#pragma once

#include <mpi.h>

#include <optional>
#include <stdexcept>
#include <utility>

#include "boxwood/cluster/coordinator.hpp"
#include "boxwood/cluster/worker.hpp"
#include "boxwood/search/strategy.hpp"

namespace boxwood {
namespace detail {

inline void require_mpi_on_this_thread() {
  int is_initialised = 0;
  int is_finalised = 0;
  MPI_Initialized(&is_initialised);
  MPI_Finalized(&is_finalised);
  if (is_initialised == 0 || is_finalised != 0) {
    throw std::logic_error("a cluster needs MPI: search between MPI_Init_thread and MPI_Finalize");
  }
  int level = MPI_THREAD_SINGLE;
  int is_main = 0;
  MPI_Query_thread(&level);
  MPI_Is_thread_main(&is_main);
  if (is_main == 0 && level < MPI_THREAD_SERIALIZED) {
    throw std::logic_error(
        "below MPI_THREAD_SERIALIZED, only the thread that initialised MPI may search on a "
        "cluster");
  }
}

}  // namespace detail

/// Every rank of the communicator calls this, with the same search, and there must be two or more.
/// Rank 0 gets the result, and the exceptions of all searches. The limits are those of rank 0, and
/// those on nodes and results may be overshot by a job on each rank. Each rank has its own
/// `threads` and `memory_limit`, and may call `search` on another thread than the caller's.
/// Under MPI_THREAD_SINGLE it uses one thread, whatever the settings say.
inline std::optional<Result<double>> search_on_cluster(MPI_Comm communicator,
                                                       const Resumable& search,
                                                       const Settings& settings = {},
                                                       ClusterSettings cluster = {}) {
  detail::require_mpi_on_this_thread();
  detail::Channel channel(communicator);
  if (channel.size() < 2) throw std::invalid_argument("a cluster needs two ranks or more");
  if (channel.rank() == 0) {
    return detail::Coordinator(channel, search, settings).run(std::move(cluster));
  }
  detail::ClusterWorker(channel, search, settings).run();
  return std::nullopt;
}

}  // namespace boxwood

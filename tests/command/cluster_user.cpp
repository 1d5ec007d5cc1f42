// A user's program on a cluster. Usage: cluster_user CASE. Each rank prints how its search ended.
//   single        threads are asked of MPI_THREAD_SINGLE, and the job says how many it got
//   other-thread  a thread that may not call MPI searches
//   no-mpi        MPI is not initialised
//   long-node     rank 0 alone is interrupted, while a worker is in a node that never ends

#include <atomic>
#include <chrono>
#include <exception>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <string>
#include <thread>
#include <utility>

#include "boxwood/cluster.hpp"

namespace {

using namespace boxwood;

/// It has one pending region, and never gets anywhere.
Result<double> stuck_search(std::optional<Result<double>> former, const Settings& settings) {
  Result<double> result = std::move(former).value_or(Result<double>{
      .method = "stuck", .variables = {"x"}, .regions = {{Kind::pending, {{0, 1}}}}, .stats = {}});
  if (settings.node_limit != 0 && !mpi_allows_threads()) {
    throw std::runtime_error("threads: " + std::to_string(settings.threads));
  }
  result.status = settings.node_limit == 0 ? Status::node_limit : Status::interrupted;
  while (result.status == Status::interrupted && !*settings.interrupt) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return result;
}

void search(const Settings& settings) try {
  const auto result = search_on_cluster(MPI_COMM_WORLD, stuck_search, settings);
  std::cout << std::string(result ? name(result->status) : "worked") + '\n';
} catch (const std::exception& error) {
  std::cout << std::string(error.what()) + '\n';
}

}  // namespace

int main(int argc, char** argv) {
  const std::string asked = argv[1];
  if (asked == "no-mpi") {
    search({});
    return 0;
  }
  int provided = 0;
  MPI_Init_thread(&argc, &argv,
                  asked.starts_with("single") ? MPI_THREAD_SINGLE : MPI_THREAD_FUNNELED, &provided);
  // Only rank 0 reports progress, and it has assigned the job by then.
  std::atomic<bool> interrupt = false;
  if (asked == "single") search({.threads = 2});
  if (asked == "other-thread") std::thread(search, Settings{}).join();
  if (asked == "long-node") {
    search({.interrupt = &interrupt, .on_progress = [&](const Stats&) { interrupt = true; }});
  }
  MPI_Finalize();
}

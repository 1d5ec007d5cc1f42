// boxwood-mpi: the boxwood command, with its search spread over the ranks of an MPI job.
// Only rank 0 reads and writes files.

#include <mpi.h>

#include <cstddef>
#include <exception>
#include <fstream>
#include <iostream>
#include <iterator>
#include <optional>
#include <sstream>
#include <string>
#include <utility>

#include "boxwood/cluster.hpp"
#include "boxwood/interval/nearest_rounding.hpp"
#include "boxwood/io/model_file.hpp"
#include "command.hpp"
#include "machine.hpp"
#include "saved_search.hpp"

namespace boxwood::command {
namespace {

/// Rank 0's text, on every rank.
std::string broadcast(std::string text) {
  int length = static_cast<int>(text.size());
  MPI_Bcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD);
  text.resize(static_cast<std::size_t>(length));
  MPI_Bcast(text.data(), length, MPI_CHAR, 0, MPI_COMM_WORLD);
  return text;
}

Resumable resumable(const Problem& problem, const Options& options) {
  return [&](std::optional<Result<double>> former, const Settings& settings) {
    return search(problem, options, settings, {std::move(former)});
  };
}

Settings within_thread_level(Settings settings, const Options& options, bool tells) {
  if (settings.threads == 1 || mpi_allows_threads()) return settings;
  if (tells && !options.is_quiet) {
    std::cerr << "boxwood: note: this MPI offers only MPI_THREAD_SINGLE, so each rank searches on "
                 "one thread; start a rank for each core\n";
  }
  settings.threads = 1;
  return settings;
}

Result<double> search_alone(const Problem& problem, const Options& options,
                            const Settings& settings, Job job) {
  return search(problem, options, within_thread_level(settings, options, true), std::move(job));
}

/// The workers wait for the model, or for no text if there is to be no search.
int coordinate(int argc, const char* const* argv) {
  bool has_begun = false;
  const auto on_cluster = [&](const Problem& problem, const Options& options,
                              const Settings& settings, Job job) {
    std::ifstream file(options.model, std::ios::binary);
    std::string model(std::istreambuf_iterator<char>(file), {});
    if (model.empty()) throw UsageError("on a cluster, the model must be a regular file");
    has_begun = true;
    broadcast(std::move(model));
    ClusterSettings cluster{std::move(job.former), options.checkpoint_seconds};
    if (job.checkpoint)
      cluster.on_checkpoint = [&](const Result<double>& now) { job.checkpoint->save(now); };
    return search_on_cluster(MPI_COMM_WORLD, resumable(problem, options),
                             within_thread_level(settings, options, true), std::move(cluster))
        .value();
  };
  const int status = run_command(argc, argv, on_cluster);
  if (!has_begun) broadcast({});
  return status;
}

/// A worker that ended would take the whole job with it, so a signal only stops its search.
void work(int argc, const char* const* argv) {
  const detail::NearestRounding mode;
  search_has_begun();
  stop_at_signals(std::nullopt);
  std::istringstream model(broadcast({}));
  if (model.str().empty()) return;
  const Options options = parse_options(argc, argv).value();
  const Problem problem = weighted(read_model(model, options.model), options);
  search_on_cluster(MPI_COMM_WORLD, resumable(problem, options),
                    within_thread_level(settings_of(options), options, false));
}

}  // namespace
}  // namespace boxwood::command

int main(int argc, char** argv) {
  using namespace boxwood::command;
  int provided = 0;
  int rank = 0;
  int size = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  int status = 0;
  try {
    if (rank == 0) {
      status = size == 1 ? run_command(argc, argv, search_alone) : coordinate(argc, argv);
    } else {
      work(argc, argv);
    }
  } catch (const std::exception& error) {
    std::cerr << "boxwood: error: rank " << rank << ": " << error.what() << '\n';
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  MPI_Finalize();
  return status;
}

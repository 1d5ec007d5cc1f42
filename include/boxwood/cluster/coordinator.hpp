// The coordinator, which is rank 0 of a cluster: assigns jobs, watches the limits, and merges what
// comes back.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
#include <iterator>
#include <optional>
#include <span>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>

#include "boxwood/cluster/channel.hpp"
#include "boxwood/cluster/job_queue.hpp"
#include "boxwood/cluster/worker.hpp"
#include "boxwood/io/json_reader.hpp"
#include "boxwood/search/canonical_order.hpp"
#include "boxwood/search/settings.hpp"

namespace boxwood {

/// They are read on rank 0 only.
struct ClusterSettings {
  std::optional<Result<double>> former{};  ///< to go on from
  double checkpoint_seconds = 60;
  std::function<void(const Result<double>&)> on_checkpoint{};
};

namespace detail {

class Coordinator {
public:
  Coordinator(Channel& channel, const Resumable& search, const Settings& settings)
      : channel_(channel),
        search_(search),
        settings_(settings),
        workers_(static_cast<std::size_t>(channel.size() - 1)) {}

  /// However the search ends, the workers are stopped, and their last answers received.
  ~Coordinator() {
    channel_.stop_others();
    while (running_jobs_ > 0) running_jobs_ -= channel_.poll() ? 1 : 0;
  }
  Coordinator(const Coordinator&) = delete;
  Coordinator& operator=(const Coordinator&) = delete;

  Result<double> run(ClusterSettings&& cluster) {
    before_ = cluster.former ? cluster.former->stats : Stats{};
    JobQueue queue(
        search_(std::move(cluster.former), {.precision = settings_.precision,
                                            .time_limit = settings_.time_limit,
                                            .node_limit = 0,
                                            .interrupt = settings_.interrupt,
                                            .relative_precision = settings_.relative_precision}),
        workers_);
    Status status = Status::running;
    for (double last_saved = 0; status == Status::running || running_jobs_ > 0;) {
      if (status == Status::running) status = check_limits(queue);
      if (status == Status::running) {
        assign_jobs(queue);
      } else {
        channel_.stop_others();
      }
      if (running_jobs_ > 0) receive(queue);
      report(queue);
      if (status == Status::running && cluster.on_checkpoint &&
          seconds() - last_saved >= cluster.checkpoint_seconds) {
        const double start = seconds();
        checkpoint(queue, cluster.on_checkpoint);
        last_saved = seconds() + 4 * (seconds() - start);
      }
    }
    Result<double> result = merged(queue.drain(), settings_.result_limit);
    if (result.status == Status::node_limit) result.status = status;
    const UpwardRounding<double> mode;  // so that subnormal bounds differ
    sort_canonically(std::span(result.regions));
    return result;
  }

private:
  using Clock = std::chrono::steady_clock;

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// A search of no nodes drops roots that were found twice, gathers clusters and settles bounds.
  Result<double> merged(Result<double>&& all, std::optional<std::size_t> result_limit = {}) const {
    Result<double> result =
        search_(std::move(all), {.node_limit = 0, .result_limit = result_limit});
    result.stats.seconds = before_.seconds + seconds();
    return result;
  }

  Status check_limits(JobQueue& queue) const {
    if (queue.is_done()) return Status::complete;
    if (worker_status_ != Status::running) return worker_status_;
    if (settings_.interrupt && *settings_.interrupt) return Status::interrupted;
    if (is_reached(settings_.time_limit, seconds())) return Status::time_limit;
    // Max-NCSP has no results before it stops, and roots count only once they are merged.
    if (!queue.is_max_ncsp() && is_reached(settings_.result_limit, queue.stats().results)) {
      queue.reset(merged(queue.drain()));
      if (is_reached(settings_.result_limit, queue.stats().results)) return Status::result_limit;
    }
    if (is_reached(settings_.memory_limit, queue.bytes())) return Status::memory_limit;
    if (is_reached(settings_.node_limit, nodes(queue))) return Status::node_limit;
    return Status::running;
  }

  std::size_t nodes(const JobQueue& queue) const { return queue.stats().nodes - before_.nodes; }

  void assign_jobs(JobQueue& queue) {
    for (std::size_t worker = 0; worker < workers_; ++worker) {
      std::optional<Job> job = queue.is_busy(worker) ? std::nullopt : queue.assign(worker);
      if (!job) continue;
      if (settings_.node_limit) {
        job->nodes = std::min(job->nodes, *settings_.node_limit - nodes(queue));
      }
      const double left = settings_.time_limit.value_or(infinity<double>) - seconds();
      std::ostringstream text;
      text << job->nodes << ' ' << std::clamp(left, 0.0, job->seconds) << '\n';
      write_json(text, job->start);
      channel_.send({static_cast<int>(worker + 1), Message::job, text.str()});
      ++running_jobs_;
    }
  }

  void receive(JobQueue& queue) {
    const std::optional<Message> message = channel_.poll();
    if (!message) return;
    --running_jobs_;
    const std::string source = "rank " + std::to_string(message->rank);
    if (message->kind == Message::error) throw std::runtime_error(source + ": " + message->text);
    std::istringstream text(message->text);
    Result<double> result = read_json(text, source);
    if (result.status == Status::interrupted || result.status == Status::memory_limit) {
      worker_status_ = result.status;
    }
    queue.complete(static_cast<std::size_t>(message->rank - 1), std::move(result));
  }

  void report(const JobQueue& queue) {
    if (!settings_.on_progress || seconds() < last_report_ + seconds_between_progress) return;
    Stats stats = queue.stats();
    stats.seconds = before_.seconds + (last_report_ = seconds());
    settings_.on_progress(stats);
  }

  /// The running jobs are pending in it, and go on meanwhile.
  void checkpoint(JobQueue& queue, const std::function<void(const Result<double>&)>& save) {
    Result<double> all = merged(queue.drain());
    Result<double> whole = all;
    std::ranges::move(queue.assigned_regions(), std::back_inserter(whole.regions));
    queue.reset(std::move(all));
    whole = merged(std::move(whole));
    if (whole.status != Status::complete) whole.status = Status::interrupted;
    save(whole);
  }

  Channel& channel_;
  const Resumable& search_;
  const Settings& settings_;
  Clock::time_point start_ = Clock::now();
  std::size_t workers_;
  std::size_t running_jobs_ = 0;
  Stats before_;
  double last_report_ = 0;
  Status worker_status_ = Status::running;  // unless a worker had to stop
};

}  // namespace detail

}  // namespace boxwood

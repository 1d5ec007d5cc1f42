// What the coordinator of a cluster knows: the regions that are settled, those that wait, and those
// that are assigned to a worker. Between them they always hold every solution.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/search/result.hpp"

namespace boxwood::detail {

/// A result to go on from, for at most so many nodes and seconds.
struct Job {
  Result<double> start;
  std::size_t nodes = 0;
  double seconds = 0;
};

class JobQueue {
public:
  using Regions = std::vector<Region<double>>;

  JobQueue(Result<double> start, std::size_t workers) : assigned_(workers), speeds_(workers, 0) {
    reset(std::move(start));
  }

  const Stats& stats() const { return overview_.stats; }
  bool is_max_ncsp() const { return overview_.satisfied.has_value(); }
  bool is_busy(std::size_t worker) const { return !assigned_[worker].empty(); }
  bool is_done() const {
    return waiting_.empty() && std::ranges::all_of(assigned_, &Regions::empty);
  }

  /// An estimate.
  std::size_t bytes() const {
    const std::size_t box = box_bytes<double>(overview_.variables.size());
    return (settled_.size() + waiting_.size()) * (2 * sizeof(Region<double>) + box);
  }

  /// The newest regions go first, so that few wait. While there are too few for all workers, jobs
  /// are short, and so soon come back in parts.
  std::optional<Job> assign(std::size_t worker) {
    if (waiting_.empty()) return std::nullopt;
    const double seconds = waiting_.size() < 2 * assigned_.size() ? short_job : long_job;
    const std::size_t count = std::min(1 + waiting_.size() / (4 * assigned_.size()), most_regions);
    const auto first = waiting_.end() - static_cast<std::ptrdiff_t>(count);
    assigned_[worker].assign(std::move_iterator(first), std::move_iterator(waiting_.end()));
    waiting_.erase(first, waiting_.end());

    Job job{overview_, least_nodes + static_cast<std::size_t>(seconds * speeds_[worker]),
            most_seconds_};
    job.start.stats = {};
    job.start.regions = assigned_[worker];
    if (witness_) job.start.regions.push_back(*witness_);
    return job;
  }

  void complete(std::size_t worker, Result<double>&& result) {
    assigned_[worker].clear();
    const Stats& stats = result.stats;
    overview_.stats.nodes += stats.nodes;
    overview_.stats.splits += stats.splits;
    overview_.stats.gap_splits += stats.gap_splits;
    if (result.status == Status::time_limit && stats.splits == 0) most_seconds_ *= 2;
    // A job that ended early, or was mostly set-up, understates the speed.
    const double speed = static_cast<double>(stats.nodes) / std::max(stats.seconds, 1e-4);
    if (result.status != Status::complete || speed > speeds_[worker]) speeds_[worker] = speed;
    add(result.regions, result.satisfied);
  }

  /// All that it knows. Regions from different jobs are not yet merged.
  Result<double> drain() {
    Result<double> all = overview_;
    all.regions = std::exchange(settled_, {});
    std::ranges::move(std::exchange(waiting_, {}), std::back_inserter(all.regions));
    if (witness_) all.regions.push_back(*witness_);
    return all;
  }

  Regions assigned_regions() const {
    Regions regions;
    for (const Regions& job : assigned_) regions.insert(regions.end(), job.begin(), job.end());
    return regions;
  }

  /// Goes on from what became of `drain`. Running jobs stay assigned.
  void reset(Result<double>&& all) {
    Regions regions = std::exchange(all.regions, {});
    overview_ = std::move(all);
    add(regions, overview_.satisfied);
  }

private:
  static constexpr double short_job = 0.01;
  static constexpr double long_job = 0.5;
  static constexpr std::size_t least_nodes = 16;
  static constexpr std::size_t most_regions = 1024;

  /// Each job of Max-NCSP takes along a box that reaches the best bound so far.
  void add(Regions& regions, const std::optional<Satisfied>& satisfied) {
    const bool is_better = satisfied && (!witness_ || satisfied->lower > best_bound_);
    if (const auto inner = std::ranges::find(regions, Kind::inner, &Region<double>::kind);
        is_better && inner != regions.end()) {
      witness_ = *inner;
      witness_->is_redundant = true;
      best_bound_ = satisfied->lower;
    }
    const auto known = std::ssize(waiting_);
    for (Region<double>& region : regions) {
      if (region.is_redundant) continue;
      (region.kind == Kind::pending ? waiting_ : settled_).push_back(std::move(region));
    }
    std::reverse(waiting_.begin() + known, waiting_.end());
    overview_.stats.results = settled_.size();
    overview_.stats.waiting = waiting_.size();
  }

  Result<double> overview_;  // without regions
  Regions settled_;
  Regions waiting_;                // a stack
  std::vector<Regions> assigned_;  // to each worker
  std::vector<double> speeds_;     // of each worker, in nodes a second
  std::optional<Region<double>> witness_;
  std::uint64_t best_bound_ = 0;
  double most_seconds_ = 4 * long_job;  // in case nodes get dearer; it grows if one takes longer
};

}  // namespace boxwood::detail

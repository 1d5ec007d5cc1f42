// What a search does whatever its policies: limits, progress, interruption and checkpoints.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "boxwood/search/canonical_order.hpp"
#include "boxwood/search/core/result_queue.hpp"
#include "boxwood/search/core/set_up.hpp"
#include "boxwood/search/threads/worker_pool.hpp"

namespace boxwood::detail {

template <Scalar T>
class Driver final : public AnyDriver<T> {
public:
  [[gnu::cold]] Driver(const Problem& problem, Result<T>* former, const Policies<T>& policies,
                       Settings settings)
      : settings_(checked(std::move(settings))),
        overview_(describe_search(problem, policies.method, former)),
        tree_(start_main_tree(problem, policies, settings_, former)),
        workers_(*tree_, policies.make_worker_tree, policies.has_fixed_order, settings_),
        results_(settings_.result_limit),
        before_(former ? former->stats : Stats{}),
        streams_in_order_(policies.streams_in_order) {
    record(tree_->workspace->precisions(), overview_);
    if (former) restore(*tree_, *former, results_.regions());
    tree_->conclude(overview_);
    take_stock(clock());
  }

  std::optional<Region<T>> next() override {
    if (results_.is_empty()) search();
    if (!results_.is_empty()) return results_.take();
    if (tree_->frontier().size() == 0) return std::nullopt;
    const UpwardRounding<T> rounding;
    return tree_->abandon();
  }

  /// The regions are sorted, since a snapshot on threads takes them out of turn.
  Result<T> run(double seconds, const std::function<void(const Snapshot<T>&)>& save,
                bool copies_snapshots) override {
    copies_snapshots_ = copies_snapshots && std::isfinite(seconds);
    for (double pause = 0;;) {
      next_snapshot_ = seconds_ + std::max(seconds, 4 * pause);
      search();
      if (status() != Status::running) break;
      const double start = clock();
      stopping_on_error([&] { save(snapshot()); });
      pause = clock() - start;
    }
    const UpwardRounding<T> rounding;
    Result<T> result = overview_;
    result.regions = results_.take_all();
    if (!streams_in_order_ || std::isfinite(seconds)) sort_canonically(std::span(result.regions));
    result.regions.reserve(result.regions.size() + tree_->frontier().size());
    while (tree_->frontier().size() > 0) result.regions.push_back(tree_->abandon());
    return result;
  }

  void stop(bool is_unwinding) override {
    if (is_unwinding) workers_.ignore_errors();
    finish(Status::interrupted);
  }

  const Result<T>& overview() const override { return overview_; }
  std::size_t threads() const override { return workers_.threads(); }

private:
  struct Limits final : Monitor {
    Driver& driver;

    explicit Limits(Driver& owner) : driver(owner) {}
    bool may_step() override {
      return driver.check_limits() && !driver.workers_.are_due(driver.seconds_);
    }
    bool may_prune() override { return driver.may_prune(); }
  };

  Status status() const { return overview_.status; }
  const Stats& stats() const { return overview_.stats; }
  const Alarm& alarm() const { return tree_->workspace->alarm(); }
  double clock() const { return alarm().seconds(); }

  template <std::invocable Action>
  void stopping_on_error(Action action) {
    try {
      action();
    } catch (...) {
      stop(true);
      throw;
    }
  }

  /// Returns when the search has stopped, or has a region to hand out or a snapshot to take.
  [[gnu::noinline]] void search() {
    stopping_on_error([&] {
      while (status() == Status::running && is_wanted()) {
        advance();
        if (!is_report_due()) continue;
        last_report_ = seconds_;
        settings_.on_progress(stats());
      }
    });
  }

  /// On one thread, time that the caller spends between regions is not the search's.
  void advance() {
    const UpwardRounding<T> rounding;
    if (!workers_.are_running()) idle_ = clock() - seconds_;
    Limits monitor(*this);
    while (check_limits()) {
      if (workers_.are_due(seconds_)) {
        workers_.supervise(results_.regions());
      } else {
        tree_->grow(results_.regions(), monitor);
      }
    }
    if (ending_ != Status::running) finish(ending_);
  }

  bool may_prune() {
    if (is_reached(settings_.node_limit, tree_->stats.nodes)) ending_ = Status::node_limit;
    return ending_ == Status::running && !alarm().is_due();
  }

  /// Says whether the search goes on without returning to the caller.
  bool check_limits() {
    const double now = clock();
    take_stock(now - idle_);
    if (ending_ == Status::running) ending_ = limit_reached(now);
    return ending_ == Status::running && is_wanted() && !is_report_due();
  }

  Status limit_reached(double now) const {
    if (!workers_.are_running() && stats().waiting == 0) return Status::complete;
    if (alarm().is_interrupted()) return Status::interrupted;
    if (is_reached(settings_.result_limit, results_.results())) return Status::result_limit;
    if (is_reached(settings_.time_limit, now)) return Status::time_limit;
    if (settings_.memory_limit && bytes() >= *settings_.memory_limit) return Status::memory_limit;
    return Status::running;
  }

  bool is_wanted() const {
    return next_snapshot_ ? seconds_ <= *next_snapshot_ : results_.is_empty();
  }

  bool is_report_due() const {
    return settings_.on_progress && seconds_ - last_report_ >= seconds_between_progress;
  }

  void take_stock(double seconds) {
    results_.admit([this](const Region<T>& region) { tree_->frontier().found(region); });
    const Stats& own = tree_->stats;
    seconds_ = seconds;
    overview_.stats = {before_.nodes + own.nodes,
                       before_.splits + own.splits,
                       before_.gap_splits + own.gap_splits,
                       results_.results(),
                       tree_->frontier().size() + workers_.waiting(),
                       before_.seconds + seconds};
  }

  /// Regions count only if they are kept, and then each waiting node will take the place of one.
  std::size_t bytes() const {
    const std::size_t searching = tree_->bytes() + workers_.bytes();
    if (!next_snapshot_) return searching;
    const std::size_t kept =
        results_.waiting().size() * tree_->region_bytes() + stats().waiting * sizeof(Region<T>);
    return (searching + kept) * (copies_snapshots_ ? 2 : 1);
  }

  [[gnu::cold]] void finish(Status status) {
    if (this->status() != Status::running) return;
    const UpwardRounding<T> rounding;
    workers_.recall(results_.regions(), false);
    restore_upward_rounding<T>();
    tree_->strategy().finish(results_.regions());
    for (Region<T>& region : std::exchange(tree_->outside, {}))
      results_.regions().push_back(std::move(region));
    tree_->conclude(overview_);
    take_stock(seconds_);
    const Status if_exhausted = results_.has_surplus() ? Status::result_limit : Status::complete;
    overview_.status = stats().waiting == 0 ? if_exhausted : status;
  }

  /// The workers hand their nodes back first, and start again afterwards.
  [[gnu::cold]] Snapshot<T> snapshot() {
    const UpwardRounding<T> rounding;
    workers_.recall(results_.regions(), true);
    tree_->strategy().prepare_snapshot(results_.regions());
    tree_->conclude(overview_);
    take_stock(seconds_);
    return {overview_, results_.waiting(), *tree_};
  }

  Settings settings_;
  Result<T> overview_;
  std::unique_ptr<AnyTree<T>> tree_;
  WorkerPool<T> workers_;
  ResultQueue<T> results_;
  Stats before_;  // of the result that it goes on from
  Status ending_ = Status::running;
  bool streams_in_order_;
  bool copies_snapshots_ = false;
  double seconds_ = 0;
  double idle_ = 0;
  double last_report_ = 0;
  std::optional<double> next_snapshot_;  // once `run` collects the regions
};

template <class T>
BOXWOOD_API std::unique_ptr<AnyDriver<T>> make_driver(const Problem& problem, Result<T>* former,
                                                      const Policies<T>& policies,
                                                      const Settings& settings) {
  const UpwardRounding<long double> rounding;
  return std::make_unique<Driver<T>>(problem, former, policies, settings);
}

}  // namespace boxwood::detail

// WorkerPool: the threads of one search. The main tree grows on the caller's thread, until the
// search has run long enough to repay them. From then on it only merges what they find.
// It needs upward rounding.
#pragma once

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "boxwood/search/threads/worker.hpp"

namespace boxwood::detail {

template <Scalar T>
class WorkerPool {
public:
  /// Without a factory there is one thread.
  WorkerPool(AnyTree<T>& main, TreeFactory<T> make_tree, bool keeps_order, const Settings& settings)
      : main_(&main),
        make_tree_(std::move(make_tree)),
        threads_(make_tree_ ? settings.threads : 1),
        keeps_order_(keeps_order),
        node_limit_(settings.node_limit),
        memory_limit_(settings.memory_limit.value_or(SIZE_MAX)) {}

  std::size_t threads() const { return threads_; }
  bool are_running() const { return run_ != nullptr; }

  /// Whether they run, or should start after so long a search.
  bool are_due(double seconds) const {
    return run_ || (threads_ > 1 && seconds >= seconds_before_start &&
                    main_->frontier().size() > 1 && !is_reached(node_limit_, main_->stats.nodes));
  }

  // As of the workers' last reports. What they hold is copied when they end.
  std::size_t waiting() const { return waiting_; }
  std::size_t bytes() const { return bytes_ * 3 / 2; }

  /// Waits a moment for regions, and passes them through the main tree. Recalls the workers once
  /// they are done, have failed or have met a limit.
  void supervise(Regions<T>& regions) {
    bool is_over = false;
    moving_nodes([&] {
      if (!run_) start();
      is_over = collect();
      pass_on(run_->batches, regions);
    });
    if (is_over) recall(regions, true);
  }

  /// Gives the main tree all that the workers hold. If `gently`, no step is cut short. Throws what
  /// a worker has thrown.
  [[gnu::cold]] void recall(Regions<T>& regions, bool gently) {
    if (!run_) return;
    const std::unique_ptr<Run> run = std::move(run_);
    SharedWork<T>& shared = run->shared;
    run->join(gently);
    waiting_ = bytes_ = 0;
    move_counts(shared.counts, main_->stats);
    moving_nodes([&] {
      shared.tasks.collect(run->batches, true);
      while (!shared.tasks.is_done()) main_->frontier().take(shared.tasks.take_last());
      if (shared.may_have_lost_nodes) main_->add_root();
      pass_on(run->batches, regions);
      pass_on(shared.held_back, regions);
    });
    if (shared.error && !ignores_errors_) std::rethrow_exception(shared.error);
  }

  /// For when an exception is under way already.
  void ignore_errors() { ignores_errors_ = true; }

private:
  /// A thread takes a fraction of a millisecond to start, and then has to learn what pays.
  static constexpr double seconds_before_start = 0.01;
  static constexpr auto longest_wait = std::chrono::milliseconds(5);

  /// The threads, from their start until they are recalled.
  struct Run {
    SharedWork<T> shared;
    TreeFactory<T> make_tree;
    Workspace<T> prototype;
    std::vector<std::thread> threads{};
    std::vector<Regions<T>> batches{};  // on their way to the main tree

    ~Run() { join(false); }

    void join(bool gently) {
      if (!gently) shared.is_halted = true;
      shared.stop();
      for (std::thread& thread : std::exchange(threads, {})) thread.join();
    }

    void work() {
      const UpwardRounding<T> rounding;
      Alarm alarm = prototype.alarm();
      alarm.halt = &shared.is_halted;
      std::unique_ptr<AnyTree<T>> tree;
      if (!shared.guard(
              [&] { tree = make_tree(std::make_unique<Workspace<T>>(prototype, alarm)); }))
        return;
      if (!shared.guard([&] { Worker<T>(shared, std::move(tree)).run(); }))
        shared.may_have_lost_nodes = true;
    }
  };

  /// All regions on their way take about an eighth of the memory limit at most.
  [[gnu::cold]] void start() {
    const std::size_t batch_bytes = std::min<std::size_t>(memory_limit_ / 64 / threads_, 1U << 19U);
    const std::size_t batch = std::max<std::size_t>(batch_bytes / main_->region_bytes(), 16);
    run_.reset(new Run{{node_limit_,
                        keeps_order_ ? std::optional(batch) : std::nullopt,
                        main_->stats.nodes,
                        {keeps_order_, 2 * threads_ * batch}},
                       make_tree_,
                       {*main_->workspace, main_->workspace->alarm()}});
    if (auto incumbent = main_->strategy().incumbent())
      run_->shared.incumbents.push_back(*incumbent);
    run_->shared.tasks.open(main_->frontier().give_all(0));
    try {
      while (run_->threads.size() < threads_)
        run_->threads.emplace_back([run = run_.get()] { run->work(); });
    } catch (const std::exception&) {
      // The system has no more threads to give, so those there are must do.
      if (run_->threads.empty()) run_->shared.stop();
      threads_ = std::max<std::size_t>(run_->threads.size(), 1);
    }
  }

  /// Says whether the workers' run is over.
  bool collect() {
    SharedWork<T>& shared = run_->shared;
    const auto is_over = [&] { return shared.is_stopping || shared.tasks.is_done(); };
    std::unique_lock lock(shared.mutex);
    shared.has_output.wait_for(lock, longest_wait,
                               [&] { return shared.tasks.has_output() || is_over(); });
    shared.tasks.collect(run_->batches);
    if (!run_->batches.empty()) shared.has_work.notify_all();
    move_counts(shared.counts, main_->stats);
    waiting_ = shared.waiting + shared.tasks.nodes();
    bytes_ = shared.bytes + shared.tasks.nodes() * main_->node_bytes();
    return is_over();
  }

  void pass_on(std::vector<Regions<T>>& batches, Regions<T>& regions) {
    for (Regions<T>& batch : std::exchange(batches, {})) {
      for (Region<T>& region : std::exchange(batch, {})) {
        restore_upward_rounding<T>();
        main_->strategy().absorb(std::move(region), regions);
      }
    }
  }

  /// If memory runs out while nodes or regions change hands, the whole domain stands for them.
  template <std::invocable Action>
  void moving_nodes(Action action) try {
    action();
  } catch (...) {
    main_->add_root();
    throw;
  }

  AnyTree<T>* main_;
  TreeFactory<T> make_tree_;
  std::size_t threads_;
  bool keeps_order_;
  std::optional<std::size_t> node_limit_;
  std::size_t memory_limit_;
  std::unique_ptr<Run> run_;
  std::size_t waiting_ = 0;
  std::size_t bytes_ = 0;
  bool ignores_errors_ = false;
};

}  // namespace boxwood::detail

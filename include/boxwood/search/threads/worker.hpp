// Worker: one thread of a search. It grows a tree of its own, with its own workspace and rounding
// mode, and when it runs out of work it steals subtrees from the others.
//
// A thief only asks, and its victim hands nodes over between two steps, so that the search loop
// takes no lock.
#pragma once

#include <atomic>
#include <concepts>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/search/settings.hpp"
#include "boxwood/search/threads/task_queue.hpp"

namespace boxwood::detail {

inline void move_counts(Stats& from, Stats& to) {
  to.nodes += std::exchange(from.nodes, 0);
  to.splits += std::exchange(from.splits, 0);
  to.gap_splits += std::exchange(from.gap_splits, 0);
}

/// What the workers share with each other, and with the thread that collects their regions.
template <Scalar T>
struct SharedWork {
  const std::optional<std::size_t> most_nodes;
  const std::optional<std::size_t> regions_per_task;  ///< so that no thread gets far ahead
  std::atomic<std::size_t> pruned;                    ///< counted only against a limit
  TaskQueue<T> tasks;                                 ///< guarded by the mutex

  std::atomic<bool> is_stopping = false;  ///< no more steps are to begin
  std::atomic<bool> is_halted = false;    ///< and those under way may be cut short
  std::atomic<bool> may_have_lost_nodes = false;
  std::atomic<std::size_t> thieves = 0;
  /// Tasks given that no thief has woken to yet. A second one for the same thief would come before
  /// the first in the queue, though it is the smaller.
  std::atomic<std::size_t> unclaimed = 0;

  std::mutex mutex{};  ///< guards all below
  std::condition_variable has_work{};
  std::condition_variable has_output{};
  Regions<T> incumbents{};
  std::vector<Regions<T>> held_back{};
  Stats counts{};
  std::size_t waiting = 0;  ///< nodes in the workers' trees
  std::size_t bytes = 0;
  std::exception_ptr error{};

  void stop() {
    const std::scoped_lock lock(mutex);
    is_stopping = true;
    has_work.notify_all();
    has_output.notify_one();
  }

  /// An exception stops all threads. Returns false after one.
  template <std::invocable Action>
  bool guard(Action action) try {
    action();
    return true;
  } catch (...) {
    is_halted = true;
    stop();
    const std::scoped_lock lock(mutex);
    if (!error) error = std::current_exception();
    return false;
  }
};

template <Scalar T>
class Worker final : private Monitor {
  using Lock = std::unique_lock<std::mutex>;

public:
  Worker(SharedWork<T>& shared, std::unique_ptr<AnyTree<T>> tree)
      : shared_(shared), tree_(std::move(tree)) {}

  void run() {
    while (start_task()) {
      shared_.guard([this] { tree_->grow(regions_, *this); });
      end_task();
    }
    restore_upward_rounding<T>();
    tree_->strategy().finish(regions_);
    const Lock lock(shared_.mutex);
    shared_.held_back.push_back(std::move(regions_));
  }

private:
  static constexpr double seconds_between_reports = 2e-3;
  static constexpr double seconds_between_thefts = 5e-5;
  /// So many of a task's last nodes become tasks of their own, so that all threads work near the
  /// front of the queue.
  static constexpr std::size_t most_single_tasks = 64;

  const Alarm& alarm() const { return tree_->workspace->alarm(); }

  bool start_task() {
    NodeBatch nodes;
    Lock lock(shared_.mutex);
    task_.reset();
    while (!shared_.is_stopping && !(task_ = shared_.tasks.start(nodes))) {
      ++shared_.thieves;
      shared_.has_work.wait(lock);
      --shared_.thieves;
      if (shared_.unclaimed > 0) --shared_.unclaimed;
    }
    exchange_incumbents();
    lock.unlock();
    if (task_) tree_->frontier().take(std::move(nodes));
    last_report_ = alarm().seconds();
    delivered_ = 0;
    return task_.has_value();
  }

  bool may_step() override {
    if (alarm().is_due()) shared_.stop();
    if (shared_.is_stopping || is_reached(shared_.regions_per_task, delivered_ + regions_.size()))
      return false;
    const double now = alarm().seconds();
    const bool is_asked = shared_.thieves > shared_.unclaimed && tree_->frontier().size() > 1;
    if (now - last_report_ < (is_asked ? seconds_between_thefts : seconds_between_reports))
      return true;
    last_report_ = now;
    Lock lock(shared_.mutex);
    try {
      if (is_asked) give(tree_->frontier().give_some());
    } catch (...) {
      shared_.may_have_lost_nodes = true;
      throw;
    }
    report();
    shared_.has_work.wait(lock, [this] { return shared_.is_stopping || !shared_.tasks.is_full(); });
    return true;
  }

  bool may_prune() override {
    if (!alarm().is_due() && (!shared_.most_nodes || shared_.pruned++ < *shared_.most_nodes))
      return true;
    shared_.stop();
    return false;
  }

  void end_task() {
    std::vector<NodeBatch> rest = tree_->frontier().give_all(most_single_tasks);
    const Lock lock(shared_.mutex);
    report();
    if (rest.front().size > 0) shared_.has_work.notify_all();
    shared_.tasks.end(*task_, std::move(rest));
    if (shared_.tasks.is_done() || shared_.tasks.has_output()) shared_.has_output.notify_one();
  }

  // These three need the lock.
  void give(NodeBatch&& nodes) {
    shared_.tasks.add_after(*task_, std::move(nodes));
    if (shared_.unclaimed < shared_.thieves) ++shared_.unclaimed;
    shared_.has_work.notify_all();
  }

  void report() {
    move_counts(tree_->stats, shared_.counts);
    const std::size_t waiting = tree_->frontier().size();
    shared_.waiting += waiting - std::exchange(reported_waiting_, waiting);
    shared_.bytes += tree_->bytes() - std::exchange(reported_bytes_, tree_->bytes());
    exchange_incumbents();
    delivered_ += regions_.size();
    shared_.tasks.deliver(*task_, regions_);
    if (shared_.tasks.has_output()) shared_.has_output.notify_one();
  }

  void exchange_incumbents() {
    if (auto own = tree_->strategy().incumbent(); own && own->box != incumbent_) {
      incumbent_ = own->box;
      shared_.incumbents.push_back(std::move(*own));
    }
    for (; absorbed_ < shared_.incumbents.size(); ++absorbed_) {
      restore_upward_rounding<T>();
      tree_->strategy().absorb(Region<T>(shared_.incumbents[absorbed_]), regions_);
    }
  }

  SharedWork<T>& shared_;
  std::unique_ptr<AnyTree<T>> tree_;
  std::optional<typename TaskQueue<T>::Handle> task_;
  Regions<T> regions_;
  std::size_t delivered_ = 0;  // regions of this task
  double last_report_ = 0;
  std::size_t reported_waiting_ = 0;
  std::size_t reported_bytes_ = 0;
  Box<T> incumbent_;  // as last shared
  std::size_t absorbed_ = 0;
};

}  // namespace boxwood::detail

// The tasks of a search on several threads, in the order in which one thread would get to them.
//
// A task is some subtrees, and the regions that have come of them. A thread that gives work away
// gives what it would do last, as a new task right after its own. So if regions are handed on from
// the front only, they come as they would from a depth-first search on one thread.
// The caller does the locking.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <list>
#include <optional>
#include <utility>
#include <vector>

#include "boxwood/search/core/any_tree.hpp"

namespace boxwood::detail {

template <Scalar T>
class TaskQueue {
  enum class Stage : std::uint8_t { waiting, running, done };

  struct Task {
    NodeBatch nodes;
    std::vector<Regions<T>> batches{};
    std::size_t regions = 0;
    Stage stage = Stage::waiting;
  };

public:
  using Handle = typename std::list<Task>::iterator;

  /// No task starts while more than `most_regions` regions wait for the reader in the tasks before
  /// it. Once four times as many wait in all, none starts with any before it.
  TaskQueue(bool keeps_order, std::size_t most_regions)
      : keeps_order_(keeps_order), most_regions_(most_regions) {}

  void open(std::vector<NodeBatch>&& batches) {
    for (NodeBatch& batch : batches) insert(tasks_.end(), std::move(batch));
  }

  bool is_done() const { return tasks_.empty(); }
  std::size_t nodes() const { return nodes_; }

  bool is_full() const { return !keeps_order_ && regions_ > most_regions_; }

  /// Starts the first task that waits, and gives its nodes.
  std::optional<Handle> start(NodeBatch& nodes) {
    const std::size_t most = regions_ > 4 * most_regions_ ? 0 : most_regions_;
    std::size_t before = 0;
    for (auto task = tasks_.begin(); task != tasks_.end() && before <= most; ++task) {
      before += task->regions;
      if (task->stage != Stage::waiting) continue;
      task->stage = Stage::running;
      nodes = std::exchange(task->nodes, {});
      nodes_ -= nodes.size;
      return task;
    }
    return std::nullopt;
  }

  void deliver(Handle task, Regions<T>& regions) {
    if (regions.empty()) return;
    const std::size_t count = task->batches.emplace_back(std::move(regions)).size();
    regions.clear();
    task->regions += count;
    regions_ += count;
  }

  void add_after(Handle task, NodeBatch&& nodes) { insert(std::next(task), std::move(nodes)); }

  /// What is left of the task becomes new ones.
  void end(Handle task, std::vector<NodeBatch>&& rest) {
    const auto next = std::next(task);
    for (NodeBatch& batch : rest) insert(next, std::move(batch));
    task->stage = Stage::done;
    if (task->regions == 0) tasks_.erase(task);
  }

  bool has_output() const {
    return keeps_order_ ? !tasks_.empty() && tasks_.front().regions > 0 : regions_ > 0;
  }

  /// Moves out the regions whose turn has come, or all of them.
  void collect(std::vector<Regions<T>>& batches, bool takes_all = false) {
    for (auto task = tasks_.begin(); task != tasks_.end();) {
      std::ranges::move(task->batches, std::back_inserter(batches));
      task->batches.clear();
      regions_ -= std::exchange(task->regions, 0);
      const bool is_done = task->stage == Stage::done;
      if (!is_done && keeps_order_ && !takes_all) return;
      task = is_done ? tasks_.erase(task) : std::next(task);
    }
  }

  /// Takes the last task's nodes, once none runs.
  NodeBatch take_last() {
    NodeBatch nodes = std::move(tasks_.back().nodes);
    tasks_.pop_back();
    return nodes;
  }

private:
  void insert(Handle before, NodeBatch&& nodes) {
    nodes_ += nodes.size;
    if (nodes.size > 0) tasks_.insert(before, Task{std::move(nodes)});
  }

  std::list<Task> tasks_;
  bool keeps_order_;
  std::size_t most_regions_;
  std::size_t nodes_ = 0;
  std::size_t regions_ = 0;
};

}  // namespace boxwood::detail

// The files of a search that outlives its process: the one that it resumes, and its checkpoints.
#pragma once

#include <optional>
#include <string>

#include "boxwood/io/checkpoint.hpp"
#include "search.hpp"
#include "signals.hpp"

namespace boxwood::command {

class SavedSearch {
public:
  /// Locks the checkpoint. Reads --resume, and prefers a checkpoint that is there already. Throws
  /// UsageError or JsonError.
  explicit SavedSearch(const Options& options);

  /// Call it once.
  Job job(Report& report);

  /// Saves the last checkpoint.
  void finish(const Result<double>& result);

  // A failure is no reason to stop: the last checkpoint stands, and the disk may be cleared.
  void save(const Result<double>& result);
  void save(const Snapshot<double>& snapshot);

  /// Whether the latest checkpoint could not be written.
  bool has_failed() const { return has_failed_; }

private:
  void lock(const std::string& path);
  template <Saveable R>
  void try_to_save(const R& result);

  const Options* options_;
  std::optional<CheckpointFile> checkpoint_;
  EmergencyCleanup cleanup_{[this] {
    if (checkpoint_) checkpoint_->abandon();
  }};
  std::optional<Result<double>> former_;
  bool has_failed_ = false;
};

}  // namespace boxwood::command

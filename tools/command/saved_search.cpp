#include "saved_search.hpp"

#include <filesystem>
#include <iostream>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>

#include "boxwood/io/json_reader.hpp"
#include "output_file.hpp"

namespace boxwood::command {

namespace {

/// A saved search takes as long to load as it is large, and a time limit that cut that short would
/// never let it go on.
Result<double> load(const std::string& name) {
  exempt_set_up_from_time_limit();
  return name == "-" ? read_json(std::cin, "<stdin>") : read_json(name);
}

}  // namespace

SavedSearch::SavedSearch(const Options& options) : options_(&options) {
  if (options.checkpoint) lock(*options.checkpoint);
  if (options.resume) former_ = load(*options.resume);
  if (!options.checkpoint) return;
  const std::string& path = *options.checkpoint;
  if (std::error_code absent; std::filesystem::file_size(path, absent) == 0 || absent) return;
  Result<double> last = load(path);
  // Fingerprints of two versions cannot be compared, but the search checks that of the checkpoint.
  const bool is_other = former_ && last.fingerprint_version == former_->fingerprint_version &&
                        last.fingerprint != former_->fingerprint;
  if (is_other || (former_ && last.stats.nodes < former_->stats.nodes)) {
    throw UsageError("--checkpoint would overwrite '" + path +
                     "', which does not go on from --resume");
  }
  former_ = std::move(last);
  if (!options.is_quiet) std::cerr << "boxwood: going on from '" << path << "'\n";
}

void SavedSearch::lock(const std::string& path) {
  if (path == "-" || !OutputFile(path).is_replaced_whole()) {
    throw UsageError("--checkpoint: '" + path + "' is not a regular file");
  }
  try {
    checkpoint_.emplace(path);
  } catch (const std::runtime_error& error) {
    throw UsageError(error.what());
  }
  if (checkpoint_->is_locked()) return;
  std::cerr << "boxwood: warning: the file system cannot lock '" << path
            << "'; see that no other run uses it\n";
}

Job SavedSearch::job(Report& report) {
  return {std::move(former_), &report, options_->checkpoint ? this : nullptr};
}

void SavedSearch::finish(const Result<double>& result) {
  if (options_->checkpoint) save(result);
}

void SavedSearch::save(const Result<double>& result) { try_to_save(result); }
void SavedSearch::save(const Snapshot<double>& snapshot) { try_to_save(snapshot); }

template <Saveable R>
void SavedSearch::try_to_save(const R& result) {
  try {
    checkpoint_->save(result);
    has_failed_ = false;
  } catch (const std::system_error& error) {
    if (std::exchange(has_failed_, true)) return;
    std::cerr << "boxwood: warning: " << error.what() << "; any former checkpoint stands\n";
  }
}

}  // namespace boxwood::command

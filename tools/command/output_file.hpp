// A file that is replaced whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <ostream>

#include "boxwood/io/output/atomic_file.hpp"
#include "options.hpp"
#include "signals.hpp"

namespace boxwood::command {

class OutputFile {
public:
  /// Throws UsageError now if the file cannot be written, rather than after a long search.
  explicit OutputFile(const std::filesystem::path& path);

  /// Throws std::runtime_error if writing fails. Then, or if `content` throws, a former file is
  /// as it was.
  void write(const std::function<void(std::ostream&)>& content);

  /// False for a device or a pipe, which is written directly.
  bool is_replaced_whole() const { return is_replaced_whole_; }

private:
  detail::AtomicFile file_;
  bool is_replaced_whole_;
  EmergencyCleanup cleanup_{[this] { file_.abandon(); }};
};

/// Throws UsageError if one output would overwrite the model, or another.
void require_distinct_files(const Options& options);

}  // namespace boxwood::command

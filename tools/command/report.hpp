// Report: takes the regions of a search as they come, for the JSON and for the summary.
#pragma once

#include <optional>
#include <ostream>

#include "boxwood/io/json.hpp"
#include "summary.hpp"

namespace boxwood::command {

class Report {
public:
  /// Either may be null.
  Report(std::ostream* json, Summary* summary) : out_(json), summary_(summary) {}

  void start(const Result<double>& overview);
  void add(Region<double>&& region);
  void finish(const Result<double>& overview);

  /// Whether every region stays in memory, and so must count against the limit.
  bool keeps_regions() const { return summary_ != nullptr && summary_->lists_all(); }

  /// Whether the JSON can no longer be written, as on a full disk.
  bool has_failed() const { return out_ != nullptr && out_->fail(); }

private:
  std::ostream* out_;
  Summary* summary_;
  std::optional<JsonWriter> writer_;
};

}  // namespace boxwood::command

// Report: takes the regions of a search, for the JSON, the CSV and the summary.
#pragma once

#include <optional>
#include <ostream>

#include "boxwood/io/csv.hpp"
#include "boxwood/io/json.hpp"
#include "summary.hpp"

namespace boxwood::command {

class Report {
public:
  /// Each may be null.
  Report(std::ostream* json, std::ostream* csv, Summary* summary)
      : json_(json), csv_(csv), summary_(summary) {}

  /// For regions that come one by one.
  void start(const Result<double>& overview);
  void add(Region<double>&& region);

  /// Takes the regions out of the result, if it has any.
  void finish(Result<double>& result);

  /// Whether every region stays in memory, and so must count against the limit.
  bool keeps_regions() const { return summary_ != nullptr && summary_->lists_all(); }

  /// Whether there were files, and none can still be written, as on a full disk or a closed pipe.
  bool has_failed() const {
    return (json_ || csv_) && (!json_ || json_->fail()) && (!csv_ || csv_->fail());
  }

private:
  std::ostream* json_;
  std::ostream* csv_;
  Summary* summary_;
  bool has_started_ = false;
  std::optional<JsonWriter> json_writer_;
  std::optional<CsvWriter> csv_writer_;
};

}  // namespace boxwood::command

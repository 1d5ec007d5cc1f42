// Writes a result as CSV (RFC 4180): a line for each region, with its kind, its reason and the two
// bounds of each variable. A bound reads back as exactly the double that was written.
#pragma once

#include <ostream>
#include <string>

#include "boxwood/interval/linkage.hpp"
#include "boxwood/io/json.hpp"

namespace boxwood {

/// Writes regions as they come, and keeps none. A parallelepiped is written as its hull. Check the
/// stream afterwards.
class CsvWriter {
public:
  /// Starts with the names of the columns.
  BOXWOOD_API CsvWriter(std::ostream& out, const Result<double>& overview);

  BOXWOOD_API void write(const Region<double>& region);

private:
  void send() {
    line_ += "\r\n";
    out_->write(line_.data(), std::ssize(line_));
    line_.clear();
  }

  std::ostream* out_;
  std::string line_;
};

/// Check the stream afterwards.
BOXWOOD_API void write_csv(std::ostream& out, const Result<double>& result);

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/io/output/csv_definitions.hpp"
#endif

// Writes a result as CSV (RFC 4180): a line for each region, with its kind, its reason and the two
// bounds of each variable. A bound reads back as exactly the double that was written.
#pragma once

#include <cmath>
#include <ostream>
#include <string>
#include <string_view>

#include "boxwood/io/json.hpp"

namespace boxwood {

/// Writes regions as they come, and keeps none. A parallelepiped is written as its hull. Check the
/// stream afterwards.
class CsvWriter {
public:
  /// Starts with the names of the columns.
  CsvWriter(std::ostream& out, const Result<double>& overview) : out_(&out), line_("kind,reason") {
    for (const std::string& variable : overview.variables) {
      append_text(variable + " lower");
      append_text(variable + " upper");
    }
    send();
  }

  void write(const Region<double>& region) {
    line_.append(name(region.kind)).append(",");
    if (region.reason != Reason::none) line_ += name(region.reason);
    append_box(region.box);
    send();
  }

private:
  /// An apostrophe keeps a spreadsheet from taking text that starts with a sign for a formula.
  void append_text(std::string_view text) {
    line_ += ",\"";
    if (std::string_view("=+-@\t\r").find(text.front()) != std::string_view::npos) line_ += '\'';
    for (const char c : text) line_.append(c == '"' ? 2 : 1, c);
    line_ += '"';
  }

  void append_box(const Box<double>& box) {
    const detail::UpwardRounding<double> mode;  // once, rather than for each bound
    for (const Interval<double>& side : box) {
      append_bound(side.lower());
      append_bound(side.upper());
    }
  }

  void append_bound(double bound) {
    line_ += ',';
    if (std::isinf(bound)) {
      line_ += bound < 0 ? "-inf" : "inf";
    } else {
      detail::json::append(line_, bound);
    }
  }

  void send() {
    line_ += "\r\n";
    out_->write(line_.data(), std::ssize(line_));
    line_.clear();
  }

  std::ostream* out_;
  std::string line_;
};

/// Check the stream afterwards.
inline void write_csv(std::ostream& out, const Result<double>& result) {
  CsvWriter writer(out, result);
  for (const Region<double>& region : result) writer.write(region);
}

}  // namespace boxwood

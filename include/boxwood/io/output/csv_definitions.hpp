// The definitions of io/csv.hpp.
#pragma once

#include <cmath>
#include <ostream>
#include <string>
#include <string_view>

#include "boxwood/io/csv.hpp"
#include "boxwood/io/json/writing.hpp"

namespace boxwood {

BOXWOOD_API CsvWriter::CsvWriter(std::ostream& out, const Result<double>& overview)
    : out_(&out), line_("kind,reason") {
  for (const std::string& variable : overview.variables) {
    for (const std::string& title : {variable + " lower", variable + " upper"}) {
      line_ += ",\"";
      // An apostrophe keeps a spreadsheet from taking text that starts with a sign for a formula.
      if (std::string_view("=+-@\t\r").find(title[0]) != std::string_view::npos) line_ += '\'';
      for (const char c : title) line_.append(c == '"' ? 2 : 1, c);
      line_ += '"';
    }
  }
  send();
}

BOXWOOD_API void CsvWriter::write(const Region<double>& region) {
  line_.append(name(region.kind)).append(",");
  if (region.reason != Reason::none) line_ += name(region.reason);
  {
    const detail::UpwardRounding<double> mode;  // once, rather than for each bound
    for (const Interval<double>& side : region.box) {
      for (const double bound : {side.lower(), side.upper()}) {
        line_ += ',';
        if (std::isinf(bound)) {
          line_ += bound < 0 ? "-inf" : "inf";
        } else {
          detail::json::append(line_, bound);
        }
      }
    }
  }
  send();
}

BOXWOOD_API void write_csv(std::ostream& out, const Result<double>& result) {
  CsvWriter writer(out, result);
  for (const Region<double>& region : result) writer.write(region);
}

}  // namespace boxwood

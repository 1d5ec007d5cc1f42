// The definitions of io/json.hpp.
#pragma once

#include <optional>
#include <ostream>
#include <utility>

#include "boxwood/io/json.hpp"
#include "boxwood/io/json/writing.hpp"

namespace boxwood {

BOXWOOD_API JsonWriter::JsonWriter(std::ostream& out, const Result<double>& overview)
    : out_(&out),
      has_status_(overview.status != Status::running),
      is_max_ncsp_(overview.satisfied.has_value()) {
  using detail::json::append_all;
  append_all(text_, R"({"format": )", detail::json::format);
  if (has_status_) append_all(text_, R"(, "status": )", name(overview.status));
  append_all(text_, R"(, "method": )", overview.method, R"(, "precision": )", overview.precision,
             ",\n \"variables\": ", overview.variables);
  if (!overview.fingerprint.empty()) {
    append_all(text_, ",\n \"fingerprint\": ", overview.fingerprint);
    if (overview.fingerprint_version != 1)
      append_all(text_, R"(, "fingerprint_version": )", overview.fingerprint_version);
    append_all(text_, R"(, "precisions": )", overview.precisions);
    if (!overview.relative_precisions.empty())
      append_all(text_, R"(, "relative_precisions": )", overview.relative_precisions);
    if (overview.is_precision_adaptive) text_ += R"(, "adaptive_precision": true)";
  }
  text_ += ",\n \"regions\": [";
  send();
}

BOXWOOD_API void JsonWriter::write(const Region<double>& region) {
  text_ += std::exchange(separator_, ",\n  ");
  detail::json::append_region(text_, region, is_max_ncsp_);
  send();
}

BOXWOOD_API void JsonWriter::finish(const Result<double>& overview) {
  using detail::json::append_all;
  text_ += ']';
  if (!has_status_) append_all(text_, ",\n \"status\": ", name(overview.status));
  if (const std::optional<Satisfied>& best = overview.satisfied) {
    append_all(text_, ",\n \"satisfied\": {\"lower\": ", best->lower, R"(, "upper": )", best->upper,
               "}");
  }
  const Stats& stats = overview.stats;
  append_all(text_, ",\n \"stats\": {\"nodes\": ", stats.nodes, R"(, "splits": )", stats.splits,
             R"(, "gap_splits": )", stats.gap_splits, R"(, "seconds": )", stats.seconds, "}}\n");
  send();
}

BOXWOOD_API void write_json(std::ostream& out, const Result<double>& result) {
  JsonWriter writer(out, result);
  for (const Region<double>& region : result) writer.write(region);
  writer.finish(result);
}

}  // namespace boxwood

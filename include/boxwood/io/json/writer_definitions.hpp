// The definitions of io/json.hpp.
#pragma once

#include <cstddef>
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
  namespace json = detail::json;
  json::member(text_, "{", "format", std::size_t{json::format});
  if (has_status_) json::member(text_, ", ", "status", name(overview.status));
  json::member(text_, ", ", "method", overview.method);
  json::member(text_, ", ", "precision", overview.precision);
  json::member(text_, ",\n ", "variables", overview.variables);
  if (!overview.fingerprint.empty()) {
    json::member(text_, ",\n ", "fingerprint", overview.fingerprint);
    if (overview.fingerprint_version != 1)
      json::member(text_, ", ", "fingerprint_version", overview.fingerprint_version);
    json::member(text_, ", ", "precisions", overview.precisions);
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
  text_ += ']';
  if (!has_status_) detail::json::member(text_, ",\n ", "status", name(overview.status));
  if (const std::optional<Satisfied>& satisfied = overview.satisfied) {
    detail::json::member(text_, ",\n \"satisfied\": {", "lower", std::size_t{satisfied->lower});
    detail::json::member(text_, ", ", "upper", std::size_t{satisfied->upper});
    text_ += '}';
  }
  text_ += ",\n \"stats\": ";
  detail::json::append_stats(text_, overview.stats);
  text_ += "}\n";
  send();
}

BOXWOOD_API void write_json(std::ostream& out, const Result<double>& result) {
  JsonWriter writer(out, result);
  for (const Region<double>& region : result) writer.write(region);
  writer.finish(result);
}

}  // namespace boxwood

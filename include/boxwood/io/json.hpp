// Writes a result as JSON, in format 1. A bound reads back as exactly the double that was written,
// in any locale and floating-point mode, so the file proves what the result does.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/interval/rounding.hpp"
#include "boxwood/search/result.hpp"

namespace boxwood {
namespace detail::json {

inline constexpr int format = 1;

inline void append(std::string& out, double given) {
  const UpwardRounding<double> mode;  // so that a subnormal is not taken for zero
  const double number = opaque(given);
  if (std::isinf(number)) {
    out += number < 0 ? R"("-inf")" : R"("inf")";
    return;
  }
  std::array<char, 32> digits{};
  const double unsigned_if_zero = std::fpclassify(number) == FP_ZERO ? 0 : number;
  out += std::string_view(digits.data(),
                          std::to_chars(digits.begin(), digits.end(), unsigned_if_zero).ptr);
}

inline void append(std::string& out, std::size_t count) { out += std::to_string(count); }

/// The text must be UTF-8.
inline void append(std::string& out, std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  out += '"';
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ') {
      out += {'\\', 'u', '0', '0', hex[byte / 16], hex[byte % 16]};
    } else {
      if (c == '"' || c == '\\') out += '\\';
      out += c;
    }
  }
  out += '"';
}

inline void append(std::string& out, const Interval<double>& side) {
  out += '[';
  append(out, side.lower());
  out += ", ";
  append(out, side.upper());
  out += ']';
}

/// Appends a list, with each entry left to `append_entry`.
template <std::invocable<std::size_t> Entry>
void append_list(std::string& out, std::size_t size, Entry append_entry) {
  out += '[';
  for (std::size_t i = 0; i < size; ++i) {
    if (i > 0) out += ", ";
    append_entry(i);
  }
  out += ']';
}

template <class Items>
  requires(std::same_as<Items, Box<double>> || std::same_as<Items, std::vector<std::string>> ||
           std::same_as<Items, std::vector<std::size_t>> ||
           std::same_as<Items, std::vector<double>>)
void append(std::string& out, const Items& items) {
  append_list(out, items.size(), [&](std::size_t i) { append(out, items[i]); });
}

template <class Value>
concept Writable = requires(std::string out, const Value& value) { json::append(out, value); };

/// Appends `before`, which is a separator or a brace, and a member of an object.
template <Writable Value>
void member(std::string& out, std::string_view before, std::string_view key, const Value& value) {
  out += before;
  out.append("\"").append(key).append("\": ");
  append(out, value);
}

inline void append_parallelepiped(std::string& out, const Parallelepiped<double>& piece) {
  const std::size_t n = piece.size();
  member(out, "{", "crossing", piece.crossing());
  out += R"(, "center": )";
  append_list(out, n, [&](std::size_t i) { append(out, piece.center(i)); });
  out += R"(, "axes": )";
  append_list(out, n, [&](std::size_t i) {
    append_list(out, n, [&](std::size_t j) { append(out, piece.axis(i, j)); });
  });
  member(out, ", ", "coordinates", piece.coordinates());
  out += '}';
}

inline void append_region(std::string& out, const Region<double>& region, bool is_max_ncsp) {
  const UpwardRounding<double> mode;  // once, rather than for each bound
  member(out, "{", "kind", name(region.kind));
  if (region.reason != Reason::none) member(out, ", ", "reason", name(region.reason));
  if (region.kind == Kind::manifold) {
    out += region.is_interior ? R"(, "interior": true)" : R"(, "interior": false)";
  }
  member(out, ", ", "box", region.box);
  if (region.parallelepiped) {
    out += R"(, "parallelepiped": )";
    append_parallelepiped(out, *region.parallelepiped);
  }
  if (region.kind == Kind::inner && is_max_ncsp) member(out, ", ", "satisfies", region.satisfies);
  if (region.is_redundant) out += R"(, "redundant": true)";
  out += '}';
}

inline void append_stats(std::string& out, const Stats& stats) {
  member(out, "{", "nodes", stats.nodes);
  member(out, ", ", "splits", stats.splits);
  member(out, ", ", "gap_splits", stats.gap_splits);
  member(out, ", ", "seconds", stats.seconds);
  out += '}';
}

}  // namespace detail::json

/// Writes regions as they come, one a line, and keeps none. The text is not JSON until `finish`,
/// so a file that was cut short cannot pass for a result. Check the stream afterwards.
class JsonWriter {
public:
  /// Starts with the method, precision and variables of `overview`, and its status if final.
  JsonWriter(std::ostream& out, const Result<double>& overview)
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

  void write(const Region<double>& region) {
    text_ += std::exchange(separator_, ",\n  ");
    detail::json::append_region(text_, region, is_max_ncsp_);
    send();
  }

  /// Ends with what is known only after the search. Call it once.
  void finish(const Result<double>& overview) {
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

private:
  void send() {
    out_->write(text_.data(), std::ssize(text_));
    text_.clear();
  }

  std::ostream* out_;
  bool has_status_;
  bool is_max_ncsp_;
  std::string_view separator_ = "\n  ";
  std::string text_;
};

/// Check the stream afterwards.
inline void write_json(std::ostream& out, const Result<double>& result) {
  JsonWriter writer(out, result);
  for (const Region<double>& region : result) writer.write(region);
  writer.finish(result);
}

}  // namespace boxwood

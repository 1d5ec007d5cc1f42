// Writes a result as JSON, in format 1. A bound reads back as exactly the double that was written,
// in any locale, so the file proves what the result does.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/search/result.hpp"

namespace boxwood {
namespace detail::json {

inline constexpr int format = 1;

inline void append(std::string& out, double number) {
  if (std::isinf(number)) {
    out += number < 0 ? R"("-inf")" : R"("inf")";
    return;
  }
  std::array<char, 32> digits{};
  const double unsigned_if_zero = std::fpclassify(number) == FP_ZERO ? 0 : number;
  out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), unsigned_if_zero).ptr);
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

template <class Items>
  requires(std::same_as<Items, Box<double>> || std::same_as<Items, std::vector<std::string>>)
void append(std::string& out, const Items& items) {
  out += '[';
  const char* separator = "";
  for (const auto& item : items) {
    out += std::exchange(separator, ", ");
    append(out, item);
  }
  out += ']';
}

template <class Value>
concept Writable = requires(std::string out, const Value& value) { json::append(out, value); };

/// Appends `before`, which is a separator or a brace, and a member of an object.
template <Writable Value>
void member(std::string& out, std::string_view before, std::string_view key, const Value& value) {
  out += before;
  append(out, key);
  out += ": ";
  append(out, value);
}

inline void append_region(std::string& out, const Region<double>& region) {
  member(out, "{", "kind", name(region.kind));
  if (region.reason != Reason::none) member(out, ", ", "reason", name(region.reason));
  member(out, ", ", "box", region.box);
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

/// Writes one region a line. Check the stream afterwards.
inline void write_json(std::ostream& out, const Result<double>& result) {
  namespace json = detail::json;
  std::string text;
  json::member(text, "{", "format", std::size_t{json::format});
  json::member(text, ", ", "status", name(result.status));
  json::member(text, ", ", "method", result.method);
  json::member(text, ", ", "precision", result.precision);
  json::member(text, ",\n ", "variables", result.variables);
  text += ",\n \"regions\": [";
  const char* separator = "\n  ";
  for (const Region<double>& region : result) {
    text += std::exchange(separator, ",\n  ");
    json::append_region(text, region);
    out << text;
    text.clear();
  }
  text += "],\n \"stats\": ";
  json::append_stats(text, result.stats);
  out << text << "}\n";
}

}  // namespace boxwood

// The parts of a result as JSON text.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "boxwood/interval/rounding.hpp"
#include "boxwood/search/result.hpp"

namespace boxwood::detail::json {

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

}  // namespace boxwood::detail::json

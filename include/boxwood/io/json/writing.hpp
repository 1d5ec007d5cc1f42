// The parts of a result as JSON text.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

#include "boxwood/interval/rounding.hpp"
#include "boxwood/search/result.hpp"

namespace boxwood::detail::json {

inline constexpr std::size_t format = 1;

/// A literal is JSON already.
inline void append(std::string& out, const char* literal) { out += literal; }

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

template <std::unsigned_integral Count>
void append(std::string& out, Count count) {
  out += std::to_string(count);
}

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
  requires(!std::convertible_to<Items, std::string_view> && requires(Items list) { list[0]; })
void append(std::string& out, const Items& items) {
  append_list(out, items.size(), [&](std::size_t i) { append(out, items[i]); });
}

template <class... Parts>
void append_all(std::string& out, const Parts&... parts) {
  (append(out, parts), ...);
}

inline void append_parallelepiped(std::string& out, const Parallelepiped<double>& piece) {
  const std::size_t n = piece.size();
  append_all(out, R"(, "parallelepiped": {"crossing": )", piece.crossing(), R"(, "center": )");
  append_list(out, n, [&](std::size_t i) { append(out, piece.center(i)); });
  out += R"(, "axes": )";
  append_list(out, n, [&](std::size_t i) {
    append_list(out, n, [&](std::size_t j) { append(out, piece.axis(i, j)); });
  });
  append_all(out, R"(, "coordinates": )", piece.coordinates(), "}");
}

inline void append_region(std::string& out, const Region<double>& region, bool is_max_ncsp) {
  const UpwardRounding<double> mode;  // once, rather than for each bound
  append_all(out, R"({"kind": )", name(region.kind));
  if (region.reason != Reason::none) append_all(out, R"(, "reason": )", name(region.reason));
  if (region.kind == Kind::manifold)
    append_all(out, R"(, "interior": )", region.is_interior ? "true" : "false");
  append_all(out, R"(, "box": )", region.box);
  if (region.parallelepiped) append_parallelepiped(out, *region.parallelepiped);
  if (region.kind == Kind::inner && is_max_ncsp)
    append_all(out, R"(, "satisfies": )", region.satisfies);
  if (region.leading) append_all(out, R"(, "leading": )", *region.leading);
  out += region.is_redundant ? R"(, "redundant": true})" : "}";
}

}  // namespace boxwood::detail::json

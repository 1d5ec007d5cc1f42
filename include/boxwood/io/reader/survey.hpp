// What the bytes of a long text show before it is parsed. A pass over them is many times
// quicker than a pass over its tokens, and keeps nothing.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "boxwood/io/reader/lexer.hpp"
#include "boxwood/io/reader/limits.hpp"
#include "boxwood/io/reader/source.hpp"

namespace boxwood::detail::reader {

/// Calls `visit` with the place of each byte that is neither an ASCII blank nor in a comment.
template <std::invocable<std::size_t> Visit>
void for_each_byte_of_code(std::string_view text, Language language, Visit visit) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    const char next = byte == '/' && at + 1 < text.size() ? text[at + 1] : '\0';
    if (next == '/' || (byte == '#' && language == Language::realpaver)) {
      at = std::min(text.find('\n', at), text.size());
    } else if (next == '*') {
      at = std::min(text.find("*/", at + 2), text.size()) + 1;
    } else if (static_cast<unsigned char>(byte) > ' ') {
      visit(at);
    }
  }
}

enum class Mark : std::uint8_t { none, sign, opening, closing };

inline Mark mark_at(std::string_view text, std::size_t at) {
  static constexpr auto marks = [] {
    std::array<Mark, 256> table{};
    for (const unsigned char c : std::string_view("+-*/^'|=<>,;:")) table[c] = Mark::sign;
    for (const unsigned char c : std::string_view("([{")) table[c] = Mark::opening;
    for (const unsigned char c : std::string_view(")]}")) table[c] = Mark::closing;
    return table;
  }();
  const auto byte = static_cast<unsigned char>(text[at]);
  if (byte < 0xC0) return marks[byte];
  const std::string_view ascii = ascii_spelling(first_character(text.substr(at)).code);
  return ascii.empty() ? Mark::none : marks[static_cast<unsigned char>(ascii[0])];
}

/// Merely to hold the code of a text, the parser needs memory for each operator, each separator
/// and each bracket that is still open. A bracket right after another is a subscript operator.
inline void refuse_oversized_text(const Source& source, Language language, const Budget& budget) {
  const std::string_view text = source.text();
  const std::size_t limit = budget.most_operations();
  if (text.size() <= limit) return;
  std::size_t signs = 0;
  std::size_t depth = 0;
  Mark mark = Mark::none;
  for_each_byte_of_code(text, language, [&](std::size_t at) {
    const Mark previous = std::exchange(mark, mark_at(text, at));
    signs += mark == Mark::sign || (mark == Mark::opening && previous == Mark::closing) ? 1 : 0;
    depth += mark == Mark::opening ? 1 : 0;
    depth -= mark == Mark::closing && depth > 0 ? 1 : 0;
    if (signs + depth <= limit) return;
    source.fail(static_cast<Place>(at), "the text is beyond the limit of " + std::to_string(limit) +
                                            " operators, separators and open brackets");
  });
}

/// A place outside comments, and in no name, that has the last few tokens after it.
inline Place near_end(std::string_view text, Language language) {
  std::array<std::size_t, 16> starts{};
  std::size_t count = 0;
  std::size_t previous = 0;
  for_each_byte_of_code(text, language, [&](std::size_t at) {
    if (at > previous + 1 || mark_at(text, at) != Mark::none) {
      starts[count++ % starts.size()] = at;
    }
    previous = at;
  });
  return static_cast<Place>(starts[count % starts.size()]);
}

}  // namespace boxwood::detail::reader

// The one place where bytes become text. Whatever an editor saved, the rest of a reader sees valid
// UTF-8 whose lines end in '\n'.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

namespace boxwood::detail::reader {

inline constexpr char32_t replacement_character = 0xFFFD;

/// A code point, and the number of bytes that it took.
struct Character {
  char32_t code;
  std::size_t size;
};

constexpr bool between(char32_t code, char32_t first, char32_t last) {
  return first <= code && code <= last;
}

constexpr bool is_character(char32_t code) {
  return code <= 0x10FFFF && !between(code, 0xD800, 0xDFFF);
}

/// UTF-16 writes a character beyond U+FFFF as a high surrogate and a low one. 0 if these are not.
constexpr char32_t from_surrogates(char32_t high, char32_t low) {
  const bool is_pair = between(high, 0xD800, 0xDBFF) && between(low, 0xDC00, 0xDFFF);
  return is_pair ? 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00) : 0;
}

inline void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing))));
  for (int i = trailing - 1; i >= 0; --i) {
    text.push_back(static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU)));
  }
}

/// A byte of Latin-1, or one of the quotes and dashes that Windows-1252 adds to it.
constexpr char32_t from_latin1(unsigned char byte) {
  constexpr std::u32string_view punctuation = U"\u2018\u2019\u201C\u201D\u2022\u2013\u2014";
  return between(byte, 0x91, 0x97) ? punctuation[byte - 0x91U] : byte;
}

/// The first character of some UTF-8. A byte that starts none is taken for Latin-1.
inline Character first_character(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  if (lead < 0x80) return {lead, 1};
  const Character latin1{from_latin1(lead), 1};
  const std::size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (!between(lead, 0xC2, 0xF4) || bytes.size() < size) return latin1;
  char32_t code = lead & (0x7FU >> size);
  for (const char byte : bytes.substr(1, size - 1)) {
    if ((byte & 0xC0) != 0x80) return latin1;
    code = (code << 6) | (byte & 0x3FU);
  }
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  return overlong || !is_character(code) ? latin1 : Character{code, size};
}

/// Calls `visit` with each character of some UTF-8.
template <std::invocable<char32_t> Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const auto [code, size] = first_character(text);
    visit(code);
    text.remove_prefix(size);
  }
}

/// UTF-8, UTF-16 or UTF-32.
struct Encoding {
  std::size_t unit_size = 1;
  bool is_big_endian = false;

  char32_t first_unit(std::string_view bytes) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < unit_size; ++i) {
      value =
          (value << 8) | static_cast<unsigned char>(bytes[is_big_endian ? i : unit_size - 1 - i]);
    }
    return value;
  }

  Character first(std::string_view bytes) const {
    if (unit_size == 1) return first_character(bytes);
    if (bytes.size() < unit_size) return {replacement_character, bytes.size()};
    const char32_t code = first_unit(bytes);
    if (unit_size == 2 && bytes.size() >= 4) {
      if (const char32_t pair = from_surrogates(code, first_unit(bytes.substr(2))))
        return {pair, 4};
    }
    return {is_character(code) ? code : replacement_character, unit_size};
  }
};

/// Goes by the byte-order mark or, without one, by the zeros that pad a first ASCII character.
inline Encoding encoding_of(std::string_view bytes) {
  for (const Encoding wide : {Encoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    const char32_t first = bytes.size() < wide.unit_size ? 0 : wide.first_unit(bytes);
    if (first == 0xFEFF || between(first, '\t', '~')) return wide;
  }
  return {};
}

inline std::string decode(std::string_view bytes) {
  const Encoding encoding = encoding_of(bytes);
  const auto is_unchanged = [](unsigned char c) { return c < 0x80 && c != '\r' && c != 0x1A; };
  std::string text;
  text.reserve(bytes.size());
  for (char32_t previous = 0; !bytes.empty();) {
    if (encoding.unit_size == 1 && previous != '\r' && is_unchanged(bytes[0])) {
      const std::string_view run(bytes.begin(), std::ranges::find_if_not(bytes, is_unchanged));
      text += run;
      bytes.remove_prefix(run.size());
      continue;
    }
    const auto [code, size] = encoding.first(bytes);
    bytes.remove_prefix(size);
    const bool order_mark = code == 0xFEFF && text.empty();
    const bool dos_end_mark = code == 0x1A && bytes.empty();
    // Many editors show Unicode's line and paragraph separators within a line.
    const bool is_blank = code == 0x2028 || code == 0x2029;
    if (!order_mark && !dos_end_mark && !(code == '\n' && previous == '\r')) {
      append_utf8(text, code == '\r' ? U'\n' : (is_blank ? U' ' : code));
    }
    previous = code;
  }
  return text;
}

}  // namespace boxwood::detail::reader

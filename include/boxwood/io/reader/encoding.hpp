// The one place where bytes become text. Whatever an editor saved, the rest of a reader sees valid
// UTF-8 whose lines end in '\n'.
#pragma once

#include <algorithm>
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

/// UTF-16 writes a character beyond U+FFFF as a high surrogate and a low one.
constexpr bool is_high_surrogate(char32_t unit) { return between(unit, 0xD800, 0xDBFF); }
constexpr bool is_low_surrogate(char32_t unit) { return between(unit, 0xDC00, 0xDFFF); }
constexpr char32_t from_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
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

/// UTF-8, UTF-16 or UTF-32.
class Encoding {
public:
  /// Goes by the byte-order mark or, without one, by the zeros that pad a first ASCII character.
  explicit Encoding(std::string_view bytes) {
    for (const Encoding wide : {Encoding{4, false}, {4, true}, {2, false}, {2, true}}) {
      if (bytes.size() < wide.unit_size_) continue;
      const char32_t first = wide.unit(bytes);
      if (first == 0xFEFF || between(first, '\t', '~')) {
        *this = wide;
        return;
      }
    }
  }

  /// How many of the first bytes are plain ASCII, which decoding leaves as it is.
  std::size_t plain_prefix(std::string_view bytes) const {
    if (unit_size_ != 1) return 0;
    const auto is_plain = [](unsigned char c) { return c < 0x80 && c != '\r' && c != 0x1A; };
    return static_cast<std::size_t>(std::ranges::find_if_not(bytes, is_plain) - bytes.begin());
  }

  Character first(std::string_view bytes) const {
    if (unit_size_ == 1) return first_character(bytes);
    if (bytes.size() < unit_size_) return {replacement_character, bytes.size()};
    const char32_t code = unit(bytes);
    if (unit_size_ == 2 && is_high_surrogate(code) && bytes.size() >= 4) {
      const char32_t low = unit(bytes.substr(2));
      if (is_low_surrogate(low)) return {from_surrogates(code, low), 4};
    }
    return {is_character(code) ? code : replacement_character, unit_size_};
  }

private:
  Encoding(std::size_t unit_size, bool big_endian)
      : unit_size_(unit_size), big_endian_(big_endian) {}

  char32_t unit(std::string_view bytes) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < unit_size_; ++i) {
      const char byte = bytes[big_endian_ ? i : unit_size_ - 1 - i];
      value = (value << 8) | static_cast<unsigned char>(byte);
    }
    return value;
  }

  std::size_t unit_size_ = 1;
  bool big_endian_ = false;
};

inline std::string decode(std::string_view bytes) {
  const Encoding encoding(bytes);
  std::string text;
  text.reserve(bytes.size());
  for (char32_t previous = 0; !bytes.empty();) {
    if (const std::size_t plain = previous == '\r' ? 0 : encoding.plain_prefix(bytes); plain > 0) {
      text += bytes.substr(0, plain);
      bytes.remove_prefix(plain);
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

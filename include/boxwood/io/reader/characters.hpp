// What a character is to a model: a space, a letter, or a typesetter's form of an ASCII symbol;
// and how a message shows it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "boxwood/io/reader/encoding.hpp"

namespace boxwood::detail::reader {

constexpr bool is_digit(char32_t code) { return between(code, '0', '9'); }

constexpr char to_lower(char letter) {
  return 'A' <= letter && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// Whether `text` is the lower-case `word`, in any letter case.
constexpr bool spells(std::string_view text, std::string_view word) {
  return std::equal(text.begin(), text.end(), word.begin(), word.end(),
                    [](char a, char b) { return to_lower(a) == b; });
}

/// Marks of no width, which come along with pasted text.
constexpr bool is_invisible(char32_t code) {
  return between(code, 0x200B, 0x200F) || code == 0x2060 || code == 0xFEFF;
}

constexpr bool is_space(char32_t code) {
  return code == ' ' || between(code, '\t', '\r') || code == 0xA0 ||
         between(code, 0x2000, 0x200A) || code == 0x202F || code == 0x205F || code == 0x3000 ||
         is_invisible(code);
}

/// The underscore, and the blocks of Unicode that hold alphabets, accents and subscripts.
constexpr bool is_letter(char32_t code) {
  if (code < 0x80) return between(code | 0x20U, 'a', 'z') || code == '_';
  if (code == 0xD7 || code == 0xF7 || code == 0x37E) return false;  // × ÷ and a twin of ';'
  return code == 0xB5 || between(code, 0xC0, 0x2AF) || between(code, 0x300, 0x1FFF) ||
         between(code, 0x2080, 0x2089) || between(code, 0x2100, 0x214F) ||
         between(code, 0x3040, 0xD7FF) || between(code, 0x1D400, 0x1D7FF);
}

/// The ASCII that a mathematical sign stands for; empty if there is none.
constexpr std::string_view ascii_spelling(char32_t code) {
  if (between(code, 0x2010, 0x2014)) return "-";  // hyphens and dashes
  switch (code) {
    case U'\u2212': return "-";
    case U'\u00D7':
    case U'\u00B7':
    case U'\u2217':
    case U'\u22C5': return "*";
    case U'\u00F7': return "/";
    case U'\u02C6': return "^";
    case U'\u2264':
    case U'\u2A7D': return "<=";
    case U'\u2265':
    case U'\u2A7E': return ">=";
    case U'\u2019':
    case U'\u2032': return "'";
    case U'\u2208': return "in";
    case U'\u221E': return "oo";
    default: return {};
  }
}

/// Whether a terminal would obey this character rather than show it.
constexpr bool is_control(char32_t code) {
  return (code < ' ' && code != '\t') || between(code, 0x7F, 0x9F) ||
         between(code, 0x202A, 0x202E) || between(code, 0x2066, 0x2069);
}

/// The cells that a character takes on a terminal.
constexpr std::size_t display_width(char32_t code) {
  if (between(code, 0x300, 0x36F) || is_invisible(code)) return 0;
  const bool wide = between(code, 0x2E80, 0xA4CF) || between(code, 0xAC00, 0xD7A3) ||
                    between(code, 0xFF01, 0xFF60) || between(code, 0x1F300, 0x1FAFF);
  return wide ? 2 : 1;
}

/// Text that is safe to print, with a '?' for each control character.
inline std::string printable(std::string_view text) {
  std::string shown;
  for_each_character(text,
                     [&](char32_t code) { append_utf8(shown, is_control(code) ? U'?' : code); });
  return shown;
}

inline std::string quote(std::string_view text) { return '\'' + std::string(text) + '\''; }

}  // namespace boxwood::detail::reader

// The lexer: names, numbers and symbols, between spaces and comments.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "boxwood/io/reader/characters.hpp"
#include "boxwood/io/reader/limits.hpp"
#include "boxwood/io/reader/source.hpp"

namespace boxwood::detail::reader {

enum class Language : std::uint8_t { minibex, realpaver };

/// The words, in lower case, that can name nothing.
inline std::span<const std::string_view> keywords_of(Language language) {
  static constexpr std::array<std::string_view, 11> minibex{
      "constants",  "variables", "constraints", "function", "minimize", "maximize",
      "parameters", "return",    "begin",       "for",      "end"};
  static constexpr std::array<std::string_view, 6> realpaver{
      "constants", "variables", "aliases", "functions", "constraints", "objectives"};
  if (language == Language::minibex) return minibex;
  return realpaver;
}

struct Token {
  enum class Kind : std::uint8_t { end, name, number, symbol, stray };

  Kind kind = Kind::end;
  std::string_view text;  ///< a symbol has one spelling here, however it was written
  Place place = 0;
  Place end = 0;

  bool is_name() const { return kind == Kind::name; }
  bool is_number() const { return kind == Kind::number; }
  bool is_end() const { return kind == Kind::end; }

  /// Whether it is this symbol, or this lower-case word in any letter case.
  bool is(std::string_view spelling) const { return spells(text, spelling); }

  bool is_keyword(Language language) const {
    return is_name() && std::ranges::any_of(keywords_of(language),
                                            [&](std::string_view word) { return is(word); });
  }
};

enum class Punctuation : std::uint8_t { none, sign, opening, closing };

inline Punctuation punctuation_of(char byte) {
  static constexpr auto table = [] {
    std::array<Punctuation, 256> kinds{};
    for (const unsigned char c : std::string_view("+-*/^'|=<>,;:")) kinds[c] = Punctuation::sign;
    for (const unsigned char c : std::string_view("([{")) kinds[c] = Punctuation::opening;
    for (const unsigned char c : std::string_view(")]}")) kinds[c] = Punctuation::closing;
    return kinds;
  }();
  return table[static_cast<unsigned char>(byte)];
}

class Lexer {
public:
  Lexer(const Source& source, Language language)
      : source_(source), text_(source.text()), is_realpaver_(language == Language::realpaver) {}

  /// The first token from `place` on. The end of the text stands at `place` itself, so that a
  /// message about it points at the last thing written.
  Token token_after(Place place) const {
    const std::size_t start = skip_blanks(place);
    if (start == text_.size()) return {Token::Kind::end, {}, place, place};
    const auto [code, size] = character(start);
    if (is_letter(code)) return word(Token::Kind::name, start, name_end(start), most_name_bytes);
    if (const std::size_t end = number_end(start); end > start) {
      return word(Token::Kind::number, start, end, most_number_bytes);
    }
    const auto symbol = [&](std::string_view spelling, std::size_t length) {
      return make(is_letter(spelling[0]) ? Token::Kind::name : Token::Kind::symbol, spelling, start,
                  length);
    };
    if (const std::string_view ascii = ascii_spelling(code); !ascii.empty())
      return symbol(ascii, size);
    const std::string_view pair = text_.substr(start, 2);
    if (pair == "**") return symbol("^", 2);
    if (pair == "==") return symbol(is_realpaver_ ? pair : "=", 2);
    if (pair == "<=" || pair == ">=" || pair == ":=" || (pair == "->" && is_realpaver_))
      return symbol(pair, 2);
    if (is_realpaver_ && (code == U'\u2192' || code == U'\u21D2')) return symbol("->", size);
    const bool is_known = punctuation_of(pair[0]) != Punctuation::none &&
                          (is_realpaver_ || (code != '{' && code != '}' && code != '|'));
    return make(is_known ? Token::Kind::symbol : Token::Kind::stray, text_.substr(start, size),
                start, size);
  }

private:
  static Token make(Token::Kind kind, std::string_view text, std::size_t start, std::size_t size) {
    return {kind, text, static_cast<Place>(start), static_cast<Place>(start + size)};
  }

  Token word(Token::Kind kind, std::size_t start, std::size_t end, std::size_t limit) const {
    const Token token = make(kind, text_.substr(start, end - start), start, end - start);
    if (token.text.size() > limit) {
      source_.fail(token.place, std::string(token.is_name() ? "this name" : "this number") +
                                    " is beyond the limit of " + std::to_string(limit) + " bytes");
    }
    return token;
  }

  /// Beyond the end of the text, it is a NUL of no size.
  Character character(std::size_t at) const {
    if (at >= text_.size()) return {0, 0};
    const auto byte = static_cast<unsigned char>(text_[at]);
    return byte < 0x80 ? Character{byte, 1} : first_character(text_.substr(at));
  }

  char32_t code_at(std::size_t at) const { return character(at).code; }

  std::size_t skip_blanks(std::size_t at) const {
    while (true) {
      const auto [code, size] = character(at);
      if (is_space(code)) {
        at += size;
      } else if ((code == '/' && code_at(at + 1) == '/') || (code == '#' && is_realpaver_)) {
        at = std::min(text_.find('\n', at), text_.size());
      } else if (code == '/' && code_at(at + 1) == '*') {
        const std::size_t end = text_.find("*/", at + 2);
        if (end == std::string_view::npos) {
          source_.fail(static_cast<Place>(at), "this comment is never closed with '*/'");
        }
        at = end + 2;
      } else {
        return at;
      }
    }
  }

  std::size_t name_end(std::size_t at) const {
    while (is_letter(code_at(at)) || is_digit(code_at(at))) at += character(at).size;
    return at;
  }

  std::size_t digits_end(std::size_t at) const {
    while (is_digit(code_at(at))) ++at;
    return at;
  }

  /// The end of a decimal, or of '#' and hexadecimal digits; `start` if there is neither.
  std::size_t number_end(std::size_t start) const {
    if (text_[start] == '#') {
      std::size_t end = start + 1;
      while (is_digit(code_at(end)) || between(code_at(end) | 0x20U, 'a', 'f')) ++end;
      return end > start + 1 && !is_letter(code_at(end)) ? end : start;
    }
    if (!is_digit(code_at(text_[start] == '.' ? start + 1 : start))) return start;
    std::size_t end = digits_end(start);
    if (code_at(end) == '.') end = digits_end(end + 1);
    if (code_at(end) != 'e' && code_at(end) != 'E') return end;
    const auto [sign, sign_size] = character(end + 1);
    const bool is_signed = sign == '+' || sign == '-' || ascii_spelling(sign) == "-";
    const std::size_t exponent = end + 1 + (is_signed ? sign_size : 0);
    return is_digit(code_at(exponent)) ? digits_end(exponent) : end;
  }

  const Source& source_;
  std::string_view text_;
  bool is_realpaver_;
};

}  // namespace boxwood::detail::reader

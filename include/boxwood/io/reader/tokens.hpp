// Tokens: a parser's position in the text, and the words for a token that does not belong there.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "boxwood/io/reader/lexer.hpp"

namespace boxwood::detail::reader {

/// Whether `edits` insertions, deletions, replacements or swaps turn `a` into `b`, letter case
/// apart. It calls itself `edits` deep.
inline bool within_edits(std::string_view a, std::string_view b, int edits) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return i < a.size() && j < b.size() && to_lower(a[i]) == to_lower(b[j]);
  };
  while (same(0, 0)) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return a.size() + b.size() <= static_cast<std::size_t>(edits);
  const auto rest = [&](std::size_t i, std::size_t j) {
    return within_edits(a.substr(i), b.substr(j), edits - 1);
  };
  return edits > 0 &&
         (rest(1, 1) || rest(1, 0) || rest(0, 1) || (same(0, 1) && same(1, 0) && rest(2, 2)));
}

/// The end of a message, with the first of the nearest names; empty if none is near.
inline std::string did_you_mean(std::string_view written, std::span<const std::string_view> names) {
  // Any one letter is an edit away from any other, so a short name is allowed fewer.
  int edits = written.size() < 2 ? 0 : written.size() < 6 ? 1 : 2;
  std::string_view nearest;
  for (const std::string_view name : names) {
    for (; edits >= 0 && within_edits(written, name, edits); --edits) nearest = name;
  }
  return nearest.empty() ? "" : "; did you mean " + quote(nearest) + '?';
}

class Tokens {
public:
  Tokens(const Source& source, Language language)
      : source_(source), language_(language), lexer_(source, language), current_(token_at(0)) {}

  Language language() const { return language_; }
  const Token& current() const { return current_; }
  const Token& previous() const { return previous_; }
  Token token_at(Place place) const { return lexer_.token_after(place); }
  Token peek() const { return token_at(current_.end); }

  Token take() {
    previous_ = std::exchange(current_, peek());
    return previous_;
  }

  bool at(std::string_view spelling) const { return current_.is(spelling); }

  bool at_keyword() const { return current_.is_keyword(language_); }
  bool at_name() const { return current_.is_name() && !at_keyword(); }

  /// Whether the current token is a comma that touches a digit on each side.
  bool at_comma_in_digits() const {
    const std::string_view text = source_.text();
    return at(",") && previous_.is_number() && previous_.end == current_.place &&
           current_.end < text.size() && is_digit(text[current_.end]);
  }

  bool accept(std::string_view spelling) {
    if (!at(spelling)) return false;
    take();
    return true;
  }

  void expect(std::string_view spelling) {
    if (!accept(spelling)) fail_after_operand(quote(spelling));
  }

  Token expect_name(const std::string& what) {
    if (!at_name()) fail_expecting(what);
    return take();
  }

  [[noreturn]] void fail(Place place, const std::string& cause) const {
    source_.fail(place, cause);
  }

  [[noreturn]] void fail(const std::string& cause) const { fail(current_.place, cause); }

  [[noreturn]] void fail_expecting(const std::string& what) const {
    if (current_.kind == Token::Kind::stray) fail(describe_stray());
    fail("expected " + what + ", found " + describe_current());
  }

  /// The same, where the cause may be a slip within the expression that has just ended.
  [[noreturn]] void fail_after_operand(const std::string& what) const {
    if (current_.kind == Token::Kind::stray) fail_expecting(what);
    if (at_comma_in_digits()) fail(decimal_comma_advice);
    if (source_.line_of(previous_.place) != source_.line_of(current_.place)) {
      fail(previous_.end, "expected " + what + " before " + describe_current());
    }
    const bool operand_ended = previous_.is_number() || previous_.is(")") ||
                               (previous_.is_name() && !previous_.is_keyword(language_));
    if (operand_ended && (current_.is_number() || at("(") || (at_name() && !at("in")))) {
      fail("expected an operator or " + what + " between " + quote(previous_.text) + " and " +
           quote(current_.text) + "; a product is written with '*'");
    }
    fail_expecting(what);
  }

  /// Fails if a word is nearly the title of a section.
  void refuse_misspelt_section(const Token& word, std::span<const std::string_view> titles) const {
    if (const std::string advice = did_you_mean(word.text, titles); !advice.empty()) {
      fail(word.place, "unknown section " + quote(word.text) + advice);
    }
  }

private:
  std::string describe_current() const {
    if (current_.is_end()) return "the end of the file";
    return (at_keyword() ? "the keyword " : "") + quote(current_.text);
  }

  std::string describe_stray() const {
    const char32_t code = first_character(current_.text).code;
    std::string number;
    for (char32_t rest = code; rest > 0 || number.size() < 4; rest /= 16) {
      number.insert(number.begin(), "0123456789ABCDEF"[rest % 16]);
    }
    if (is_control(code)) return "unexpected control character U+" + number;
    std::string cause = "unexpected character " + quote(current_.text);
    if (code >= 0x80) cause += " (U+" + number + ')';
    if (code == '#' || code == '%') {
      cause += "; a comment starts with " + quote(language_ == Language::minibex ? "//" : "#");
    }
    if (code == 0xB2 || code == 0xB3) cause += "; a power is written with '^'";
    return cause;
  }

  const Source& source_;
  Language language_;
  Lexer lexer_;
  Token previous_;
  Token current_;
};

}  // namespace boxwood::detail::reader

// What a text shows before it is parsed: whether it is too long to parse, and its language.
//
// A good Minibex model closes with 'end', and a good RealPaver model does not, so none is misread.
// A bad model goes to the reader that it looks meant for, whose messages will make most sense.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "boxwood/io/reader/lexer.hpp"
#include "boxwood/io/reader/limits.hpp"

namespace boxwood::detail::reader {

/// Refuses a text that is too long to parse. Otherwise returns a place outside comments, and in no
/// name, that has the last few tokens after it. It reads bytes, many times quicker than the lexer.
///
/// Merely to hold the code of a text, the parser needs memory for each operator, each separator
/// and each bracket that is still open. A bracket right after another is a subscript operator.
inline Place prescan(const Source& source, Language language, std::size_t limit) {
  using enum Punctuation;
  const std::string_view text = source.text();
  std::array<std::size_t, 16> starts{};  // a ring
  std::size_t count = 0;
  std::size_t signs = 0;
  std::size_t depth = 0;
  Punctuation kind = none;
  for (std::size_t at = 0, previous = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const char next = byte == '/' && at + 1 < text.size() ? text[at + 1] : '\0';
    if (next == '/' || (byte == '#' && language == Language::realpaver)) {
      at = std::min(text.find('\n', at), text.size());
    } else if (next == '*') {
      at = std::min(text.find("*/", at + 2), text.size()) + 1;
    } else if (byte > ' ') {
      const std::string_view ascii =
          byte < 0xC0 ? "" : ascii_spelling(first_character(text.substr(at)).code);
      const Punctuation before =
          std::exchange(kind, punctuation_of(ascii.empty() ? text[at] : ascii[0]));
      if (at > previous + 1 || kind != none) starts[count++ % starts.size()] = at;
      previous = at;
      signs += kind == sign || (kind == opening && before == closing) ? 1 : 0;
      depth += kind == opening ? 1 : 0;
      depth -= kind == closing && depth > 0 ? 1 : 0;
      if (signs + depth <= limit) continue;
      source.fail(static_cast<Place>(at), "the text is beyond the limit of " +
                                              std::to_string(limit) +
                                              " operators, separators and open brackets");
    }
  }
  return static_cast<Place>(starts[count % starts.size()]);
}

/// What the tokens of a text say of its language. The middle of a long text is only prescanned.
struct LanguageClues {
  bool closes_with_end = false;
  bool of_minibex = false;
  bool of_realpaver = false;
};

inline LanguageClues find_clues(const Source& source, Language language) {
  constexpr std::size_t first_tokens = 100'000;
  const Lexer lexer(source, language);
  LanguageClues clues;
  bool in_constraints = false;
  std::size_t count = 0;
  for (Token previous, token; !(token = lexer.token_after(previous.end)).is_end();) {
    if (token.kind == Token::Kind::stray && language == Language::minibex) return {};
    const auto is = [&](std::string_view word) { return token.is(word); };
    // After an operator, 'end' is a name.
    const bool may_close = previous.kind != Token::Kind::symbol || previous.is(";") ||
                           previous.is(")") || previous.is("]") || previous.is("'") ||
                           previous.is(">");
    if (!is(";")) clues.closes_with_end = is("end") && may_close;
    const bool is_title = token.is_keyword(Language::realpaver);
    if (is_title) in_constraints = is("constraints");
    const std::string_view blanks = source.text().substr(previous.end, token.place - previous.end);
    clues.of_minibex |= (previous.is(";") && !is_title) || (in_constraints && is("="));
    clues.of_realpaver |= is("==") || is("->") || is("{") || is("|") || is("aliases") ||
                          is("objectives") || is("functions") || is("binary") ||
                          blanks.find('#') != std::string_view::npos;
    previous = token;
    if (++count == first_tokens)
      previous.end = std::max(token.end, prescan(source, language, Budget().limit().operations));
  }
  return clues;
}

/// Without the blanks round it.
inline std::string_view last_line(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(" \t\n") + 1);
  text.remove_prefix(text.rfind('\n') + 1);
  return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

inline Language language_of(const Source& source) {
  const std::string_view last = last_line(source.text());
  if (spells(last, "end")) return Language::minibex;
  const LanguageClues clues = find_clues(source, Language::realpaver);
  if (clues.closes_with_end || (clues.of_minibex && !clues.of_realpaver)) return Language::minibex;
  // In Minibex a '#' starts a number, so the 'end' may have been taken for part of a comment.
  if (last.starts_with('#') || source.text().find('#') == std::string_view::npos)
    return Language::realpaver;
  try {
    return find_clues(source, Language::minibex).closes_with_end ? Language::minibex
                                                                 : Language::realpaver;
  } catch (const ModelError&) {
    return Language::realpaver;
  }
}

}  // namespace boxwood::detail::reader

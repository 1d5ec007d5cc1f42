// One pass over the tokens of a text before it is parsed, which keeps none of them. It refuses a
// text that is too long to parse, and tells its language.
//
// A good Minibex model closes with 'end', and a good RealPaver model does not, so none is misread.
// A bad model goes to the reader that it looks meant for, whose messages will make most sense.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "boxwood/io/reader/lexer.hpp"
#include "boxwood/io/reader/limits.hpp"

namespace boxwood::detail::reader {

class Prescan {
public:
  Prescan(const Source& source, Language language, const Budget& budget = Budget()) {
    const Lexer lexer(source, language);
    const std::size_t limit = budget.limit().operations;
    Token previous;
    for (Token token; !(token = lexer.token_after(previous.end)).is_end(); previous = token) {
      if (count_for_parser(token) > limit) {
        source.fail(token.place, "the text is beyond the limit of " + std::to_string(limit) +
                                     " operators, separators and open brackets");
      }
      if (token.kind == Token::Kind::stray && language == Language::minibex) has_stray_ = true;
      if (!token.is(";")) is_after_end_ = token.is("end") && !is_operator(previous);
      if (token.place < bytes_with_clues) note_clues(previous, token, source.text());
    }
  }

  bool closes_with_end() const { return is_after_end_ && !has_stray_; }
  bool favours_minibex() const { return closes_with_end() || (of_minibex_ && !of_realpaver_); }

private:
  static constexpr std::size_t bytes_with_clues = 300'000;

  /// After one of these, 'end' is a name.
  static bool is_operator(const Token& token) {
    return token.kind == Token::Kind::symbol && !token.is(";") && !token.is(")") &&
           !token.is("]") && !token.is("'") && !token.is(">");
  }

  /// Merely to hold the code of a text, the parser needs memory for each operator, each separator
  /// and each bracket that is still open. A bracket right after another is a subscript operator.
  std::size_t count_for_parser(const Token& token) {
    using enum Punctuation;
    const Punctuation kind = punctuation_of(token.text[0]);
    signs_ += kind == sign || (kind == opening && last_ == closing) ? 1 : 0;
    depth_ += kind == opening ? 1 : 0;
    depth_ -= kind == closing && depth_ > 0 ? 1 : 0;
    last_ = kind;
    return signs_ + depth_;
  }

  void note_clues(const Token& previous, const Token& token, std::string_view text) {
    const auto is = [&](std::string_view word) { return token.is(word); };
    const bool is_title = token.is_keyword(Language::realpaver);
    if (is_title) in_constraints_ = is("constraints");
    const std::string_view blanks = text.substr(previous.end, token.place - previous.end);
    of_minibex_ = of_minibex_ || (previous.is(";") && !is_title) || (in_constraints_ && is("="));
    of_realpaver_ = of_realpaver_ || is("==") || is("->") || is("{") || is("|") || is("aliases") ||
                    is("objectives") || is("functions") || is("binary") ||
                    blanks.find('#') != std::string_view::npos;
  }

  std::size_t signs_ = 0;
  std::size_t depth_ = 0;
  Punctuation last_ = Punctuation::none;
  bool has_stray_ = false;
  bool is_after_end_ = false;
  bool in_constraints_ = false;
  bool of_minibex_ = false;
  bool of_realpaver_ = false;
};

/// Without the blanks round it.
inline std::string_view last_line(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(" \t\n") + 1);
  text.remove_prefix(text.rfind('\n') + 1);
  return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

inline Language language_of(const Source& source) {
  const std::string_view last = last_line(source.text());
  if (spells(last, "end") || Prescan(source, Language::realpaver).favours_minibex()) {
    return Language::minibex;
  }
  // In Minibex a '#' starts a number, so the 'end' may have been taken for part of a comment.
  if (last.starts_with('#') || source.text().find('#') == std::string_view::npos)
    return Language::realpaver;
  try {
    return Prescan(source, Language::minibex).closes_with_end() ? Language::minibex
                                                                : Language::realpaver;
  } catch (const ModelError&) {
    return Language::realpaver;
  }
}

}  // namespace boxwood::detail::reader

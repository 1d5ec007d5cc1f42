// Tells the language of a model from its text.
//
// A good Minibex model closes with 'end', and a good RealPaver model does not, so none is misread.
// A bad model goes to the reader that it looks meant for, whose messages will make most sense.
#pragma once

#include <algorithm>
#include <string_view>

#include "boxwood/io/reader/lexer.hpp"
#include "boxwood/io/reader/realpaver_reader.hpp"
#include "boxwood/io/reader/survey.hpp"

namespace boxwood::detail::reader {

/// What one pass over the tokens shows. It passes over the middle of a long text.
class Signs {
public:
  Signs(const Source& source, Language language) : text_(source.text()) {
    const Lexer lexer(source, language);
    Token previous;
    std::size_t count = 0;
    for (Token token = lexer.token_after(0); !token.is_end();
         token = lexer.token_after(previous.end)) {
      if (token.kind == Token::Kind::stray && language == Language::minibex) return;
      note(previous, token);
      previous = token;
      if (++count == first_tokens) previous.end = std::max(token.end, near_end(text_, language));
    }
    is_complete_ = true;
  }

  bool closes_with_end() const { return is_complete_ && is_after_end_; }
  bool favour_minibex() const { return closes_with_end() || (of_minibex_ && !of_realpaver_); }

private:
  static constexpr std::size_t first_tokens = 100'000;

  void note(const Token& previous, const Token& token) {
    const auto is = [&](std::string_view word) { return token.is(word); };
    const bool is_title = token.is_name() && std::ranges::any_of(RealPaverReader::keywords, is);
    if (is_title) in_constraints_ = is("constraints");
    if (!is(";")) {
      // After an operator, 'end' is a name.
      const bool may_close = previous.kind != Token::Kind::symbol || previous.is(";") ||
                             previous.is(")") || previous.is("]") || previous.is("'") ||
                             previous.is(">");
      is_after_end_ = is("end") && may_close;
    }
    const std::string_view blanks = text_.substr(previous.end, token.place - previous.end);
    of_minibex_ = of_minibex_ || (previous.is(";") && !is_title) || (in_constraints_ && is("="));
    of_realpaver_ = of_realpaver_ || is("==") || is("->") || is("{") || is("|") || is("aliases") ||
                    is("objectives") || is("functions") || is("binary") ||
                    blanks.find('#') != std::string_view::npos;
  }

  std::string_view text_;
  bool is_complete_ = false;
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
  // This spares an oversized text the passes below. RealPaver's comments hide the most.
  refuse_oversized_text(source, Language::realpaver, Budget());
  const std::string_view last = last_line(source.text());
  if (spells(last, "end") || Signs(source, Language::realpaver).favour_minibex()) {
    return Language::minibex;
  }
  // In Minibex a '#' starts a number, so the 'end' may have been taken for part of a comment.
  if (last.starts_with('#') || source.text().find('#') == std::string_view::npos)
    return Language::realpaver;
  try {
    return Signs(source, Language::minibex).closes_with_end() ? Language::minibex
                                                              : Language::realpaver;
  } catch (const ModelError&) {
    return Language::realpaver;
  }
}

}  // namespace boxwood::detail::reader

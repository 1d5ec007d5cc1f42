// Scanner: reads JSON from a stream one value at a time, for a caller that knows what comes next.
// It builds no document, holds one block of the text, and throws JsonError at the first fault.
//
// While it lives, rounding is to nearest and subnormals are honoured, since some versions of
// std::from_chars obey the mode. The stream is read in the caller's mode.
#pragma once

#include <concepts>
#include <cstddef>
#include <ios>
#include <new>
#include <streambuf>
#include <string>
#include <string_view>
#include <system_error>
#include <type_traits>
#include <utility>

#include "boxwood/interval/nearest_rounding.hpp"
#include "boxwood/interval/parse_number.hpp"
#include "boxwood/io/json/error.hpp"
#include "boxwood/io/reader/characters.hpp"

namespace boxwood::detail::json {

class Scanner {
public:
  /// Both count from 1, and the column counts characters, not bytes.
  struct Place {
    std::size_t line = 1;
    std::size_t column = 1;
  };

  /// The text is UTF-8, or what its byte-order mark says.
  Scanner(std::streambuf& input, std::string name) : input_(&input), name_(std::move(name)) {
    read_block();
    if (text_.starts_with("\xEF\xBB\xBF")) {
      at_ = 3;
    } else if (text_.starts_with("\xFF\xFE") || text_.starts_with("\xFE\xFF")) {
      try {
        while (read_block()) continue;
        text_ = reader::decode(text_);
      } catch (const std::bad_alloc&) {
        fail_for_memory();
      }
    }
  }

  /// Where the next value starts.
  Place place() {
    skip_space();
    return place_;
  }

  [[noreturn]] void fail(Place place, const std::string& cause) const {
    throw JsonError(name_ + ':' + std::to_string(place.line) + ':' + std::to_string(place.column) +
                    ": error: " + reader::printable(cause));
  }

  [[noreturn]] void fail_for_memory() const {
    fail(place_, "memory ran out while reading the result");
  }

  bool is_at_string() { return skip_space() == '"'; }

  /// Calls `read_value` with each key of an object, to read or skip the value.
  template <std::invocable<const std::string&> Read>
  void object(Read read_value) {
    expect('{', "an object");
    if (accept('}')) return;
    do {
      const std::string key = string();
      expect(':', "':'");
      read_value(key);
    } while (accept(','));
    expect('}', "',' or '}'");
  }

  /// Calls `read_item` at each item of a list, and returns their number.
  template <std::invocable Read>
  std::size_t list(Read read_item) {
    expect('[', "a list");
    if (accept(']')) return 0;
    std::size_t count = 1;
    for (read_item(); accept(','); ++count) read_item();
    expect(']', "',' or ']'");
    return count;
  }

  std::string string() {
    expect('"', "a string");
    std::string text;
    while (peek() != '"') {
      if (peek() < ' ') unexpected("'\"'");
      const char c = take();
      if (c == '\\') {
        reader::append_utf8(text, escape());
      } else {
        text += c;
      }
    }
    take();
    return text;
  }

  template <class Number>
    requires std::is_arithmetic_v<Number>
  Number number() {
    const Place start = place();
    scan_number();
    Number value{};
    const std::errc error = parse_number(word_, value);
    if (error == std::errc::result_out_of_range) fail(start, "this number is out of range");
    if (error != std::errc{}) fail(start, "expected a whole number of 0 or more");
    return value;
  }

  bool boolean() {
    const int first = skip_space();
    if (first != 't' && first != 'f') unexpected("true or false");
    expect_word(first == 't' ? "true" : "false");
    return first == 't';
  }

  /// Passes over any value.
  void skip(std::size_t depth = 0) {
    if (depth > deepest) {
      fail(place(), "lists and objects are nested beyond the limit of " + std::to_string(deepest));
    }
    switch (skip_space()) {
      case '{': return object([&](const std::string& /*key*/) { skip(depth + 1); });
      case '[': return static_cast<void>(list([&] { skip(depth + 1); }));
      case '"': return static_cast<void>(string());
      case 't': return expect_word("true");
      case 'f': return expect_word("false");
      case 'n': return expect_word("null");
      default: return scan_number();
    }
  }

  void expect_end() {
    if (skip_space() != end) unexpected("the end of the file");
  }

private:
  static constexpr int end = -1;
  static constexpr std::size_t deepest = 64;
  static constexpr std::streamsize block = 1 << 16;

  bool read_block() {
    const std::size_t size = text_.size();
    text_.resize(size + block);
    try {
      const auto count =
          rounding_.in_callers_mode([&] { return input_->sgetn(&text_[size], block); });
      text_.resize(size + static_cast<std::size_t>(count));
    } catch (const std::ios_base::failure& failure) {
      throw JsonError(name_ + ": error: cannot read the file: " + failure.code().message());
    }
    return text_.size() > size;
  }

  int peek() {
    if (at_ == text_.size()) {
      text_.clear();
      at_ = 0;
      if (!read_block()) return end;
    }
    return static_cast<unsigned char>(text_[at_]);
  }

  /// The byte that `peek` has seen.
  char take() {
    const char c = text_[at_++];
    if (c == '\n') {
      place_ = {.line = place_.line + 1};
    } else if ((c & 0xC0) != 0x80) {
      ++place_.column;
    }
    return c;
  }

  int skip_space() {
    int c = peek();
    for (; c == ' ' || c == '\n' || c == '\r' || c == '\t'; c = peek()) take();
    return c;
  }

  bool accept(char c) { return skip_space() == c && take() == c; }

  void expect(char c, std::string_view expected) {
    if (!accept(c)) unexpected(expected);
  }

  void expect_word(std::string_view word) {
    for (const char c : word) {
      if (peek() != c) unexpected(word);
      take();
    }
  }

  [[noreturn]] void unexpected(std::string_view expected) {
    const std::string cause = peek() == end ? "the file is cut off: expected " : "expected ";
    fail(place_, cause + std::string(expected));
  }

  void scan_number() {
    const auto sign = [&](std::string_view choices) {
      const bool found = choices.find(static_cast<char>(peek())) != std::string_view::npos;
      if (found) word_ += take();
      return found;
    };
    const auto digits = [&] {
      const auto is_at_digit = [&] { return reader::is_digit(static_cast<char32_t>(peek())); };
      if (!is_at_digit()) unexpected(word_.empty() ? "a number" : "a digit");
      while (is_at_digit()) word_ += take();
    };
    word_.clear();
    sign("-");
    digits();
    if (sign(".")) digits();
    if (sign("eE")) {
      sign("+-");
      digits();
    }
  }

  /// The character that is written after a backslash.
  char32_t escape() {
    constexpr std::string_view letters = "\"\\/bfnrt";
    constexpr std::u32string_view meanings = U"\"\\/\b\f\n\r\t";
    if (const auto i = letters.find(static_cast<char>(peek())); i != std::string_view::npos) {
      take();
      return meanings[i];
    }
    if (peek() != 'u') unexpected(R"(an escape such as \n or \u00e9)");
    const Place start = place_;
    char32_t code = code_unit();
    if (reader::between(code, 0xD800, 0xDBFF) && peek() == '\\') {
      take();
      if (const char32_t pair = reader::from_surrogates(code, code_unit())) code = pair;
    }
    if (!reader::is_character(code)) fail(start, "this is half of a surrogate pair");
    return code;
  }

  char32_t code_unit() {
    constexpr std::string_view hex = "0123456789abcdef";
    expect_word("u");
    char32_t code = 0;
    for (int i = 0; i < 4; ++i) {
      const std::size_t digit = hex.find(reader::to_lower(static_cast<char>(peek())));
      if (digit == std::string_view::npos) unexpected("a hexadecimal digit");
      code = code * 16 + static_cast<char32_t>(digit);
      take();
    }
    return code;
  }

  NearestRounding rounding_;
  std::streambuf* input_;
  std::string name_;
  std::string text_;
  std::size_t at_ = 0;
  Place place_;
  std::string word_;  // the last number
};

}  // namespace boxwood::detail::json

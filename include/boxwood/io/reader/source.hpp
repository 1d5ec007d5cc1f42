// Source: the decoded text of a model, which turns a place in it into a ModelError.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <istream>
#include <new>
#include <string>
#include <string_view>
#include <vector>

#include "boxwood/io/model_error.hpp"
#include "boxwood/io/reader/characters.hpp"
#include "boxwood/io/reader/encoding.hpp"
#include "boxwood/io/reader/limits.hpp"

namespace boxwood::detail::reader {

/// An offset in the decoded text.
using Place = std::uint32_t;

inline constexpr const char* decimal_comma_advice = "a decimal takes a point, not a comma";
inline constexpr const char* out_of_memory = "memory ran out while reading the model";

inline std::string read_bytes(std::istream& input, const std::string& name) {
  if (!input) throw ModelError(name, "cannot read the file");
  constexpr std::streamsize block = 1 << 16;
  std::string bytes;
  try {
    // An endless stream is read just far enough to be refused.
    for (std::streamsize count = 1; count > 0 && bytes.size() <= most_bytes;) {
      const std::size_t size = bytes.size();
      bytes.resize(size + block);
      count = input.rdbuf()->sgetn(&bytes[size], block);
      bytes.resize(size + static_cast<std::size_t>(count));
    }
  } catch (const std::ios_base::failure& failure) {
    throw ModelError(name, "cannot read the file: " + failure.code().message());
  } catch (const std::bad_alloc&) {
    throw ModelError(name, out_of_memory);
  }
  return bytes;
}

class Source {
public:
  Source(std::string_view bytes, std::string_view name) : name_(printable(name)) {
    if (bytes.size() > most_bytes) {
      throw ModelError(name_,
                       "the file is beyond the limit of " + std::to_string(most_bytes) + " bytes");
    }
    try {
      text_ = decode(bytes);
      for (std::size_t start = 0; start < text_.size(); start += block) {
        block_lines_.push_back(block_lines_.back() + breaks_in(text().substr(start, block)));
      }
    } catch (const std::bad_alloc&) {
      throw ModelError(name_, out_of_memory);
    }
  }

  std::string_view text() const { return text_; }

  std::size_t line_of(Place place) const {
    const std::size_t offset = place % block;
    return block_lines_[place / block] + breaks_in(text().substr(place - offset, offset));
  }

  [[noreturn]] void fail(Place place, const std::string& cause) const {
    const std::size_t line = line_of(place);
    std::string_view before = text().substr(0, place);
    before.remove_prefix(before.rfind('\n') + 1);
    const std::string_view after = text().substr(place, text().find('\n', place) - place);
    const auto column =
        std::ranges::count_if(before, [](char byte) { return starts_character(byte); }) + 1;
    throw ModelError(name_, line, static_cast<std::size_t>(column), cause, excerpt(before, after));
  }

  /// A remark that does not stop the reading, in the form of an error's first line.
  std::string notice(Place place, const std::string& remark) const {
    return name_ + ':' + std::to_string(line_of(place)) + ": notice: " + remark;
  }

private:
  static constexpr std::size_t block = 128;

  static Place breaks_in(std::string_view part) {
    return static_cast<Place>(std::ranges::count(part, '\n'));
  }

  static bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

  /// A line, or a window on a long one, and a caret where its two parts meet.
  static std::string excerpt(std::string_view before, std::string_view after) {
    constexpr std::size_t width = 100;
    constexpr std::size_t least_after = 40;
    const std::size_t room_before = width - std::min(after.size(), least_after);
    std::size_t first = before.size() - std::min(before.size(), room_before);
    std::size_t last = std::min(after.size(), width - (before.size() - first));
    while (first > 0 && !starts_character(before[first])) --first;
    while (last < after.size() && !starts_character(after[last])) ++last;

    const std::string left = (first > 0 ? "..." : "") + printable(before.substr(first));
    const std::string right = printable(after.substr(0, last)) + (last < after.size() ? "..." : "");
    std::string indent;
    for_each_character(left, [&](char32_t code) {
      indent.append(display_width(code), code == '\t' ? '\t' : ' ');
    });
    return left + right + '\n' + indent + '^';
  }

  std::string name_;
  std::string text_;
  std::vector<Place> block_lines_{1};  // the line on which each block of the text starts
};

}  // namespace boxwood::detail::reader

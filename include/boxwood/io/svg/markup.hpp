// The text of SVG: elements, escapes and path data. None of it depends on the locale.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "boxwood/io/reader/characters.hpp"

namespace boxwood::detail::svg {

/// Any bytes as XML text, with a replacement for each character that XML forbids.
inline std::string escaped(std::string_view text) {
  std::string safe;
  reader::for_each_character(text, [&](char32_t code) {
    switch (code) {
      case '&': safe += "&amp;"; break;
      case '<': safe += "&lt;"; break;
      case '>': safe += "&gt;"; break;
      default:
        const bool is_forbidden = reader::is_control(code) || reader::between(code, 0xFFFE, 0xFFFF);
        reader::append_utf8(safe, is_forbidden ? reader::replacement_character : code);
    }
  });
  return safe;
}

/// The value is never a user's text.
struct Attribute {
  Attribute(std::string_view key, std::string_view value) : text(" ") {
    text.append(key).append("=\"").append(value) += '"';
  }
  Attribute(std::string_view key, int value) : Attribute(key, std::to_string(value)) {}

  std::string text;
};

/// Appends an element round `content`, which is markup.
inline void element(std::string& out, std::string_view tag,
                    std::initializer_list<Attribute> attributes, std::string_view content = {}) {
  out.append("<").append(tag);
  for (const Attribute& attribute : attributes) out += attribute.text;
  if (content.empty()) {
    out += "/>\n";
  } else {
    out.append(">").append(content).append("</").append(tag) += ">\n";
  }
}

/// Path data, in whole numbers and relative steps to keep it short.
class Path {
public:
  const std::string& data() const { return data_; }
  bool is_empty() const { return data_.empty(); }

  void move_to(int x, int y) {
    data_.append("M").append(std::to_string(x)).append(" ").append(std::to_string(y));
    x_ = x;
    y_ = y;
  }

  void line_to(int x, int y) {
    if (y == y_) {
      data_.append("h").append(std::to_string(x - x_));
    } else if (x == x_) {
      data_.append("v").append(std::to_string(y - y_));
    } else {
      data_.append("l").append(std::to_string(x - x_)).append(" ").append(std::to_string(y - y_));
    }
    x_ = x;
    y_ = y;
  }

  void close() { data_ += 'z'; }

  /// A line so short that only its caps show.
  void dot(int x, int y) {
    move_to(x, y);
    data_ += "h.01";
  }

private:
  std::string data_;
  int x_ = 0;
  int y_ = 0;
};

}  // namespace boxwood::detail::svg

// Page: what lies round the regions of a picture: the frame, ticks, names, legend and notes.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "boxwood/io/svg/layers.hpp"

namespace boxwood::detail::svg {

/// Parts are set down the page in the order of the calls. Lengths are in pixels.
class Page {
public:
  /// Starts with the markup of the regions, in a frame with ticks and names.
  Page(const View& view, const std::vector<std::string>& variables, std::string_view regions) {
    const std::vector<Tick> across = round_ticks(view.across.range, view.width, character);
    const std::vector<Tick> up =
        view.up ? round_ticks(view.up->range, view.height, 0) : std::vector<Tick>{};
    const int overhang = longest_label(across) * character / 2;
    left_ = margin + std::max(overhang, view.up ? line + (longest_label(up) + 1) * character : 0);
    right_ = left_ + view.width + overhang;
    bottom_ = margin + view.height;

    element(body_, "svg",
            {{"x", left_},
             {"y", margin},
             {"width", view.width},
             {"height", view.height},
             {"viewBox", view_box(view.columns(), view.rows())}},
            regions);
    add_frame(view, across, up);
    bottom_ += 2 * line;
    text(body_, left_ + view.width / 2, bottom_, "middle", variables[view.across.variable]);
    if (view.up) {
      std::string turned;
      text(turned, -(margin + view.height / 2), margin + half_letter, "middle",
           variables[view.up->variable]);
      element(body_, "g", {{"transform", "rotate(-90)"}}, turned);
    }
  }

  void add_legend(const std::map<Category, std::size_t>& counts) {
    constexpr int swatch = 12;
    if (!counts.empty()) bottom_ += line + half_letter;
    int x = left_;
    for (const auto& [category, count] : counts) {
      element(body_, "rect",
              {{"x", x},
               {"y", bottom_ - half_letter - swatch / 2},
               {"width", swatch},
               {"height", swatch},
               {"rx", category.kind == Kind::unique ? swatch / 2 : 0},
               {"fill", style_of(category, false).fill}});
      const std::string label = std::to_string(count).append(" ").append(category.name());
      x += line;
      text(body_, x, bottom_, "start", label);
      x += width_of(label);
      right_ = std::max(right_, x);
      x += character;
    }
  }

  void add_note(std::string_view note) {
    bottom_ += line;
    text(body_, left_, bottom_, "start", note);
    right_ = std::max(right_, left_ + width_of(note));
  }

  std::string document() const {
    const int width = right_ + margin;
    const int height = bottom_ + margin;
    std::string content = "\n";
    element(content, "rect", {{"width", width}, {"height", height}, {"fill", "#FFFFFF"}});
    std::string out;
    element(out, "svg",
            {{"xmlns", "http://www.w3.org/2000/svg"},
             {"width", width},
             {"height", height},
             {"viewBox", view_box(width, height)},
             {"font-family", "sans-serif"},
             {"font-size", 13}},
            content + body_);
    return out;
  }

private:
  static constexpr int margin = 16;
  static constexpr int line = 20;
  static constexpr int character = 8;    // about the width of a digit
  static constexpr int half_letter = 5;  // from the middle of a digit to its foot
  static constexpr int tick_length = 5;

  static int width_of(std::string_view words) { return static_cast<int>(words.size()) * character; }

  static std::string view_box(int width, int height) {
    return std::string("0 0 ").append(std::to_string(width)).append(" ") + std::to_string(height);
  }

  static void text(std::string& out, int x, int y, std::string_view anchor,
                   std::string_view words) {
    element(out, "text", {{"x", x}, {"y", y}, {"text-anchor", anchor}}, escaped(words));
  }

  void add_frame(const View& view, const std::vector<Tick>& across, const std::vector<Tick>& up) {
    Path lines;
    lines.move_to(left_, margin);
    lines.line_to(left_ + view.width, margin);
    lines.line_to(left_ + view.width, bottom_);
    lines.line_to(left_, bottom_);
    lines.close();
    for (const Tick& tick : across) {
      const int x = left_ + static_cast<int>(std::lround(tick.share * view.width));
      lines.move_to(x, bottom_);
      lines.line_to(x, bottom_ + tick_length);
      text(body_, x, bottom_ + line, "middle", tick.label);
    }
    for (const Tick& tick : up) {
      const int y = bottom_ - static_cast<int>(std::lround(tick.share * view.height));
      lines.move_to(left_, y);
      lines.line_to(left_ - tick_length, y);
      text(body_, left_ - character, y + half_letter, "end", tick.label);
    }
    element(body_, "path", {{"fill", "none"}, {"stroke", "#444444"}, {"d", lines.data()}});
  }

  std::string body_;
  int left_ = 0;
  int right_ = 0;
  int bottom_ = 0;
};

}  // namespace boxwood::detail::svg

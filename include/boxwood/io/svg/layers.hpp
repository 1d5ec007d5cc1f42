// The regions of a picture, in one layer for each kind: their union, the edges of the large ones,
// and markers for those that would be overlooked.
#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/io/svg/mask.hpp"

namespace boxwood::detail::svg {

/// The regions of one layer. Remainders fill the margins, so they get a pale layer of their own.
struct Category {
  Kind kind;
  bool is_remainder = false;

  std::string_view name() const {
    return is_remainder ? boxwood::name(Reason::remainder) : boxwood::name(kind);
  }

  friend auto operator<=>(const Category&, const Category&) = default;
};

struct Style {
  std::string_view fill;
  std::string_view edge;
  int marker_size;  ///< in pixels
  int level;        ///< higher ones are painted later
};

/// The colours are Okabe and Ito's, which stay apart under colour blindness.
///
/// In a projection, inner regions lie on top: one of them proves that a point is the projection of
/// a solution, whatever else falls there. Otherwise regions overlap only by rounding to the grid,
/// and inner ones lie beneath, so that the thinnest doubt still shows.
constexpr Style style_of(Category category, bool is_projection) {
  if (category.is_remainder) return {"#FAECCC", "#E6CF99", 7, -1};
  switch (category.kind) {
    case Kind::pending: return {"#CCCCCC", "#888888", 7, 1};
    case Kind::manifold: return {"#009E73", "#00573F", 7, 2};
    case Kind::undecided: return {"#E69F00", "#9C6B00", 7, 3};
    case Kind::inner: return {"#56B4E9", "#0072B2", 11, is_projection ? 4 : 0};
    case Kind::unique: return {"#000000", "#000000", 8, 9};
  }
  return {};
}

class Layers {
public:
  Layers(const View& view, bool is_projection, bool has_edges)
      : view_(view), is_projection_(is_projection), has_edges_(has_edges) {}

  void add(Category category, const Polygon& polygon) {
    Layer& layer = layers_.try_emplace(style_of(category, is_projection_).level, category, view_)
                       .first->second;
    ++layer.count;
    const auto [x, y] = BoundingBox(polygon);
    const Range columns{std::max(x.lower, 0.0), std::min<double>(x.upper, view_.columns())};
    const Range rows{std::max(y.lower, 0.0), std::min<double>(y.upper, view_.rows())};
    if (columns.is_empty() || rows.is_empty()) {
      is_clipped_ = true;
      return;
    }
    is_clipped_ |= columns.radius() < x.radius() || rows.radius() < y.radius();

    layer.mask.cover(polygon);
    if (has_edges_ && 2 * std::min(columns.radius(), rows.radius()) >= small) {
      if (++with_edges_ <= most_with_edges()) add_edges(layer.edges, polygon);
    }
    if (category.kind == Kind::unique ||
        2 * std::max(columns.radius(), view_.up ? rows.radius() : 0) < small) {
      add_dot(layer, static_cast<int>(columns.lower + columns.radius()),
              static_cast<int>(rows.lower + rows.radius()));
    }
  }

  /// Whether a region reaches beyond the view.
  bool is_clipped() const { return is_clipped_; }

  /// The number of regions in each layer.
  std::map<Category, std::size_t> counts() const {
    std::map<Category, std::size_t> found;
    for (const auto& [level, layer] : layers_) found[layer.category] = layer.count;
    return found;
  }

  /// The markup, in cells. Call it once, after the last `add`.
  std::string finish() {
    for (auto& [level, layer] : layers_) layer.mask.finish();
    std::string out;
    for (const auto& [level, layer] : layers_) {
      const Style style = style_of(layer.category, is_projection_);
      std::string paths;
      element(paths, "path", {{"fill", style.fill}, {"d", layer.mask.border().data()}});
      if (!layer.edges.is_empty() && with_edges_ <= most_with_edges()) {
        element(paths, "path", {{"stroke", style.edge}, {"d", layer.edges.data()}});
      }
      if (const Path path = markers(layer); !path.is_empty()) {
        element(paths, "path",
                {{"stroke", style.fill},
                 {"stroke-width", style.marker_size * cells_per_pixel},
                 {"stroke-linecap", layer.category.kind == Kind::unique ? "round" : "square"},
                 {"d", path.data()}});
      }
      element(out, "g", {{"class", layer.category.name()}, {"fill", "none"}}, paths);
    }
    return out;
  }

private:
  /// A region narrower than this many cells has no room for edges, and may need a marker.
  static constexpr int small = 3 * cells_per_pixel;

  struct Layer {
    Layer(Category its_category, const View& view)
        : category(its_category),
          mask(view.columns(), view.rows()),
          has_dot(static_cast<std::size_t>(view.rows() / small + 1),
                  std::vector<bool>(static_cast<std::size_t>(view.columns() / small + 1))) {}

    Category category;
    std::size_t count = 0;
    Mask mask;
    Path edges;
    std::vector<std::pair<int, int>> dots;   ///< the centres of small regions
    std::vector<std::vector<bool>> has_dot;  ///< for each small square, which keeps only one
  };

  /// More than these must overlap, and their edges would only blot the picture.
  std::size_t most_with_edges() const {
    return static_cast<std::size_t>(view_.columns() * view_.rows() / (small * small));
  }

  static void add_edges(Path& path, const Polygon& polygon) {
    const auto cell = [](double at) { return static_cast<int>(std::lround(at)); };
    path.move_to(cell(polygon.front().x), cell(polygon.front().y));
    for (std::size_t i = 1; i < polygon.size(); ++i) {
      path.line_to(cell(polygon[i].x), cell(polygon[i].y));
    }
    path.close();
  }

  static void add_dot(Layer& layer, int x, int y) {
    auto is_taken =
        layer.has_dot[static_cast<std::size_t>(y / small)][static_cast<std::size_t>(x / small)];
    if (!is_taken) layer.dots.emplace_back(x, y);
    is_taken = true;
  }

  /// Every root gets a marker. Another small region gets one only if it stands alone, since a
  /// paving's boundary is made of them: alone in its kind, or for an inner one, among all.
  Path markers(const Layer& layer) const {
    Path path;
    for (const auto& dot : layer.dots) {
      const auto is_near = [&](const auto& entry) {
        const Layer& other = entry.second;
        return (&other == &layer || layer.category.kind == Kind::inner) && meets(other.mask, dot);
      };
      if (layer.category.kind == Kind::unique || std::ranges::none_of(layers_, is_near)) {
        path.dot(dot.first, dot.second);
      }
    }
    return path;
  }

  /// Whether the mask goes on from a dot across two rings, which a second dot cannot do.
  /// In a strip every region is tall, so only left and right count.
  bool meets(const Mask& mask, std::pair<int, int> dot) const {
    const auto meets_at = [&, x = dot.first, y = dot.second](int radius) {
      if (view_.up) return mask.meets_ring(x, y, radius);
      return mask.is_covered(x - radius, y) || mask.is_covered(x + radius, y);
    };
    return meets_at(small) && meets_at(2 * small);
  }

  View view_;
  bool is_projection_;
  bool has_edges_;
  bool is_clipped_ = false;
  std::size_t with_edges_ = 0;
  std::map<int, Layer> layers_;  // by level
};

}  // namespace boxwood::detail::svg

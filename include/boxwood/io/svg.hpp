// Draws a result as SVG, on one or two of its variables.
//
// Regions are rounded outward by less than a pixel, so none in the view is lost, and what stays
// white holds no solution. The size of the file is bounded by that of the picture.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <vector>

#include "boxwood/interval/nearest_rounding.hpp"
#include "boxwood/io/svg/page.hpp"
#include "boxwood/io/svg/shadow.hpp"

namespace boxwood {

struct SvgSettings {
  /// The variables across and up, by name; one alone gives a strip. By default the first two.
  std::vector<std::string> axes{};
  /// The range of each axis. By default they fit the regions.
  Box<double> view{};
  /// The longer side of the frame, in pixels: from 100 to 4000.
  int size = 640;
  /// Whether boxes that are large enough have their edges drawn. In a projection none has.
  bool edges = true;
};

namespace detail::svg {

inline std::vector<std::size_t> find_axes(const std::vector<std::string>& variables,
                                          const std::vector<std::string>& names) {
  if (variables.empty()) throw std::invalid_argument("the result has no variable to draw");
  if (names.size() > 2) throw std::invalid_argument("a picture has one or two axes");
  std::vector<std::size_t> axes;
  for (const std::string& name : names) {
    const auto found = std::ranges::find(variables, name);
    if (found == variables.end()) {
      throw std::invalid_argument("the result has no variable " +
                                  reader::quote(reader::printable(name)) + "; its first is " +
                                  reader::quote(reader::printable(variables.front())));
    }
    axes.push_back(static_cast<std::size_t>(found - variables.begin()));
  }
  if (axes.size() == 2 && axes[0] == axes[1]) {
    throw std::invalid_argument("both axes are the same variable");
  }
  if (names.empty()) axes = {0, 1};
  axes.resize(std::min(axes.size(), variables.size()));
  return axes;
}

template <Scalar T>
View make_view(const Result<T>& result, const SvgSettings& settings) {
  constexpr int strip_height = 56;
  constexpr double longest_shape = 3;
  if (settings.size < 100 || settings.size > 4000) {
    throw std::invalid_argument("the size of a picture must be from 100 to 4000 pixels");
  }
  const std::vector<std::size_t> variables = find_axes(result.variables, settings.axes);
  if (settings.view.size() != 0 && settings.view.size() != variables.size()) {
    throw std::invalid_argument("the view needs one range for each axis");
  }
  const auto axis = [&](std::size_t i) -> Axis {
    if (settings.view.size() == 0) return {variables[i], fitting_range(result, variables[i])};
    const Range range{settings.view[i].lower(), settings.view[i].upper()};
    if (!range.is_drawable()) throw std::invalid_argument("the view is unbounded or too narrow");
    return {variables[i], range};
  };
  if (variables.size() == 1) return {axis(0), std::nullopt, settings.size, strip_height};

  // Ranges of like lengths get one scale, so that a circle is round.
  View view{axis(0), axis(1), settings.size, settings.size};
  const double shape = view.across.range.radius() / view.up->range.radius();
  if (1 / longest_shape <= shape && shape <= longest_shape) {
    (shape > 1 ? view.height : view.width) =
        static_cast<int>(std::lround(settings.size * std::min(shape, 1 / shape)));
  }
  return view;
}

}  // namespace detail::svg

/// Throws std::invalid_argument for bad settings, before it writes. Check the stream afterwards.
template <Scalar T>
void write_svg(std::ostream& out, const Result<T>& result, const SvgSettings& settings = {}) {
  namespace svg = detail::svg;
  const detail::NearestRounding mode;
  const Box<T> expected(result.variables.size());
  for (const Region<T>& region : result) {
    detail::require_same_size(region.box, expected);
    if (region.parallelepiped) detail::require_same_size(region.parallelepiped->hull(), expected);
  }
  const svg::View view = svg::make_view(result, settings);
  const bool is_projection = result.variables.size() > (view.up ? 2 : 1);

  svg::Layers layers(view, is_projection, settings.edges && !is_projection);
  svg::Outline outline;
  for (const Region<T>& region : result) {
    // In a strip, a parallelepiped looks like its hull.
    if (!region.parallelepiped || !view.up ||
        !svg::project(*region.parallelepiped, view, outline)) {
      svg::project(region, view, outline);
    }
    layers.add(region.kind, outline);
  }

  svg::Page page(view, result.variables, layers.finish());
  page.add_legend(layers.counts());
  if (is_projection) {
    page.add_note("Projected from " + std::to_string(result.variables.size()) + " variables.");
  }
  if (layers.is_clipped()) page.add_note("Some regions reach beyond the frame.");
  if (result.status == Status::complete) {
    if (result.regions.empty()) page.add_note("There is no solution.");
  } else if (result.status != Status::running) {
    page.add_note("The search stopped early (" + std::string(name(result.status)) + ").");
  }
  const std::string document = page.document();
  out.write(document.data(), std::ssize(document));
}

}  // namespace boxwood

// View: the variables and ranges that a picture shows, and its size, chosen from the settings.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "boxwood/io/reader/characters.hpp"
#include "boxwood/io/svg/axis.hpp"
#include "boxwood/io/svg/settings.hpp"

namespace boxwood::detail::svg {

/// Shapes are drawn on a grid of cells, whose rows count down from the top.
inline constexpr int cells_per_pixel = 2;

struct Axis {
  std::size_t variable = 0;
  Range range;
};

struct View {
  Axis across;
  std::optional<Axis> up;  ///< a strip has none
  int width = 0;           ///< in pixels
  int height = 0;

  int columns() const { return width * cells_per_pixel; }
  int rows() const { return height * cells_per_pixel; }

  double column(double value) const { return across.range.share(value) * columns(); }
  double row(double value) const { return (1 - up->range.share(value)) * rows(); }
};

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
  if (axes.size() == 2 && axes[0] == axes[1])
    throw std::invalid_argument("both axes are the same variable");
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

}  // namespace boxwood::detail::svg

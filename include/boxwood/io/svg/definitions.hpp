// The definitions of io/svg.hpp.
#pragma once

#include <ostream>
#include <string>

#include "boxwood/interval/nearest_rounding.hpp"
#include "boxwood/io/svg.hpp"
#include "boxwood/io/svg/page.hpp"
#include "boxwood/io/svg/view.hpp"

namespace boxwood {

template <Scalar T>
BOXWOOD_API void write_svg(std::ostream& out, const Result<T>& result,
                           const SvgSettings& settings) {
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
  svg::Polygon polygon;
  for (const Region<T>& region : result) {
    // In a strip, a parallelepiped looks like its hull.
    if (!region.parallelepiped || !view.up ||
        !svg::project(*region.parallelepiped, view, polygon)) {
      svg::project(region.box, view, polygon);
    }
    layers.add({region.kind, region.reason == Reason::remainder}, polygon);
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

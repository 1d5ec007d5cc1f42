// Draws a result as SVG, on one or two of its variables.
//
// Regions are rounded outward by less than a pixel, so none in the view is lost, and what stays
// white holds no solution. The size of the file is bounded by that of the picture.
#pragma once

#include <ostream>

#include "boxwood/interval/linkage.hpp"
#include "boxwood/io/svg/settings.hpp"
#include "boxwood/search/result.hpp"

namespace boxwood {

/// Throws std::invalid_argument for bad settings, before it writes. Check the stream afterwards.
template <Scalar T>
BOXWOOD_API void write_svg(std::ostream& out, const Result<T>& result,
                           const SvgSettings& settings = {});

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/io/svg/definitions.hpp"
#endif

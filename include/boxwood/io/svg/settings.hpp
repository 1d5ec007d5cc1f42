// SvgSettings: what a picture shows, and how large it is.
#pragma once

#include <string>
#include <vector>

#include "boxwood/domain/box.hpp"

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

}  // namespace boxwood

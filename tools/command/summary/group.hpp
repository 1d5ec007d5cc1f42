// What the summary remembers of all regions of one kind and reason.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/model/variable.hpp"

namespace boxwood::command {

struct Group {
  std::size_t count = 0;
  Box<double> hull;
  std::vector<double> widths;  ///< the widest side in each variable
  /// No point of any region has a lower max-norm, over the variables that are not fixed.
  double least_norm = std::numeric_limits<double>::infinity();
  /// Every region is as thin as rounding allows, so that no precision could make it thinner.
  bool is_thin = true;

  void add(const Box<double>& box, const std::vector<Variable>& variables) {
    if (count++ == 0) hull = box;
    hull |= box;
    widths.resize(box.size());
    double norm = 0;
    for (std::size_t i = 0; i < box.size(); ++i) {
      if (variables[i].is_fixed) continue;
      const double width = box[i].upper() - box[i].lower();
      widths[i] = std::max(widths[i], width);
      norm = std::max(norm, box[i].mignitude());
      is_thin = is_thin && width <= std::max(0x1p-44 * box[i].mignitude(), 1e-300);
    }
    least_norm = std::min(least_norm, norm);
  }
};

}  // namespace boxwood::command

// Gathers the parts of one subproblem, and reports their unions in as few boxes as it can.
#pragma once

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "boxwood/domain/extreme_vertices.hpp"
#include "boxwood/search/strategy.hpp"

namespace boxwood::detail {

template <Scalar T>
class Combination {
public:
  /// A part that continues the last one of its kind joins it, which in one dimension is all there
  /// is to compaction.
  void add(const Box<T>& part, Truth truth) {
    if (truth == Truth::nowhere) return;
    std::vector<Box<T>>& boxes = truth == Truth::everywhere ? inner_ : boundary_;
    if (boxes.empty() || !extend(boxes.back(), part)) boxes.push_back(part);
  }

  void clear() {
    inner_.clear();
    boundary_.clear();
  }

  /// Passes each box on with its truth.
  template <std::invocable<Box<T>&&, Truth> Report>
  void report(std::size_t dimension, Report take) {
    for (const Truth truth : {Truth::everywhere, Truth::unknown}) {
      std::vector<Box<T>>& boxes = truth == Truth::everywhere ? inner_ : boundary_;
      if (dimension > 1) boxes = compact(std::move(boxes));
      for (Box<T>& box : boxes) take(std::move(box), truth);
    }
  }

private:
  static bool extend(Box<T>& box, const Box<T>& next) {
    std::size_t axis = 0;
    std::size_t differences = 0;
    for (std::size_t i = 0; i < box.size(); ++i) {
      if (box[i] == next[i]) continue;
      axis = i;
      ++differences;
    }
    if (differences != 1 || box[axis].upper() != next[axis].lower()) return false;
    box[axis] = {box[axis].lower(), next[axis].upper()};
    return true;
  }

  std::vector<Box<T>> inner_;
  std::vector<Box<T>> boundary_;
};

}  // namespace boxwood::detail

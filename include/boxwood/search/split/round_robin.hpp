// RoundRobin: bisects each variable in turn.
#pragma once

#include "boxwood/search/split/splitter.hpp"

namespace boxwood {

struct RoundRobin {
  template <Scalar T>
  Cut<T> cut(const Box<T>& box, Candidates candidates) const {
    return bisect(box, candidates.front());
  }
};

}  // namespace boxwood

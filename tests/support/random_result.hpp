// Results that no search made: boxes of every kind on a lattice, so that many touch exactly.
#pragma once

#include <array>
#include <cstddef>
#include <random>
#include <string>

#include "boxwood/search/result.hpp"

namespace boxwood::test {

/// Bounds are whole numbers from 0 to `span` + 2, or now and then infinite.
template <Scalar T = double>
Result<T> random_result(std::mt19937& random, std::size_t dimension, std::size_t count,
                        unsigned span) {
  Result<T> result;
  result.status = Status::complete;
  for (std::size_t i = 0; i < dimension; ++i) result.variables.push_back('x' + std::to_string(i));
  while (result.regions.size() < count) {
    Box<T> box(dimension);
    for (Interval<T>& side : box) {
      const auto lower = static_cast<T>(random() % span);
      const T upper = lower + static_cast<T>(random() % 4);
      side = {random() % 200 == 0 ? -detail::infinity<T> : lower,
              random() % 200 == 0 ? detail::infinity<T> : upper};
    }
    constexpr std::array kinds{Kind::unique, Kind::inner, Kind::undecided, Kind::pending};
    result.regions.push_back({kinds[random() % kinds.size()], box});
  }
  return result;
}

}  // namespace boxwood::test

// Questions that tests ask of results.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "boxwood/io/text.hpp"
#include "boxwood/search/result.hpp"

namespace boxwood::test {

/// How many regions hold the point, of one kind or of any.
template <Scalar T>
std::size_t holding(const Result<T>& result, const std::vector<double>& point,
                    std::optional<Kind> kind = std::nullopt) {
  const std::vector<T> exact(point.begin(), point.end());
  return static_cast<std::size_t>(std::ranges::count_if(result, [&](const Region<T>& region) {
    return region.kind == kind.value_or(region.kind) && region.box.contains(exact) &&
           (!region.parallelepiped || region.parallelepiped->contains(exact));
  }));
}

inline std::size_t count_of(const Result<double>& result, Reason reason) {
  return static_cast<std::size_t>(std::ranges::count(result, reason, &Region<double>::reason));
}

inline Interval<double> volume(const Result<double>& result,
                               std::optional<Kind> kind = std::nullopt) {
  Interval<double> sum = 0;
  for (const Region<double>& region : result) {
    if (region.kind == kind.value_or(region.kind)) sum += region.box.volume();
  }
  return sum;
}

}  // namespace boxwood::test

// How large a solution set is, and where it lies: bounds on its volume, and its hull.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "boxwood/search/result.hpp"
#include "boxwood/tape/discrete.hpp"

namespace boxwood {

/// Bounds a solution set's volume from regions that pass one at a time. Inner regions may share
/// faces but no more, as is so in every search.
template <Scalar T = double>
class VolumeBounds {
public:
  VolumeBounds() = default;

  /// Sums the volume in the real variables over all values of the problem's discrete ones.
  /// A fixed variable is no dimension.
  explicit VolumeBounds(const Problem& problem) : discrete_(problem) {
    for (std::size_t i = 0; i < problem.variables().size(); ++i) {
      if (problem.variables()[i].is_fixed && !discrete_.has(i)) points_.push_back(i);
    }
  }

  void add(const Region<T>& region) {
    const detail::UpwardRounding<T> rounding;
    const Interval<T> volume =
        region.parallelepiped ? region.parallelepiped->volume() : measure(region.box);
    total_ += volume;
    if (region.kind == Kind::inner) inner_ += volume;
  }

  /// From the volume of the inner regions to that of all, rounded outward.
  Interval<T> bounds() const { return {inner_.lower(), total_.upper()}; }

private:
  Interval<T> measure(const Box<T>& box) const {
    if (discrete_.empty() && points_.empty()) return box.volume();
    Box<T> reals = box;
    for (const std::size_t i : points_) reals[i] = Interval<T>(0, 1);
    Interval<T> cases = 1;
    for (const std::size_t i : discrete_.indices()) {
      cases *= discrete_.count(i, std::exchange(reals[i], Interval<T>(0, 1)));
    }
    return cases * reals.volume();
  }

  detail::DiscreteVariables<T> discrete_;
  std::vector<std::size_t> points_;  // the variables that are fixed at a double
  Interval<T> inner_;
  Interval<T> total_;
};

/// An enclosure of the volume of the solution set.
template <Scalar T>
Interval<T> volume(const Result<T>& result) {
  const detail::UpwardRounding<T> rounding;
  VolumeBounds<T> sum;
  for (const Region<T>& region : result) sum.add(region);
  return sum.bounds();
}

/// The same in the real variables that are not fixed, summed over all values of the problem's
/// discrete ones.
template <Scalar T>
Interval<T> volume(const Result<T>& result, const Problem& problem) {
  if (result.variables.size() != problem.variables().size()) {
    throw std::invalid_argument("the result is not one of this Problem");
  }
  const detail::UpwardRounding<T> rounding;
  VolumeBounds<T> sum(result.satisfied ? detail::with_optional_constraints(problem) : problem);
  for (const Region<T>& region : result) sum.add(region);
  return sum.bounds();
}

/// The smallest box that holds every region, and so every solution. It is empty if there is none.
template <Scalar T>
Box<T> hull(const Result<T>& result) {
  const detail::UpwardRounding<T> rounding;
  Box<T> all(result.variables.size(), Interval<T>::empty());
  for (const Region<T>& region : result) all |= region.box;
  return all;
}

}  // namespace boxwood

// Proves that roots exist and are unique, by Newton steps with inflation (after Rump).
//
// A step's image holds every root of its domain, and the next domain holds that image. So each in
// turn holds all roots of the first, though it need not hold the first, nor lie in the problem's
// domain. The parameters are never changed. It needs upward rounding.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>

#include "boxwood/contract/crossing.hpp"
#include "boxwood/contract/newton/gauss_seidel.hpp"
#include "boxwood/domain/domain.hpp"
#include "boxwood/domain/parallelepiped.hpp"
#include "boxwood/tape/instruction.hpp"

namespace boxwood::detail {

struct InflationSchedule {
  int most_rounds;
  double first_margin;  ///< as a share of a side, until the sides only grow; then it is a quarter
  double least_margin;  ///< as a share of the widest side, once two rounds have failed
  bool stops_if_diverging;
};

/// A root has few chances of a proof, and a piece of a manifold gets another after each cut.
inline constexpr InflationSchedule for_roots{12, 0.0625, 0x1p-30, false};
inline constexpr InflationSchedule for_manifolds{6, 0.25, 0x1p-40, true};

template <Scalar T>
class Inflation {
  using K = FastestKernel<T>;

public:
  Inflation(const InflationSchedule& schedule, std::size_t size)
      : schedule_(schedule), sides_(size) {}

  /// The step is a NewtonStep for a box, and a ParallelepipedStep for a parallelepiped.
  template <Domain D, std::invocable<D&> Step>
  Crossing prove(Step& step, D& domain) {
    if constexpr (std::same_as<D, Box<T>>)
      sides_ = domain;
    else
      sides_ = domain.coordinates();
    T before = infinity<T>;
    for (int round = 0; round < schedule_.most_rounds; ++round) {
      inflate(step.unknowns(), round);
      if constexpr (std::same_as<D, Box<T>>)
        domain = sides_;
      else
        domain.set_coordinates(sides_);
      const NewtonOutcome outcome = step(domain);
      if (outcome == NewtonOutcome::included) return Crossing::proved;
      if (outcome == NewtonOutcome::empty) return Crossing::none;
      if (outcome == NewtonOutcome::unusable) break;

      // The images settle only if they outgrow their sides less and less.
      T growth = 0;
      for (const Index i : step.unknowns()) {
        const Interval<T>& image = step.image()[i];
        if (!image.is_bounded()) return Crossing::unknown;
        growth = std::max(growth, rough_width(image) / rough_width(sides_[i]));
        sides_[i] = round < shrinking_rounds ? image : hull(image, sides_[i]);
      }
      if (schedule_.stops_if_diverging && growth > before && before > 1) break;
      before = growth;
    }
    return Crossing::unknown;
  }

  /// After a proof: the coordinates on which the last step ran, which hold no other root.
  const Box<T>& isolation() const { return sides_; }

private:
  /// Rounding errors can push a thin image about, so later rounds only grow.
  static constexpr int shrinking_rounds = 4;

  /// A side that is exactly known still gets an image as wide as the preconditioner's rounding
  /// errors times the other sides. So if two rounds fail, every side gets a margin well above that.
  /// Doing so at once would harm variables of very different scales.
  void inflate(std::span<const Index> unknowns, int round) {
    const T floor =
        smallest_normal<T> / epsilon<T> + (round < 2 ? 0 : schedule_.least_margin * sides_.width());
    const T share = round < shrinking_rounds ? schedule_.first_margin : 0.25;
    for (const Index i : unknowns) {
      const T margin =
          share * rough_width(sides_[i]) + 8 * epsilon<T> * sides_[i].magnitude() + floor;
      sides_[i] = from_kernel(to_kernel<K>(sides_[i]) + K(-margin, margin));
    }
  }

  InflationSchedule schedule_;
  Box<T> sides_;
};

}  // namespace boxwood::detail

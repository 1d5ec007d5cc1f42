// Proves that the roots of a box come down to one, and encloses it as tightly as rounding allows.
//
// The equations are those that every solution in the box satisfies. Discrete variables are
// parameters, and no proof succeeds until they are fixed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "boxwood/contract/common/narrowing.hpp"
#include "boxwood/contract/newton/cases.hpp"
#include "boxwood/contract/newton/inflation.hpp"
#include "boxwood/contract/newton/newton_step.hpp"

namespace boxwood::detail {

enum class Proof : std::uint8_t {
  failed,
  no_root,      ///< the box holds no root of the equations
  at_most_one,  ///< `isolation` holds at most one root, which would lie in `enclosure`
  exactly_one,  ///< and that root exists; it may lie outside the box, or the domain
};

template <Scalar T>
class RootProver {
public:
  explicit RootProver(Workspace<T>& workspace)
      : workspace_(&workspace),
        cases_(workspace),
        inflation_(for_roots, workspace.domain().size()),
        isolation_(workspace.domain()),
        enclosure_(isolation_),
        scratch_(isolation_) {}

  /// After a success, `enclosure` holds every root of `box`.
  Proof prove(const Box<T>& box) {
    if (!workspace_->discrete().are_fixed(box)) return Proof::failed;
    enclosure_ = box;
    const Crossing crossing = inflation_.prove(cases_.select(enclosure_), enclosure_);
    if (crossing != Crossing::proved)
      return crossing == Crossing::none ? Proof::no_root : Proof::failed;
    isolation_ = inflation_.isolation();
    return confine(refine());
  }

  // These speak of the last proof.
  std::span<const Index> imposed() const { return cases_.imposed(); }  ///< its equations' atoms
  bool lacks_equations() const { return step().equations().size() < step().unknowns().size(); }
  const Box<T>& isolation() const { return isolation_; }
  const Box<T>& enclosure() const { return enclosure_; }

  /// Tries to pin the root down further than rounded Newton steps can, which decides roots that lie
  /// exactly on an edge. Returns the proof as it then stands.
  Proof sharpen(Proof proof) {
    auto& evaluator = workspace_->evaluator();
    const auto is_exact = [&](Index c) {
      return evaluator.truth(c, evaluator.evaluate(c)) == Truth::everywhere;
    };
    for (std::size_t i = 0; i < scratch_.size(); ++i) {
      scratch_[i] = workspace_->discrete().has(i) ? enclosure_[i] : Interval<T>(likeliest_point(i));
    }
    evaluator.load(scratch_);
    if (std::ranges::all_of(step().equations(), is_exact)) {
      enclosure_ = scratch_;
      return Proof::exactly_one;
    }
    evaluator.load(enclosure_);
    for (int round = 0; round < sharpening_rounds; ++round) {
      for (const Index c : step().equations()) {
        if (!evaluator.revise(c)) return Proof::no_root;
      }
    }
    evaluator.store(enclosure_);
    return proof;
  }

private:
  static constexpr int most_refinements = 100;
  static constexpr int sharpening_rounds = 4;
  static constexpr T negligible = 0x1p-300;

  NewtonStep<T>& step() { return cases_.step(); }
  const NewtonStep<T>& step() const { return cases_.step(); }

  /// Inflation may have reached points where another alternative holds. A box isolates a solution
  /// only if it has none of those.
  Proof confine(Proof proof) {
    if (proof == Proof::no_root || cases_.covers(isolation_)) return proof;
    isolation_ = enclosure_;
    return cases_.covers(isolation_) ? proof : Proof::failed;
  }

  /// Once included, the steps converge; they stop gaining at the level of the rounding errors.
  Proof refine() {
    for (int round = 0; round < most_refinements; ++round) {
      scratch_ = enclosure_;
      if (step()(enclosure_) == NewtonOutcome::empty) return Proof::no_root;
      if (std::ranges::none_of(step().unknowns(), [this](Index i) { return may_gain(i); })) break;
    }
    return step().is_square() ? Proof::exactly_one : Proof::at_most_one;
  }

  /// Whether a side has just shrunk, and is still some ulps wide. A thin one converges fast or not
  /// at all, and one that holds zero could go on to the subnormals.
  bool may_gain(Index i) const {
    const Interval<T>& side = enclosure_[i];
    const T unit = std::min<T>(workspace_->precision(i), usual_precision);
    const T width = rough_width(side);
    if (width <= 4 * epsilon<T> * side.magnitude() + negligible * unit) return false;
    const bool is_thin = width <= 0x1p-40 * (side.magnitude() + unit);
    return width < (is_thin ? 0.01 : 0.99) * rough_width(scratch_[i]);
  }

  /// An end of the domain if the enclosure holds one, or else its member with the fewest bits.
  T likeliest_point(std::size_t i) const {
    const Interval<T>& side = enclosure_[i];
    const Interval<T>& domain = workspace_->domain()[i];
    for (const T point : {domain.lower(), domain.upper(), T{0}}) {
      if (side.contains(point)) return point;
    }
    const T middle = side.midpoint();
    const int exponent = std::ilogb(middle);
    for (int bits = 0; bits < std::numeric_limits<T>::digits; ++bits) {
      const T point = std::ldexp(std::round(std::ldexp(middle, bits - exponent)), exponent - bits);
      if (side.contains(point)) return point;
    }
    return middle;
  }

  Workspace<T>* workspace_;
  Cases<T, NewtonStep<T>> cases_;
  Inflation<T> inflation_;
  Box<T> isolation_;
  Box<T> enclosure_;
  Box<T> scratch_;
};

}  // namespace boxwood::detail

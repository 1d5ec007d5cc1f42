// Narrows one variable by one constraint, with the other variables held as intervals: it finds the
// outermost thin slices of the side that evaluation cannot refute, by bisection and univariate
// interval Newton steps. Unlike HC4-revise, it does not suffer if that variable occurs many times.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "boxwood/domain/split_point.hpp"
#include "boxwood/tape/evaluator.hpp"

namespace boxwood::detail {

template <Kernel K>
class BoxNarrow {
  using T = typename K::Bound;

public:
  /// Slices are `slice` wide.
  BoxNarrow(Evaluator<K>& evaluator, Index constraint, Index variable, T slice)
      : evaluator_(evaluator), constraint_(constraint), variable_(variable), slice_(slice) {}

  /// Narrows the evaluator's box, and says whether anything is left.
  bool run() {
    K side = evaluator_.variable(variable_);
    for (const bool mirrored : {false, true}) {
      mirrored_ = mirrored;
      side = -raise_lower_bound(side);
      if (side.is_empty()) return false;
    }
    evaluator_.variable(variable_) = side;
    return true;
  }

private:
  /// Enough to cross all sizes of double on an unbounded side. Stopping early only gains less.
  static constexpr std::size_t most_steps = 128;

  /// The upper bound is the lower bound of −x, so the second pass works on mirrored parts.
  Evaluation<K> evaluate(K part) {
    evaluator_.variable(variable_) = mirrored_ ? -part : part;
    return evaluator_.evaluate(constraint_);
  }

  bool is_refuted(K part) {
    return evaluator_.truth(constraint_, evaluate(part)) == Truth::nowhere;
  }

  /// With s a slope over the part, a solution x has f(m) + s·(x − m) in the constraint's range.
  K newton_step(K part) {
    const Evaluation<K> body = evaluate(part);
    if (evaluator_.truth(constraint_, body) == Truth::nowhere) return K::empty();
    if (body.decoration != Decoration::continuous || !part.is_bounded()) return part;
    evaluator_.differentiate(constraint_);
    const K slope = mirrored_ ? -evaluator_.partial(variable_) : evaluator_.partial(variable_);
    const K middle(part.midpoint());
    const K change = evaluator_.range(constraint_) - evaluate(middle).value;
    const K offsets = narrow_factor(part - middle, slope, change);
    return offsets.is_empty() ? offsets : intersect(part, middle + offsets);
  }

  /// The parts still to be tried lie on a stack, lowest on top. All below them is refuted.
  K raise_lower_bound(K side) {
    std::size_t size = 0;
    parts_[size++] = side;
    for (std::size_t step = 0; size > 0; ++step) {
      K part = parts_[--size];
      if (step > 0) part = newton_step(part);
      if (part.is_empty()) continue;
      const K from_here(part.lower(), side.upper());
      if (step + 2 >= most_steps) return from_here;

      if (part.lower() > -infinity<T>) {
        const T edge = std::min(add_up(part.lower(), slice_), part.upper());
        if (!is_refuted(K(part.lower(), edge))) return from_here;
        if (edge == part.upper()) continue;
        part = K(edge, part.upper());
      }
      const T middle = split_point(part);
      parts_[size++] = K(middle, part.upper());
      parts_[size++] = K(part.lower(), middle);
    }
    return K::empty();
  }

  Evaluator<K>& evaluator_;
  Index constraint_;
  Index variable_;
  T slice_;
  bool mirrored_ = false;
  std::array<K, most_steps> parts_;
};

}  // namespace boxwood::detail

// What one evaluation of all constraints says of a box: the inner test, and the reason if it fails.
#pragma once

#include <algorithm>

#include "boxwood/search/region.hpp"
#include "boxwood/tape/workspace.hpp"

namespace boxwood::detail {

struct Assessment {
  Truth equations = Truth::everywhere;
  Truth inequalities = Truth::everywhere;
  // The rest speak only of the constraints that are not decided.
  bool continuous = true;
  bool overflows = false;  ///< one is unbounded, and a part of it is huge on the whole box
  bool vanishes = true;    ///< all are equations whose values are too small to tell from zero

  Truth truth() const { return std::min(equations, inequalities); }

  /// What is wrong with the box, if anything is worse than `otherwise`.
  Reason reason(Reason otherwise) const {
    if (overflows) return Reason::overflow;
    return continuous ? otherwise : Reason::undefined;
  }
};

/// Where values overflow, no box may ever be refuted, and there are far too many to try them all.
/// Other constraints get this many splits to refute such a box.
inline constexpr int most_overflows = 10;

template <Scalar T>
Assessment assess(Engine<T>& engine, const Box<T>& box) {
  Assessment all;
  engine.evaluator.load(box);
  for (Index c = 0; c < engine.tape->constraints.size() && all.truth() != Truth::nowhere; ++c) {
    const auto body = engine.evaluator.evaluate(c);
    const Truth truth = engine.evaluator.truth(c, body);
    const bool is_equation = engine.tape->constraints[c].relation == Relation::equal;
    Truth& group = is_equation ? all.equations : all.inequalities;
    group = std::min(group, truth);
    if (truth != Truth::unknown) continue;
    all.continuous = all.continuous && body.decoration == Decoration::continuous;
    all.overflows = all.overflows || (!body.value.is_bounded() && engine.evaluator.is_saturated(c));
    all.vanishes = all.vanishes && is_equation && body.decoration != Decoration::unknown &&
                   body.value.magnitude() < smallest_normal<T> * 0x1p32;
  }
  return all;
}

}  // namespace boxwood::detail

// What one evaluation of all constraints says of a box: the inner test, and the reason if it fails.
#pragma once

#include <algorithm>
#include <span>

#include "boxwood/search/region.hpp"
#include "boxwood/tape/workspace.hpp"

namespace boxwood::detail {

struct Assessment {
  Truth equations = Truth::everywhere;
  Truth inequalities = Truth::everywhere;  ///< and all other constraints
  Truth discrete = Truth::everywhere;      ///< whether the discrete variables are fixed
  bool in_domain = true;                   ///< certainly
  // The rest speak only of the constraints that are not decided.
  bool continuous = true;
  bool has_compound = false;
  bool overflows = false;  ///< in at least one, as Evaluator::overflows tells
  bool vanishes = true;    ///< all are equations whose values are too small to tell from zero

  Truth constraints() const { return std::min({equations, inequalities, discrete}); }
  Truth truth() const {
    return in_domain ? constraints() : std::min(constraints(), Truth::unknown);
  }

  /// Evaluates one more constraint on the evaluator's box. The atoms in `granted` are taken to
  /// hold.
  template <Scalar T>
  Truth add(Workspace<T>& workspace, Index constraint, std::span<const Index> granted = {}) {
    const auto body = workspace.evaluator().evaluate(constraint, granted);
    const Truth truth = workspace.evaluator().truth(constraint, body);
    const bool is_equation = workspace.tape().constraints[constraint].is_equation;
    Truth& group = is_equation ? equations : inequalities;
    group = std::min(group, truth);
    if (truth != Truth::unknown) return truth;
    continuous = continuous && body.decoration == Decoration::continuous;
    has_compound = has_compound || workspace.tape().constraints[constraint].is_compound();
    overflows = overflows || workspace.evaluator().overflows(constraint);
    vanishes = vanishes && is_equation && body.decoration != Decoration::unknown &&
               body.value.magnitude() < smallest_normal<T>;
    return truth;
  }

  /// Whether all constraints hold, and no split can tell more: no part of a box that lies beyond an
  /// uncertain bound can be inner.
  template <Scalar T>
  bool is_feasible_for_good(const Workspace<T>& workspace, const Box<T>& box) const {
    return constraints() == Truth::everywhere &&
           (in_domain || !workspace.certain_domain().overlaps(box));
  }

  /// What is wrong with the box, if anything is worse than `otherwise`.
  Reason reason(Reason otherwise) const {
    if (overflows) return Reason::overflow;
    if (!continuous) return Reason::undefined;
    return constraints() == Truth::everywhere ? Reason::domain_edge : otherwise;
  }
};

template <Scalar T>
Assessment assess(Workspace<T>& workspace, const Box<T>& box, std::span<const Index> granted = {}) {
  Assessment all{.discrete = workspace.discrete().test(box),
                 .in_domain = workspace.certain_domain().contains(box)};
  all.vanishes = all.discrete == Truth::everywhere;
  workspace.evaluator().load(box);
  for (Index c = 0; c < workspace.tape().constraints.size() && all.truth() != Truth::nowhere; ++c) {
    all.add(workspace, c, granted);
  }
  return all;
}

}  // namespace boxwood::detail

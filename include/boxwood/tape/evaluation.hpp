// What a sweep over a tape finds.
#pragma once

#include "boxwood/tape/machine.hpp"
#include "boxwood/tape/tape.hpp"

namespace boxwood::detail {

template <Kernel K>
struct Evaluation {
  K value;  ///< empty if the expression is defined nowhere
  Decoration decoration;
};

/// Where a constraint's body may lie.
template <Kernel K>
K outer_range(const Tape::CompiledConstraint& constraint) {
  const K whole = K::whole();
  return {(constraint.lower ? kernel_constant<K>(*constraint.lower) : whole).lower(),
          (constraint.upper ? kernel_constant<K>(*constraint.upper) : whole).upper()};
}

}  // namespace boxwood::detail

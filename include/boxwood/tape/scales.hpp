// The sizes of a model's constants, which hint at the sizes of its solutions. They only steer a
// search. No proof depends on them.
#pragma once

#include <algorithm>
#include <vector>

#include "boxwood/tape/tape.hpp"

namespace boxwood::detail {

/// The least and the greatest size among some constants and 1. Zero has none.
struct Scales {
  long double least = 1;
  long double greatest = 1;

  void add(const Interval<long double>& constant) {
    if (constant.contains(0) || !constant.is_bounded()) return;
    least = std::min(least, constant.mignitude());
    greatest = std::max(greatest, constant.magnitude());
  }

  /// A constant may as well divide as multiply, so solutions may be so much above or below 1.
  long double spread() const { return std::max(greatest, 1 / least); }
};

/// Of the constraints that read each variable.
inline std::vector<Scales> scales_of(const Tape& tape) {
  const Tables& tables = tape.tables;
  std::vector<Scales> all(tape.variables.size());
  for (const Tape::CompiledConstraint& constraint : tape.constraints) {
    Scales own;
    for (const Instruction& in : constraint.program.instructions) {
      if (in.operation != Operation::constant && in.operation != Operation::sum) continue;
      own.add(tables.constants[static_cast<Index>(in.immediate)]);
      if (in.operation == Operation::constant) continue;
      for (const Term& term : tables.terms_of(in)) {
        if (term.coefficient != no_index) own.add(tables.constants[term.coefficient]);
      }
    }
    for (const Index i : constraint.program.variables) {
      all[i] = {std::min(all[i].least, own.least), std::max(all[i].greatest, own.greatest)};
    }
  }
  return all;
}

}  // namespace boxwood::detail

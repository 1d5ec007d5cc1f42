// What follows from a problem's equations by adding exact multiples of them.
//
// Each nonlinear term counts as one more unknown. So 0.1x + 0.2y = 1 and 0.3x + 0.6y = 5 have no
// solution, nor have x² + y² = 1 and 3x² + 3y² ≥ 4. The work is counted and small: what it does not
// reach is left to the search.
#pragma once

#include "boxwood/domain/box.hpp"
#include "boxwood/interval/linkage.hpp"
#include "boxwood/model/problem.hpp"

namespace boxwood::detail {

/// A box that holds every solution, and is empty if the constraints contradict each other. A
/// variable that the equations determine gets a side some doubles wider than its value, and any
/// other the whole line. It works in any rounding mode.
BOXWOOD_API Box<long double> combine_linearly(const Problem& problem);

}  // namespace boxwood::detail

#ifndef BOXWOOD_COMPILED
#include "boxwood/algebra/linear_definitions.hpp"
#endif

// The solver in long doubles.
#define BOXWOOD_SCALAR long double
#include "solver.hpp"

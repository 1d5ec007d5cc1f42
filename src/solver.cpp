// The solver in doubles, and the models that it takes.
#define BOXWOOD_SCALAR double
#include "solver.hpp"

#include "boxwood/model/fingerprint_definitions.hpp"
#include "boxwood/model/problem_definitions.hpp"

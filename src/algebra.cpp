// Exact algebra.

#include "boxwood/algebra/linear_definitions.hpp"
#include "boxwood/algebra/root_bound_definitions.hpp"

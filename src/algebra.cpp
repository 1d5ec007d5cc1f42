// Exact algebra.

#include "boxwood/algebra/root_bound_definitions.hpp"

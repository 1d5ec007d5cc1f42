// All roots of a polynomial system, by homotopy.

#include "boxwood/contract/homotopy/definitions.hpp"

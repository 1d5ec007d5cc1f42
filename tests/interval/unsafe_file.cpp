// A file from which the linker could take unsafe copies of Boxwood's inline functions.
#pragma GCC optimize("Ofast")

#include "boxwood/interval/rounding.hpp"

// The lanes for AVX2.
#define BOXWOOD_REGISTERS avx2
#define BOXWOOD_WIDE_LANES
#include "lanes.cpp"

// The lanes for AVX-512.
#define BOXWOOD_REGISTERS avx512
#define BOXWOOD_WIDE_LANES
#include "lanes.cpp"

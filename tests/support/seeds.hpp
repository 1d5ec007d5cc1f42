// How many seeds the longest property tests try.
#pragma once

namespace boxwood::test {

/// They run some fifty times slower under the sanitisers, and there take one in so many.
#ifdef BOXWOOD_SANITIZED
inline constexpr unsigned thinning = 5;
#else
inline constexpr unsigned thinning = 1;
#endif

}  // namespace boxwood::test

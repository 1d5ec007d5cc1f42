// Two doubles in one register: all that the packed kernel asks of the processor (SSE2).
#pragma once

#include <emmintrin.h>
#if defined(__SSE4_1__)
#include <smmintrin.h>
#endif

namespace boxwood::detail::simd {

using Pair = __m128d;

/// As the scalar `opaque`: hides a value from the optimiser and pins it in program order.
[[gnu::always_inline]] inline Pair opaque(Pair a) {
  asm volatile("" : "+x"(a));
  return a;
}

inline Pair make(double first, double second) { return _mm_set_pd(second, first); }
inline Pair both(double value) { return _mm_set1_pd(value); }
inline Pair swap(Pair a) { return _mm_shuffle_pd(a, a, 1); }
inline Pair firsts(Pair a) { return _mm_unpacklo_pd(a, a); }
inline Pair seconds(Pair a) { return _mm_unpackhi_pd(a, a); }

inline Pair add_up(Pair a, Pair b) { return opaque(opaque(a) + opaque(b)); }
inline Pair mul_up(Pair a, Pair b) { return opaque(opaque(a) * opaque(b)); }
inline Pair div_up(Pair a, Pair b) { return opaque(opaque(a) / opaque(b)); }
inline Pair sqrt_up(Pair a) { return opaque(_mm_sqrt_pd(opaque(a))); }

inline Pair abs(Pair a) { return _mm_andnot_pd(both(-0.0), a); }
inline Pair negate_first(Pair a) { return _mm_xor_pd(a, make(-0.0, 0.0)); }

/// Where `a` is NaN, both give `b`.
inline Pair min(Pair a, Pair b) { return _mm_min_pd(a, b); }
inline Pair max(Pair a, Pair b) { return _mm_max_pd(a, b); }

// A mask has all bits set in the lanes where a comparison holds.
inline Pair less(Pair a, Pair b) { return _mm_cmplt_pd(a, b); }
inline Pair equal(Pair a, Pair b) { return _mm_cmpeq_pd(a, b); }
inline Pair negative(Pair a) { return less(a, both(0)); }
inline Pair zero_unless(Pair mask, Pair a) { return _mm_and_pd(mask, a); }
inline Pair zero_if_nan(Pair a) { return zero_unless(_mm_cmpord_pd(a, a), a); }

/// One bit for each lane of a mask.
inline int bits(Pair mask) { return _mm_movemask_pd(mask); }

inline Pair select(Pair mask, Pair then, Pair otherwise) {
#if defined(__SSE4_1__)
  return _mm_blendv_pd(otherwise, then, mask);
#else
  return _mm_or_pd(_mm_and_pd(mask, then), _mm_andnot_pd(mask, otherwise));
#endif
}

}  // namespace boxwood::detail::simd

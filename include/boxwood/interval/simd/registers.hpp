// The vector registers of each instruction set: all that Packed and Lanes ask of the processor.
// Every set gives the same number for every operation, and no other file holds an intrinsic.
//
// Code on lanes takes one of these as a template argument, so its symbols differ between
// translation units built for different sets. No type that such units may share holds lanes: it
// reaches them through a virtual interface, and so has one layout everywhere.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "boxwood/interval/directed.hpp"
#include "boxwood/interval/instruction_set.hpp"

#if defined(__AVX2__)
#include <immintrin.h>
#elif defined(__SSE4_1__)
#include <smmintrin.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

namespace boxwood::detail::simd {

inline constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;

/// Registers of `width` doubles or whole numbers, which have the compiler's vector operators. A
/// mask has a flag for each of them. Where either is NaN, `min(a, b)` and `max(a, b)` give `b`.
template <class Set>
concept InstructionSet = requires(typename Set::Doubles a, typename Set::Mask mask) {
  typename Set::Wholes;
  { Set::width } -> std::convertible_to<std::size_t>;
  Set::select(Set::less(a, a), Set::min(a, a), Set::max(a, a));
  Set::select(Set::at_most(a, a), Set::sqrt(a), Set::opaque(a));
  { Set::bits(Set::equal(a, a)) } -> std::same_as<unsigned>;
};

/// Any processor. These are the 128-bit registers of SSE2 on x86, and of NEON on ARM.
struct Portable {
  static constexpr std::size_t width = 2;
  using Doubles = DoublePair;
  using Wholes = std::uint64_t __attribute__((vector_size(16)));
  using Mask = decltype(Doubles{} < Doubles{});

#if defined(__SSE2__)
  static Mask less(Doubles a, Doubles b) { return Mask(_mm_cmplt_pd(a, b)); }
  static Mask at_most(Doubles a, Doubles b) { return Mask(_mm_cmple_pd(a, b)); }
  static Mask equal(Doubles a, Doubles b) { return Mask(_mm_cmpeq_pd(a, b)); }
  static unsigned bits(Mask mask) { return static_cast<unsigned>(_mm_movemask_pd(Doubles(mask))); }
  static Doubles masked(Mask mask, Doubles a) { return _mm_and_pd(Doubles(mask), a); }
  static Doubles min(Doubles a, Doubles b) { return _mm_min_pd(a, b); }
  static Doubles max(Doubles a, Doubles b) { return _mm_max_pd(a, b); }
#else
  static Mask less(Doubles a, Doubles b) { return a < b; }
  static Mask at_most(Doubles a, Doubles b) { return a <= b; }
  static Mask equal(Doubles a, Doubles b) { return a == b; }
  static unsigned bits(Mask mask) { return static_cast<unsigned>((mask[0] & 1) | (mask[1] & 2)); }
  static Doubles masked(Mask mask, Doubles a) { return Doubles(mask & Mask(a)); }
  // NEON's own FMIN would pass on a NaN in `a`, and its FMINNM would drop one in `b`.
  static Doubles min(Doubles a, Doubles b) { return a < b ? a : b; }
  static Doubles max(Doubles a, Doubles b) { return a > b ? a : b; }
#endif

  /// `mask ? a : b` would first compare the mask with zero.
  static Doubles select(Mask mask, Doubles a, Doubles b) {
#if defined(__SSE4_1__)
    return _mm_blendv_pd(b, a, Doubles(mask));
#elif defined(__SSE2__)
    return _mm_or_pd(_mm_and_pd(Doubles(mask), a), _mm_andnot_pd(Doubles(mask), b));
#else
    return Doubles((mask & Mask(a)) | (~mask & Mask(b)));
#endif
  }

  static Doubles sqrt(Doubles a) {
#if defined(__SSE2__)
    return _mm_sqrt_pd(a);
#elif defined(__aarch64__)
    return vsqrtq_f64(a);
#else
    return Doubles{std::sqrt(a[0]), std::sqrt(a[1])};
#endif
  }

  [[gnu::always_inline]] static Doubles opaque(Doubles a) { return detail::opaque(a); }
};

#if defined(__AVX2__)
struct Avx2 {
  static constexpr std::size_t width = 4;
  using Doubles = double __attribute__((vector_size(32)));
  using Wholes = std::uint64_t __attribute__((vector_size(32)));
  using Mask = std::int64_t __attribute__((vector_size(32)));

  static Mask less(Doubles a, Doubles b) { return Mask(_mm256_cmp_pd(a, b, _CMP_LT_OQ)); }
  static Mask at_most(Doubles a, Doubles b) { return Mask(_mm256_cmp_pd(a, b, _CMP_LE_OQ)); }
  static Mask equal(Doubles a, Doubles b) { return Mask(_mm256_cmp_pd(a, b, _CMP_EQ_OQ)); }
  static Doubles select(Mask mask, Doubles a, Doubles b) {
    return _mm256_blendv_pd(b, a, Doubles(mask));
  }
  static unsigned bits(Mask mask) {
    return static_cast<unsigned>(_mm256_movemask_pd(Doubles(mask)));
  }
  static Doubles min(Doubles a, Doubles b) { return _mm256_min_pd(a, b); }
  static Doubles max(Doubles a, Doubles b) { return _mm256_max_pd(a, b); }
  static Doubles sqrt(Doubles a) { return _mm256_sqrt_pd(a); }

  [[gnu::always_inline]] static Doubles opaque(Doubles a) {
    asm volatile("" : "+x"(a));
    return a;
  }
};
#endif

#if defined(__AVX512F__)
struct Avx512 {
  static constexpr std::size_t width = 8;
  using Doubles = double __attribute__((vector_size(64)));
  using Wholes = std::uint64_t __attribute__((vector_size(64)));
  using Mask = __mmask8;

  static Mask less(Doubles a, Doubles b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
  static Mask at_most(Doubles a, Doubles b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
  static Mask equal(Doubles a, Doubles b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
  static Doubles select(Mask mask, Doubles a, Doubles b) {
    return _mm512_mask_blend_pd(mask, b, a);
  }
  static unsigned bits(Mask mask) { return mask; }
  // GCC 12 warns of an uninitialised value inside the forms that take no mask.
  static Doubles min(Doubles a, Doubles b) { return _mm512_maskz_min_pd(0xFF, a, b); }
  static Doubles max(Doubles a, Doubles b) { return _mm512_maskz_max_pd(0xFF, a, b); }
  static Doubles sqrt(Doubles a) { return _mm512_maskz_sqrt_pd(0xFF, a); }

  [[gnu::always_inline]] static Doubles opaque(Doubles a) {
    asm volatile("" : "+v"(a));
    return a;
  }
};
#endif

template <Registers R>
struct SetFor : std::type_identity<Portable> {};

#if defined(__AVX2__)
template <>
struct SetFor<Registers::avx2> : std::type_identity<Avx2> {};
#endif
#if defined(__AVX512F__)
template <>
struct SetFor<Registers::avx512> : std::type_identity<Avx512> {};
#endif

template <Registers R>
using SetOf = typename SetFor<R>::type;
using Native = SetOf<native_registers>;

}  // namespace boxwood::detail::simd

// The floating-point modes that a host program may have set.
#pragma once

#include <cfenv>
#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <set>
#include <string>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace boxwood::test {

inline void set_host_float_mode(int rounding, [[maybe_unused]] bool flushes_subnormals) {
  std::fesetenv(FE_DFL_ENV);
  std::fesetround(rounding);
#if defined(__SSE2__)
  if (flushes_subnormals) _mm_setcsr(_mm_getcsr() | 0x8040U);
#elif defined(__aarch64__)
  std::uint64_t control = 0;
  asm volatile("mrs %0, fpcr" : "=r"(control));
  if (flushes_subnormals) asm volatile("msr fpcr, %0" : : "r"(control | 0x100'0000U));
#endif
}

/// The different texts that `write` gives in all modes. One more tells if it changed the rounding.
template <std::invocable Write>
std::set<std::string> texts_in_every_mode(const Write& write) {
  std::set<std::string> texts;
  for (const int rounding : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    for (const bool flushes_subnormals : {false, true}) {
      set_host_float_mode(rounding, flushes_subnormals);
      texts.insert(write());
      if (std::fegetround() != rounding) texts.insert("the mode was not given back");
      std::fesetenv(FE_DFL_ENV);
    }
  }
  return texts;
}

}  // namespace boxwood::test

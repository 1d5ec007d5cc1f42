// Runs code in each floating-point mode that a host program might have set.
#pragma once

#include <cfenv>
#include <cstdint>

#include "support/catch.hpp"

#if defined(__SSE2_MATH__)
#include <xmmintrin.h>
#endif

namespace boxwood::test {

#if defined(__aarch64__)
inline std::uint64_t fpcr() {
  std::uint64_t control = 0;
  asm volatile("mrs %0, fpcr" : "=r"(control));
  return control;
}
#endif

/// A caller's choice of mode, for as long as it lives.
class CallerMode {
public:
  CallerMode(int direction, [[maybe_unused]] bool flush_subnormals, [[maybe_unused]] bool trap) {
    std::fegetenv(&before_);
    std::fesetround(direction);
#if defined(__GLIBC__)
    std::feclearexcept(FE_ALL_EXCEPT);
    if (trap) feenableexcept(FE_ALL_EXCEPT);
#endif
#if defined(__SSE2_MATH__)
    if (flush_subnormals) _mm_setcsr(_mm_getcsr() | 0x8040U);
#elif defined(__aarch64__)
    if (flush_subnormals) asm volatile("msr fpcr, %0" : : "r"(fpcr() | 0x100'0000U));
#endif
  }
  ~CallerMode() { std::fesetenv(&before_); }
  CallerMode(const CallerMode&) = delete;
  CallerMode& operator=(const CallerMode&) = delete;

  /// The control bits. On x86 the C library reads the x87's, so those of SSE are added.
  /// On ARM it reads only the direction.
  static unsigned current() {
    auto bits = static_cast<unsigned>(std::fegetround());
#if defined(__SSE2_MATH__)
    bits |= (_mm_getcsr() & ~0x3FU) << 16U;
#elif defined(__aarch64__)
    bits |= static_cast<unsigned>(fpcr());
#endif
    return bits;
  }

private:
  std::fenv_t before_{};
};

/// What `compute` returns to a caller in the given mode, which it must leave as it was.
template <class Compute>
auto in_mode(int direction, bool flush_subnormals, bool trap, Compute compute) {
  unsigned before = 0;
  unsigned after = 0;
  auto results = [&] {
    const CallerMode mode(direction, flush_subnormals, trap);
    before = CallerMode::current();
    const volatile auto unknown_call = +[](Compute& f) { return f(); };
    auto computed = unknown_call(compute);
    after = CallerMode::current();
    return computed;
  }();
  CHECK(after == before);
  return results;
}

/// Runs `check` on what `compute` returns in each mode.
template <class Compute, class Check>
void in_every_mode(Compute compute, Check check) {
  for (const int direction : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    for (const bool flush_subnormals : {false, true}) {
      for (const bool trap : {false, true}) {
        CAPTURE(direction, flush_subnormals, trap);
        check(in_mode(direction, flush_subnormals, trap, compute));
      }
    }
  }
}

}  // namespace boxwood::test

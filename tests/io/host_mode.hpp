// The floating-point modes that a program may have set before it calls a reader.
#pragma once

#include <cfenv>
#include <concepts>
#include <cstdint>
#include <limits>
#include <vector>

#include "support/catch.hpp"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace boxwood::test {

struct HostMode {
  int direction;
  bool flushes;  ///< subnormal operands and results alike

  static HostMode current() {
    const volatile double least = std::numeric_limits<double>::denorm_min();
    return {std::fegetround(), least + least == 0};
  }

  /// Runs `action` in this mode, and checks that it leaves the mode as it was.
  template <std::invocable Action>
  auto run(Action action) const {
    struct Scope {
      HostMode wanted;

      ~Scope() {
        const HostMode found = current();
        HostMode{FE_TONEAREST, false}.set();
        CHECK((found == wanted));
      }
    };
    set();
    const Scope scope{*this};
    return action();
  }

  void set() const {
    std::fesetround(direction);
#if defined(__x86_64__)
    constexpr unsigned bits = 0x8040;
    _mm_setcsr((_mm_getcsr() & ~bits) | (flushes ? bits : 0));
#elif defined(__aarch64__)
    constexpr std::uint64_t bit = 0x100'0000;
    std::uint64_t control = 0;
    asm volatile("mrs %0, fpcr" : "=r"(control));
    asm volatile("msr fpcr, %0" : : "r"((control & ~bit) | (flushes ? bit : 0)) : "memory");
#endif
  }

  friend bool operator==(const HostMode&, const HostMode&) = default;
};

inline std::vector<HostMode> host_modes() {
  std::vector<HostMode> modes;
  for (const int direction : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    modes.push_back({direction, false});
#if defined(__x86_64__) || defined(__aarch64__)
    modes.push_back({direction, true});
#endif
  }
  return modes;
}

}  // namespace boxwood::test

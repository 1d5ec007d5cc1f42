// Runs code in each floating-point mode that a host program may have set.
#pragma once

#include <cfenv>
#include <concepts>
#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "support/catch.hpp"

namespace boxwood::test {

/// The processor's own control bits. The C library shows only the direction, on x86 the x87's.
namespace control {
#if defined(__SSE2_MATH__)
inline constexpr std::uint64_t flush = 0x8040;
inline std::uint64_t read() { return __builtin_ia32_stmxcsr() & ~0x3FU; }
inline void write(std::uint64_t bits) { __builtin_ia32_ldmxcsr(static_cast<unsigned>(bits)); }
#elif defined(__aarch64__)
inline constexpr std::uint64_t flush = 0x100'0000;
inline std::uint64_t read() {
  std::uint64_t bits = 0;
  asm volatile("mrs %0, fpcr" : "=r"(bits));
  return bits;
}
inline void write(std::uint64_t bits) { asm volatile("msr fpcr, %0" : : "r"(bits) : "memory"); }
#else
inline constexpr std::uint64_t flush = 0;
inline std::uint64_t read() { return 0; }
inline void write(std::uint64_t /*bits*/) {}
#endif
}  // namespace control

struct HostMode {
  int direction = FE_TONEAREST;
  bool flushes = false;  ///< subnormal operands and results alike
  bool traps = false;    ///< every exception, where the C library can ask for that

  /// It does not look for traps.
  static HostMode current() { return {std::fegetround(), (control::read() & control::flush) != 0}; }

  void set() const {
    std::fesetenv(FE_DFL_ENV);
    std::fesetround(direction);
    control::write(flushes ? control::read() | control::flush : control::read() & ~control::flush);
#if defined(__GLIBC__)
    if (traps) feenableexcept(FE_ALL_EXCEPT);
#endif
  }

  /// Runs `action` in this mode, and checks that it leaves the mode as it was, even if it throws.
  template <std::invocable Action>
  auto run(Action action) const {
    struct Scope {
      int direction = std::fegetround();
      std::uint64_t bits = control::read();

      ~Scope() {
        const bool is_mode_kept = std::fegetround() == direction && control::read() == bits;
        HostMode{}.set();
        CHECK(is_mode_kept);
      }
    };
    set();
    const Scope scope;
    const volatile auto unknown_call = +[](Action& f) { return f(); };
    return unknown_call(action);
  }

  friend bool operator==(const HostMode&, const HostMode&) = default;
};

/// All modes that have no traps.
inline std::vector<HostMode> host_modes() {
  std::vector<HostMode> modes;
  for (const int direction : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    modes.push_back({direction, false});
    if (control::flush != 0) modes.push_back({direction, true});
  }
  return modes;
}

/// Runs `check` on what `compute` returns in each mode, with traps and without.
template <std::invocable Compute, class Check>
void in_every_mode(Compute compute, Check check) {
  for (HostMode mode : host_modes()) {
    for (const bool traps : {false, true}) {
      mode.traps = traps;
      CAPTURE(mode.direction, mode.flushes, mode.traps);
      check(mode.run(compute));
    }
  }
}

/// The different texts that `write` gives in the modes that have no traps.
template <std::invocable Write>
std::set<std::string> texts_in_every_mode(const Write& write) {
  std::set<std::string> texts;
  for (const HostMode& mode : host_modes()) texts.insert(mode.run(write));
  return texts;
}

}  // namespace boxwood::test

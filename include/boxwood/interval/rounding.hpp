// Scoped control of the floating-point unit.
//
// All of Boxwood's arithmetic runs in one mode: rounding upward, subnormals honoured, traps off.
// A lower bound is the negated upper bound of the negated result, so the mode never changes inside
// a computation.
#pragma once

#include <atomic>
#include <cfenv>
#include <concepts>
#include <cstdint>

#include "boxwood/interval/directed.hpp"
#include "boxwood/interval/scalar.hpp"
#include "boxwood/interval/self_check.hpp"

namespace boxwood::detail {

#if defined(__x86_64__) && defined(__SSE2_MATH__)

/// The control registers that govern T: MXCSR, and for long double the x87 control word too.
template <Scalar T>
class FloatMode {
public:
  static FloatMode current() {
    FloatMode mode;
    asm volatile("stmxcsr %0" : "=m"(mode.sse_));
    if constexpr (uses_x87) asm volatile("fnstcw %0" : "=m"(mode.x87_));
    return mode;
  }

  static void set_upward() { FloatMode{}.set(); }

  void set() const {
    asm volatile("ldmxcsr %0" : : "m"(sse_) : "memory");
    // A flag raised while traps were off would fire as soon as the caller's traps are back.
    if constexpr (uses_x87) asm volatile("fnclex\n\tfldcw %0" : : "m"(x87_) : "memory");
  }

  bool is_upward() const { return (sse_ & ~sse_flags) == sse_upward && x87_ == x87_upward; }

private:
#if defined(__MINGW32__)
  static constexpr bool uses_x87 = true;  // its C library takes the root of a double on the x87
#else
  static constexpr bool uses_x87 = std::same_as<T, long double>;
#endif
  static constexpr std::uint32_t sse_flags = 0x003F;   // which exceptions have occurred
  static constexpr std::uint32_t sse_upward = 0x5F80;  // upward, no traps, no flush to zero
  static constexpr std::uint16_t x87_upward = 0x0B7F;  // upward, no traps, 64-bit significand

  std::uint32_t sse_ = sse_upward;
  std::uint16_t x87_ = x87_upward;
};

#elif defined(__aarch64__)

/// The control register FPCR, which governs scalars, NEON and the software of long double alike.
template <Scalar T>
class FloatMode {
public:
  static FloatMode current() {
    FloatMode mode;
    asm volatile("mrs %0, fpcr" : "=r"(mode.control_));
    return mode;
  }

  static void set_upward() { FloatMode{}.set(); }

  void set() const { asm volatile("msr fpcr, %0" : : "r"(control_) : "memory"); }

  bool is_upward() const { return control_ == upward; }

private:
  static constexpr std::uint64_t upward = 0x40'0000;  // and no traps, no flush to zero

  std::uint64_t control_ = upward;
};

#else

/// The whole floating-point environment, through the C library.
template <Scalar T>
class FloatMode {
public:
  static FloatMode current() {
    FloatMode mode;
    std::fegetenv(&mode.environment_);
    return mode;
  }

  static void set_upward() {
    std::fesetenv(FE_DFL_ENV);
    std::fesetround(FE_UPWARD);
  }

  void set() const { std::fesetenv(&environment_); }

  /// Standard C cannot tell whether subnormals are flushed, so the mode is always set afresh.
  bool is_upward() const { return false; }

private:
  std::fenv_t environment_{};
};

#endif

/// Sets the mode while it lives, and vouches for nothing else.
template <Scalar T>
class UpwardMode {
public:
  UpwardMode() {
    if (!caller_.is_upward()) FloatMode<T>::set_upward();
  }
  ~UpwardMode() {
    if (!caller_.is_upward()) caller_.set();
  }
  UpwardMode(const UpwardMode&) = delete;
  UpwardMode& operator=(const UpwardMode&) = delete;

private:
  FloatMode<T> caller_ = FloatMode<T>::current();
};

// The compiled library shares these with the program.
template <Scalar T>
[[gnu::visibility("default")]] inline std::atomic<bool> is_known_sound = false;
[[gnu::visibility("default")]] inline std::atomic<bool> is_every_file_ieee = true;

/// The linker may take any inline function from any file, so one unsafe file spoils the program.
/// Each tries itself when it is loaded, which may be after another has used the arithmetic.
#if !defined(BOXWOOD_WIDE_LANES)  // such a file may run nothing until the processor is known
[[maybe_unused]] static const bool is_this_file_tried = [] {
  const UpwardMode<double> mode;
  if (is_this_file_ieee()) return true;
  is_every_file_ieee = false;
  is_known_sound<double> = false;
  is_known_sound<long double> = false;
  return true;
}();
#endif

/// Rounds operations on T upward while it lives, then gives the caller's mode back. Guards nest,
/// and an inner one only reads the mode. It throws std::runtime_error if the arithmetic is unsound.
template <Scalar T>
class UpwardRounding {
public:
  UpwardRounding() {
    if (!is_known_sound<T>.load(std::memory_order_relaxed)) [[unlikely]]
      check();
  }

private:
  [[gnu::noinline]] static void check() {
    if (!is_every_file_ieee) refuse_unsafe_arithmetic();
    require_sound_scalar<T>();
    is_known_sound<T> = true;
  }

  UpwardMode<T> mode_;
};

/// Calls a function under a guard, out of which the optimiser can move none of its work. A bare
/// guard holds only what passes through `opaque` or through memory.
template <Scalar T, std::invocable Function>
auto with_upward_rounding(const Function& function) {
  const UpwardRounding<T> rounding;
  const volatile auto unknown_call = +[](const Function& f) { return f(); };
  return unknown_call(function);
}

}  // namespace boxwood::detail

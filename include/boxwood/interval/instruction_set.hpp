// Which vector registers a search computes on.
//
// From the headers alone, they are the widest that the compiler's flags allow. The compiled library
// holds its lanes for several, and takes the widest that the processor has, or those that the
// environment variable BOXWOOD_ISA names.
#pragma once

#include <cstdint>
#include <string_view>

#include "boxwood/interval/linkage.hpp"

namespace boxwood {
namespace detail {

enum class Registers : std::uint8_t { portable, avx2, avx512 };

#if defined(__AVX512F__)
inline constexpr Registers native_registers = Registers::avx512;
#elif defined(__AVX2__)
inline constexpr Registers native_registers = Registers::avx2;
#else
inline constexpr Registers native_registers = Registers::portable;
#endif

constexpr std::string_view name(Registers registers) {
  if (registers != Registers::portable) return registers == Registers::avx2 ? "avx2" : "avx512";
#if defined(__SSE2__)
  return "sse2";
#elif defined(__aarch64__)
  return "neon";
#else
  return "scalar";
#endif
}

#if defined(BOXWOOD_COMPILED)
BOXWOOD_API Registers chosen_registers();
#else
inline Registers chosen_registers() { return native_registers; }
#endif

/// Calls `make.operator()<R>()` for the chosen registers.
template <class Make>
auto on_chosen_lanes(Make make) {
#if defined(BOXWOOD_DISPATCH)
  switch (chosen_registers()) {
    case Registers::avx512: return make.template operator()<Registers::avx512>();
    case Registers::avx2: return make.template operator()<Registers::avx2>();
    case Registers::portable: return make.template operator()<Registers::portable>();
  }
  __builtin_unreachable();
#else
  chosen_registers();  // it refuses a BOXWOOD_ISA that this build lacks
  return make.template operator()<native_registers>();
#endif
}

}  // namespace detail

/// "avx512", "avx2", "sse2", "neon" or "scalar". With the compiled library, it and every search
/// throw std::runtime_error if BOXWOOD_ISA names a set that the processor or the library lacks.
inline std::string_view instruction_set() { return name(detail::chosen_registers()); }

}  // namespace boxwood

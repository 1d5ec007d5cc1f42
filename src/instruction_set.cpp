// Chooses the vector registers, once for the process.
#include "boxwood/interval/instruction_set.hpp"

#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

namespace boxwood::detail {
namespace {

/// Those that this library has and this processor can run, the widest last.
std::vector<Registers> usable_registers() {
#if defined(BOXWOOD_DISPATCH)
  std::vector<Registers> usable{Registers::portable};
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return usable;
  usable.push_back(Registers::avx2);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl")) {
    usable.push_back(Registers::avx512);
  }
  return usable;
#else
  return {native_registers};
#endif
}

Registers choose() {
  const std::vector<Registers> usable = usable_registers();
  const char* const asked = std::getenv("BOXWOOD_ISA");
  if (asked == nullptr || *asked == '\0') return usable.back();
  std::string offer;
  for (const Registers registers : usable) {
    if (name(registers) == asked) return registers;
    offer.append(offer.empty() ? "" : ", ").append(name(registers));
  }
  throw std::runtime_error(std::string("BOXWOOD_ISA is '")
                               .append(asked)
                               .append("', but this build on this processor has only ")
                               .append(offer));
}

}  // namespace

Registers chosen_registers() {
  static const Registers chosen = choose();
  return chosen;
}

}  // namespace boxwood::detail

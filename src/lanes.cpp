// The parts that compute on lanes. It is compiled once for each instruction set.
#include "boxwood/contract/linear/relaxer.hpp"
#include "boxwood/contract/shaving/end_shaver.hpp"
#include "boxwood/contract/shaving/shaver.hpp"

namespace boxwood::detail {

#if defined(BOXWOOD_REGISTERS)
constexpr Registers own = Registers::BOXWOOD_REGISTERS;
#else
constexpr Registers own = native_registers;
#endif

template BOXWOOD_API std::unique_ptr<Shaver> make_shaver<own>(const Tape&, double);
template BOXWOOD_API std::unique_ptr<EndShaver> make_end_shaver<own>(const Tape&, double);
template BOXWOOD_API std::unique_ptr<Relaxer> make_relaxer<own>(Linearisation&&, const Block&,
                                                                std::size_t);

}  // namespace boxwood::detail

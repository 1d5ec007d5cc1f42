// Makes what is written independent of the floating-point mode that the host has set.
#pragma once

#include <cfenv>

#include "boxwood/interval/rounding.hpp"

namespace boxwood::detail {

/// Rounding to nearest, subnormals honoured and traps off while it lives. Then the caller's mode
/// is back.
class DefaultFloatMode {
public:
  DefaultFloatMode() {
    FloatMode<long double>::set_upward();
    std::fesetround(FE_TONEAREST);
  }
  ~DefaultFloatMode() { caller_.set(); }
  DefaultFloatMode(const DefaultFloatMode&) = delete;
  DefaultFloatMode& operator=(const DefaultFloatMode&) = delete;

private:
  FloatMode<long double> caller_ = FloatMode<long double>::current();
};

}  // namespace boxwood::detail

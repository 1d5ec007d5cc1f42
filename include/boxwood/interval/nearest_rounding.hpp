// NearestRounding: the default floating-point mode, for text that must not depend on the host's.
#pragma once

#include <cfenv>
#include <concepts>

#include "boxwood/interval/rounding.hpp"

namespace boxwood::detail {

/// Rounds to nearest while it lives, with subnormals honoured and traps off. Then it gives the
/// caller's mode back.
class NearestRounding {
public:
  NearestRounding() { enter(); }
  ~NearestRounding() { caller_.set(); }
  NearestRounding(const NearestRounding&) = delete;
  NearestRounding& operator=(const NearestRounding&) = delete;

  /// If `action` throws, the caller's mode stays.
  template <std::invocable Action>
  auto in_callers_mode(Action action) const {
    caller_.set();
    const auto result = action();
    enter();
    return result;
  }

private:
  /// Standard C can set the direction, but cannot end the flushing of subnormals.
  static void enter() {
    FloatMode<long double>::set_upward();
    std::fesetround(FE_TONEAREST);
  }

  FloatMode<long double> caller_ = FloatMode<long double>::current();
};

}  // namespace boxwood::detail

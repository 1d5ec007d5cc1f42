// A user's program, built with doubtful flags or pragmas. Either it is refused, or it is right.
#include <cstdio>
#include <cstring>
#include <exception>
#include <limits>

#if defined(PRAGMA_BEFORE)
#pragma GCC optimize("Ofast")
#endif

#include "boxwood/interval/functions.hpp"
#include "boxwood/interval/lanes/lanes.hpp"

#if defined(PRAGMA_AFTER)
#pragma GCC optimize("Ofast")
#endif

namespace {

using namespace boxwood;

constexpr double inf = std::numeric_limits<double>::infinity();
constexpr double tiny = std::numeric_limits<double>::denorm_min();

/// Compares text, which no flag can sway. The sign of a zero does not count.
bool is(long double value, const char* expected) {
  char text[64];
  std::snprintf(text, sizeof text, "%a", static_cast<double>(value));
  return std::strcmp(std::strcmp(text, "-0x0p+0") == 0 ? text + 1 : text, expected) == 0;
}

template <class X>
bool has(const X& x, const char* lower, const char* upper) {
  if constexpr (requires { x[7]; }) {
    return has(x[7], lower, upper);
  } else {
    return is(x.lower(), lower) && is(x.upper(), upper);
  }
}

/// X is an Interval or a kernel.
template <class X>
bool is_right() {
  return has(X(0, 0) * X(-inf, inf), "0x0p+0", "0x0p+0") &&
         has(X(0, 1) * X(-inf, -1), "-inf", "0x0p+0") && has(X(1, 1) / X(0, 1), "0x1p+0", "inf") &&
         has(X(1, 1) / X(10, 10), "0x1.9999999999999p-4", "0x1.999999999999ap-4") &&
         has(X(1, 1) + X(0x1p60, 0x1p60) - X(0x1p60, 0x1p60), "0x0p+0", "0x1p+8") &&
         has(sqrt(X(2, 2)), "0x1.6a09e667f3bccp+0", "0x1.6a09e667f3bcdp+0") &&
         has(X(tiny, tiny) * X(0x1p74, 0x1p74), "0x1p-1000", "0x1p-1000");
}

bool are_all_right() {
  using I = Interval<double>;
  const I wide =
      exp(I(-inf, 1)) * Interval<double>(Interval(0.0L) * Interval<long double>::whole() + 1);
  if (!is_right<I>() || !is(wide.lower(), "0x0p+0") || !wide.contains(2.718281828459045) ||
      wide.contains(2.71828182845905) ||
      !has(I(std::numeric_limits<double>::quiet_NaN()), "-inf", "inf")) {
    return false;
  }
  detail::require_sound_kernels();
  const detail::UpwardRounding<double> rounding;
  return is_right<detail::Packed>() && is_right<detail::Lanes<detail::simd::Native>>();
}

}  // namespace

int main() {
  try {
    std::puts(are_all_right() ? "all answers are right" : "an answer is wrong");
  } catch (const std::exception& error) {
    std::printf("thrown: %s\n", error.what());
  }
}

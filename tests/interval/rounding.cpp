// Rounding survives the optimiser, and the caller's floating-point mode neither matters nor
// changes.
//
// This file is built at several levels of optimisation, with no floating-point flag. Each result
// is computed from constants in a flattened function, where the compiler can fold all that it
// dares.
#include <array>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

#include "boxwood/interval/constants.hpp"
#include "boxwood/interval/decimal.hpp"
#include "boxwood/interval/fastest.hpp"
#include "boxwood/interval/functions.hpp"
#include "support/catch.hpp"
#include "support/host_mode.hpp"

using namespace boxwood;
using test::in_every_mode;

namespace {

/// X is an Interval or a kernel.
template <class X, Scalar T = typename X::Bound>
[[gnu::flatten]] std::array<X, 11> basic_results() {
  constexpr T ulp = detail::epsilon<T>;
  constexpr T tiny = std::numeric_limits<T>::denorm_min();
  const X above_one(1 + ulp);
  return {X(1) + X(ulp / 4),
          X(1) - X(ulp / 4),
          above_one * above_one,
          sqr(above_one),
          X(1) / above_one,
          sqrt(above_one),
          above_one * above_one - X(1 + 2 * ulp),  // a fused multiply-add would give ulp²
          X(detail::largest<T>) + X(1),
          X(tiny) * X(0.5),
          X(tiny) + X(tiny),
          intersect(X(tiny), X(2 * tiny))};
}

template <class X, Scalar T = typename X::Bound>
void check_basic_results(const std::array<X, 11>& results) {
  constexpr T ulp = detail::epsilon<T>;
  constexpr T tiny = std::numeric_limits<T>::denorm_min();
  const std::array<X, 10> expected = {X(1, 1 + ulp),
                                      X(1 - ulp / 2, 1),
                                      X(1 + 2 * ulp, 1 + 3 * ulp),
                                      X(1 + 2 * ulp, 1 + 3 * ulp),
                                      X(1 - ulp, 1 - ulp / 2),
                                      X(1, 1 + ulp),
                                      X(0, ulp),
                                      X(detail::largest<T>, detail::infinity<T>),
                                      X(0, tiny),
                                      X(2 * tiny)};
  for (std::size_t i = 0; i < expected.size(); ++i) {
    CAPTURE(i, results[i].lower(), results[i].upper());
    CHECK((results[i] == expected[i]));
  }
  CHECK(results.back().is_empty());
}

struct Value {
  Interval<double> computed;
  const char* digits;
};

[[gnu::flatten]] std::vector<Value> elementary_results() {
  using I = Interval<double>;
  return {{exp(I(1)), "2.718281828459045235360287"},
          {exp(I(-740)), "4.18873988004804893945754e-322"},
          {ln(I(10)), "2.302585092994045684017991"},
          {ln(I(0x1p-1070)), "-741.6674831991414810764384"},
          {sin(I(355)), "-0.00003014435335948844921433028"},
          {cos(I(1e15)), "-0.5131937377869702522345361"},
          {tan(I(11)), "-225.9508464541951420257955"},
          {asin(I(0.75)), "0.8480620789814810080529443"},
          {atan(I(1.5)), "0.9827937232473290679857106"},
          {tanh(I(0.25)), "0.2449186624037091292778011"},
          {acosh(I(2)), "1.316957896924816708625046"},
          {pow(I(10), 30.5), "3.162277660168379331998894e+30"},
          {pow(I(3), -40), "8.225263339969959081282058e-20"},
          {pi(), "3.141592653589793238462643"},
          {0.1_iv, "0.1"},
          {parse_decimal("1e-320"), "1e-320"},
          {I(0.1_ivl), "0.1"}};
}

}  // namespace

TEMPLATE_TEST_CASE("Interval's arithmetic rounds outward in any mode", "[rounding]", double,
                   long double) {
  using X = Interval<TestType>;
  in_every_mode(basic_results<X>, check_basic_results<X>);
}

TEMPLATE_TEST_CASE("a kernel rounds outward under one guard", "[rounding]",
                   detail::FastestKernel<double>, detail::Generic<double>,
                   detail::Generic<long double>) {
  const auto guarded = [] {
    const detail::UpwardRounding<typename TestType::Bound> rounding;
    return basic_results<TestType>();
  };
  in_every_mode(guarded, check_basic_results<TestType>);
}

TEST_CASE("functions and decimals give one true answer in any mode", "[rounding]") {
  const std::vector<Value> usual = elementary_results();
  in_every_mode(elementary_results, [&](const std::vector<Value>& values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      CAPTURE(values[i].digits);
      const Interval<double> truth = parse_decimal(values[i].digits);
      CHECK(values[i].computed.contains(truth));
      CHECK(values[i].computed.width() <= 8 * truth.width());
      CHECK(values[i].computed == usual[i].computed);
    }
  });
  in_every_mode([] { return to_string(Interval(-0x1p-1074, 0.1), 3); },
                [](const std::string& text) { CHECK(text == "[-4.95e-324, 0.101]"); });
}

TEST_CASE("guards nest, and give the mode back to an exception", "[rounding]") {
  const auto nested = [] {
    double third = 0;
    try {
      const detail::UpwardRounding<double> outer;
      {
        const detail::UpwardRounding<long double> inner;
      }
      third = detail::div_up(1.0, 3.0);
      throw std::runtime_error("leaving");
    } catch (const std::runtime_error&) {
      return third;
    }
  };
  in_every_mode(nested, [](double third) { CHECK(third == 0x1.5555555555556p-2); });
}

// How sharp the elementary functions are at points, and the cases that a solver depends on.
#include <cmath>
#include <string>
#include <string_view>
#include <utility>

#include "boxwood/interval/constants.hpp"
#include "expect.hpp"
#include "operations.hpp"
#include "oracle.hpp"
#include "sampler.hpp"

using namespace boxwood;
using namespace boxwood::test;

namespace {

/// A point of ordinary size, often close to a zero or a pole of the function.
template <Scalar T>
std::pair<T, T> ordinary_point(const std::string& name, Sampler<T>& random) {
  T x = random.one_in(2) ? random.scaled(-3, 1) : random.scaled(-60, 9);
  if (random.one_in(6)) x = std::copysign(1 + random.scaled(-60, -2), x);
  if (name == "sin" || name == "cos" || name == "tan") {
    const T right_angles = std::round(random.scaled(0, random.one_in(2) ? 6 : 50));
    if (random.one_in(3)) x = random.near(right_angles * (std::numbers::pi_v<T> / 2));
    if (random.one_in(9)) x += random.scaled(-40, 0);
  }
  if (name == "pown") return {x, random.whole(-1, 1) * random.whole(1, random.one_in(2) ? 8 : 300)};
  return {x, random.scaled(-4, random.one_in(2) ? 2 : 8)};
}

/// The greatest width of a result that is a normal number.
template <Scalar T>
int worst_ulps(const Operation<T>& f) {
  Sampler<T> random;
  int worst = 0;
  for (int trial = trials(2000); trial > 0; --trial) {
    const auto [x, y] = ordinary_point(f.name, random);
    const auto value = true_value(f.name, x, y);
    if (!value) continue;
    const Interval<T> tightest = value->template tightest<T>();
    const Interval<T> z = f.forward(x, y);
    expect(z.contains(tightest), f.name, "missed", x, y, z);
    if (!std::isnormal(tightest.lower()) || !std::isnormal(tightest.upper())) continue;
    expect(ulps(z) <= 8, f.name, "wider than 8 ulps", x, y, z);
    worst = std::max(worst, ulps(z));
  }
  return worst;
}

template <detail::Kernel K, Scalar T = typename K::Bound>
const Operation<T>& op(std::string_view name) {
  const Operation<T>* found = find_operation<K>(std::string(name));
  REQUIRE(found != nullptr);
  return *found;
}

}  // namespace

TEMPLATE_TEST_CASE("a point's image is at most 8 ulps wide", "[accuracy]", BOXWOOD_TEST_KERNELS) {
  for (const auto& f : operations<TestType>()) {
    if (f.name != "uncertain_pow") SUCCEED(f.name << ": " << worst_ulps(f) << " ulps");
  }
}

TEMPLATE_TEST_CASE("on lanes, a point's image holds it, and is thin", "[accuracy]",
                   BOXWOOD_TEST_LANES) {
  Sampler<double> random;
  for (const char* name : {"exp", "log", "sin", "cos", "pown"}) {
    for (int trial = trials(2000); trial > 0; --trial) {
      const auto [x, y] = ordinary_point(name, random);
      const auto value = true_value(name, x, y);
      if (!value) continue;
      const Interval<double> tightest = value->template tightest<double>();
      const Interval<double> z = op<TestType>(name).forward(x, y);
      expect(z.contains(tightest), name, "missed", x, y, z);
      expect(op<TestType>(name).backward(0, x, y, tightest) == x, name, "lost", x, y);
      if (std::abs(x) > 700 || std::abs(y) > 20 || !z.is_bounded()) continue;
      expect(z.width() <= 2e-14 * (1 + z.magnitude()), name, "too wide", x, y, z);
    }
  }
}

TEMPLATE_TEST_CASE("simple values are exact, both ways", "[accuracy]", BOXWOOD_TEST_KERNELS) {
  using I = Interval<typename TestType::Bound>;
  struct Value {
    const char* name;
    double x, y, z;
  };
  for (const auto& [name, x, y, z] :
       std::initializer_list<Value>{{"exp", 0, 0, 1},
                                    {"log", 1, 0, 0},
                                    {"sin", 0, 0, 0},
                                    {"cos", 0, 0, 1},
                                    {"tan", 0, 0, 0},
                                    {"asin", 0, 0, 0},
                                    {"acos", 1, 0, 0},
                                    {"atan", 0, 0, 0},
                                    {"sinh", 0, 0, 0},
                                    {"cosh", 0, 0, 1},
                                    {"tanh", 0, 0, 0},
                                    {"asinh", 0, 0, 0},
                                    {"acosh", 1, 0, 0},
                                    {"atanh", 0, 0, 0},
                                    {"atan2", 0, 3, 0},
                                    {"pow", 1, 0.3, 1},
                                    {"pow", 0, 0.3, 0},
                                    {"pown", 3, 3, 27},
                                    {"pown", -7, 5, -16807},
                                    {"pown", 2, 10, 1024},
                                    {"pown", 4, -3, 0x1p-6},
                                    {"pown", 2, 1000, 0x1p1000},
                                    {"pown", 100001, 3, 1000030000300001}}) {
    CAPTURE(name, x, y);
    CHECK(op<TestType>(name).forward(x, y) == I(z));
    CHECK(op<TestType>(name).backward(0, x + I(-1, 1), y, z) == I(x));
  }
  CHECK(op<TestType>("pow").forward(0.3, 0) == I(1));
  CHECK(op<TestType>("pow").forward(1, I::whole()) == I(1));
  CHECK(op<TestType>("pown").forward(I::whole(), 0) == I(1));
}

TEMPLATE_TEST_CASE("results stay in the function's range", "[accuracy]", BOXWOOD_TEST_KERNELS) {
  using T = typename TestType::Bound;
  using I = Interval<T>;
  const T inf = detail::infinity<T>;
  const I half_turn = hull(-pi<T>(), pi<T>());
  for (const auto& [name, range] :
       std::initializer_list<std::pair<const char*, I>>{{"exp", {0, inf}},
                                                        {"pow", {0, inf}},
                                                        {"sin", {-1, 1}},
                                                        {"cos", {-1, 1}},
                                                        {"asin", half_turn / 2},
                                                        {"acos", abs(half_turn)},
                                                        {"atan", half_turn / 2},
                                                        {"atan2", half_turn},
                                                        {"cosh", {1, inf}},
                                                        {"tanh", {-1, 1}},
                                                        {"acosh", {0, inf}}}) {
    const auto& f = op<TestType>(name);
    CHECK(f.forward(I::whole(), I::whole()) == range);
    Sampler<T> random;
    for (int trial = trials(2000); trial > 0; --trial) {
      const I x = random.interval();
      const I y = random.interval();
      expect(range.contains(f.forward(x, y)), name, "out of range", x, y);
    }
  }
}

TEMPLATE_TEST_CASE("periodic rules find the outermost branches", "[accuracy]",
                   BOXWOOD_TEST_KERNELS) {
  using T = typename TestType::Bound;
  using I = Interval<T>;
  const auto preimage = [](const char* name, I x, I z) {
    return op<TestType>(name).backward(0, x, 0, z);
  };
  const I far_zero = preimage("cos", {6746518849, 6746518852}, 0);
  CHECK_FALSE(far_zero.is_empty());
  CHECK(ulps(far_zero) <= 4);
  CHECK(preimage("tan", pi<T>() / 2 + I(-1e-9, 1e-9), 0).is_empty());
  CHECK(preimage("sin", {0.1, 3}, 0).is_empty());
  CHECK(preimage("sin", I::whole(), {1.5, 2}).is_empty());
  const I zeros = preimage("sin", {-1, 100}, 0);
  CHECK(zeros.lower() == 0);
  CHECK(ulps(hull(I(zeros.upper()), 31 * pi<T>())) <= 4);
}

TEMPLATE_TEST_CASE("roots are a few ulps wide", "[accuracy]", BOXWOOD_TEST_KERNELS) {
  using T = typename TestType::Bound;
  const auto& power = op<TestType>("pown");
  Sampler<T> random;
  for (int trial = trials(2000); trial > 0; --trial) {
    const T z = std::abs(random.scaled(-900, 900));
    const int n = random.whole(2, random.one_in(2) ? 5 : 1000);
    const Interval<T> root = power.backward(0, {0, detail::infinity<T>}, n, z);
    expect(!root.is_empty() && ulps(root) <= 8, "root", "too wide", z, n, root);
  }
}

TEMPLATE_TEST_CASE("decorations mark edges, poles and jumps", "[accuracy]", BOXWOOD_TEST_KERNELS) {
  using I = Interval<typename TestType::Bound>;
  struct Case {
    const char* name;
    I x, y;
    Decoration expected;
  };
  constexpr auto unknown = Decoration::unknown;
  constexpr auto defined = Decoration::defined;
  constexpr auto continuous = Decoration::continuous;
  for (const auto& [name, x, y, expected] :
       std::initializer_list<Case>{{"tan", {1.5, 1.6}, 0, unknown},
                                   {"tan", {1.6, 4.7}, 0, continuous},
                                   {"sqrt", {0, 1}, 0, continuous},
                                   {"log", {0, 1}, 0, unknown},
                                   {"asin", {-1, 1}, 0, continuous},
                                   {"atanh", {0, 1}, 0, unknown},
                                   {"atan2", {-1, 0}, {-2, -1}, defined},
                                   {"atan2", {0, 1}, {-2, -1}, continuous},
                                   {"atan2", {0, 1}, {0, 1}, unknown},
                                   {"pown", {-1, 1}, 0, continuous},
                                   {"pown", {0, 1}, -1, unknown},
                                   {"pow", {0, 1}, 0.5, continuous},
                                   {"pow", {0, 1}, {0, 1}, unknown},
                                   {"uncertain_pow", {-2, -1}, {1.9, 2.1}, unknown},
                                   {"floor", {0.5, 1}, 0, defined},
                                   {"floor", {1, 1.5}, 0, continuous},
                                   {"ceil", {1, 1.5}, 0, defined},
                                   {"sign", {0, 1}, 0, defined}}) {
    CAPTURE(name, x, y);
    CHECK(op<TestType>(name).decoration(x, y) == expected);
  }
}

TEMPLATE_TEST_CASE("the digits of the constants are right", "[accuracy]", double, long double) {
  const auto check = [](const detail::elementary::Digits& digits, auto compute) {
    Real rest;
    mpfr_set_prec(rest.get(), 512);
    compute(rest.get(), MPFR_RNDN);
    double bound = 1;
    for (const double piece : digits) {
      mpfr_sub_d(rest.get(), rest.get(), piece, MPFR_RNDN);
      bound *= 0x1p-24;
      CHECK(Interval(0, bound).contains(rest.to<double>(MPFR_RNDN)));
    }
  };
  check(detail::elementary::pi_digits, mpfr_const_pi);
  check(detail::elementary::ln2_digits, mpfr_const_log2);
  CHECK(pi<TestType>() == Bracket::of(mpfr_const_pi).tightest<TestType>());
}

// What kernel.hpp promises of the primitives, and the conditional, in every kernel.
#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "expect.hpp"
#include "operations.hpp"
#include "oracle.hpp"
#include "sampler.hpp"

using namespace boxwood;
using namespace boxwood::test;

namespace {

/// The tightest range of an operation that is monotone in each operand. An infinite bound is a
/// limit, so a corner such as 0·∞ or ∞/∞ has no value of its own.
template <Scalar T>
Interval<T> hull_of_corners(const std::string& name, Interval<T> x, Interval<T> y) {
  T lower = detail::infinity<T>;
  T upper = -detail::infinity<T>;
  for (const T a : {x.lower(), x.upper()}) {
    for (const T b : {y.lower(), y.upper()}) {
      const Bracket value =
          name == "mul" && (a == 0 || b == 0) ? Bracket{} : true_value(name, a, b).value();
      lower = std::fmin(lower, value.lower.to<T>(MPFR_RNDD));
      upper = std::fmax(upper, value.upper.to<T>(MPFR_RNDU));
    }
  }
  return {lower, upper};
}

}  // namespace

TEMPLATE_TEST_CASE("a kernel's arithmetic is tightest", "[kernel]", BOXWOOD_TEST_KERNELS,
                   BOXWOOD_TEST_LANES) {
  using K = TestType;
  using T = typename K::Bound;
  using I = Interval<T>;
  Sampler<T> random;
  int quotients = 0;
  for (int trial = trials(3000); trial > 0; --trial) {
    const I x = random.interval();
    const I y = random.interval();
    const auto check = [&](const char* name, K (*function)(K, K), const I& expected) {
      const I z = in_kernel<K>(function, x, y);
      expect(z == expected, name, "not tightest", x, y, z, expected);
    };
    check("x + y", [](K a, K b) { return a + b; }, hull_of_corners("add", x, y));
    check("x - y", [](K a, K b) { return a - b; }, hull_of_corners("sub", x, y));
    check("x * y", [](K a, K b) { return a * b; }, hull_of_corners("mul", x, y));
    if (!y.contains(0)) {
      check("x / y", [](K a, K b) { return a / b; }, hull_of_corners("div", x, y));
    }
    if (y.is_bounded()) {
      check(
          "number * x", [](K a, K b) { return b.lower() * a; },
          hull_of_corners<T>("mul", x, y.lower()));
    }
    if (y.is_bounded() && y.lower() > 0) {
      check("scale", [](K a, K b) { return scale(a, b); }, hull_of_corners("mul", x, y));
      check("unscale", [](K a, K b) { return unscale(a, b); }, hull_of_corners("div", x, y));
      ++quotients;
    }
    const I size(x.contains(0) ? 0 : std::min(std::abs(x.lower()), std::abs(x.upper())),
                 std::max(std::abs(x.lower()), std::abs(x.upper())));
    check("abs", [](K a, K /*b*/) { return abs(a); }, size);
    check("sqr", [](K a, K /*b*/) { return sqr(a); }, hull_of_corners("sqr", size, y));
    check("sqrt", [](K a, K /*b*/) { return sqrt(abs(a)); }, hull_of_corners("sqrt", size, y));
  }
  CHECK(quotients > 100);
}

TEMPLATE_TEST_CASE("a kernel divides through zero", "[kernel]", BOXWOOD_TEST_KERNELS,
                   BOXWOOD_TEST_LANES) {
  using K = TestType;
  using I = Interval<typename K::Bound>;
  const auto inf = detail::infinity<typename K::Bound>;
  const auto quotient = [](I x, I y) { return in_kernel<K>([](K a, K b) { return a / b; }, x, y); };
  const auto factor = [](I x, I y, I z) {
    return in_kernel<K>([](K a, K b, K c) { return narrow_factor(a, b, c); }, x, y, z);
  };
  for (const double zero : {0.0, -0.0}) {
    CHECK(quotient({1, 2}, {zero, 4}) == I(0.25, inf));
    CHECK(quotient({1, 2}, {-4, zero}) == I(-inf, -0.25));
    CHECK(quotient({zero, 2}, {zero, 4}) == I(0, inf));
    CHECK(quotient(zero, {-1, 1}) == I(0));
    CHECK(quotient({1, 2}, zero).is_empty());
    CHECK(factor({-5, 5}, {zero, 1}, zero) == I(-5, 5));
    CHECK(factor({-5, 5}, {-1, zero}, {zero, 1}) == I(-5, 5));
    CHECK(factor({-5, 5}, zero, {1, 2}).is_empty());
  }
  CHECK(factor({-0.5, 5}, {-1, 1}, {1, 2}) == I(1, 5));
  CHECK(factor({-0.5, 0.5}, {-1, 1}, {1, 2}).is_empty());
}

TEMPLATE_TEST_CASE("an empty set stays empty, and adds nothing to a hull", "[kernel]",
                   BOXWOOD_TEST_KERNELS, BOXWOOD_TEST_LANES) {
  using K = TestType;
  for (const K& none : {K::empty(), intersect(K(1, 2), K(3, 4))}) {
    CHECK(none.is_empty());
    CHECK((-none).is_empty());
    CHECK(intersect(none, K::whole()).is_empty());
    CHECK(hull(none, -none).is_empty());
    CHECK(hull(none, K(7, 8)) == K(7, 8));
    CHECK(hull(K(-8, -7), none) == K(-8, -7));
    CHECK_FALSE(none.overlaps(K::whole()));
  }
}

TEMPLATE_TEST_CASE("the conditional follows the branch taken", "[kernel]", BOXWOOD_TEST_KERNELS) {
  using K = TestType;
  using detail::rule::Conditional;
  const K first(1, 2);
  const K second(5, 6);
  CHECK(Conditional::forward(K(-1, 0), first, second) == first);
  CHECK(Conditional::forward(K(1, 2), first, second) == second);
  CHECK(Conditional::forward(K(0, 1), first, second) == K(1, 6));
  CHECK(Conditional::forward(K(0, 1), K::empty(), second) == second);
  CHECK(Conditional::forward(K::empty(), first, second).is_empty());

  CHECK(Conditional::backward(K(-1, 1), first, second, K(2, 3)) == K(-1, 0));
  CHECK(Conditional::backward(K(-1, 1), first, second, K(4, 5)) == K(0, 1));
  CHECK(Conditional::backward(K(-1, 1), first, second, K(2, 5)) == K(-1, 1));
  CHECK(Conditional::backward(K(-1, 1), first, second, K(3, 4)).is_empty());
  CHECK(Conditional::backward(K(-1, 0), first, second, second).is_empty());

  constexpr auto unknown = Decoration::unknown;
  constexpr auto defined = Decoration::defined;
  constexpr auto continuous = Decoration::continuous;
  CHECK(Conditional::decoration(K(-1, 0), continuous, unknown) == continuous);
  CHECK(Conditional::decoration(K(1, 2), continuous, unknown) == unknown);
  CHECK(Conditional::decoration(K(0, 1), continuous, continuous) == defined);
  CHECK(Conditional::decoration(K(0, 1), unknown, continuous) == unknown);
}

TEMPLATE_TEST_CASE("exponents are classified", "[kernel]", BOXWOOD_TEST_KERNELS) {
  using K = TestType;
  using detail::rule::classify_exponent;
  using detail::rule::Exponent;
  for (const K& y : {K(0), K(-3), K(0x1p30)}) CHECK(classify_exponent(y) == Exponent::whole);
  for (const K& y : {K(0.5), K(-1.9, -1.1)}) CHECK(classify_exponent(y) == Exponent::real);
  for (const K& y : {K(1.9, 2), K(2, 2.1), K(0x1p30 + 1), K(1e20), K::whole()}) {
    CHECK(classify_exponent(y) == Exponent::uncertain);
  }
}

TEST_CASE("min and max of registers give the second operand where either is NaN", "[kernel]") {
  using Set = detail::simd::Portable;
  const double nan = std::numeric_limits<double>::quiet_NaN();
  const Set::Doubles a = Set::opaque(Set::Doubles{nan, 1});
  const Set::Doubles b = Set::opaque(Set::Doubles{2, nan});
  const auto is_b = [](auto result) { return result[0] == 2 && std::isnan(result[1]); };
  CHECK(is_b(Set::min(a, b)));
  CHECK(is_b(Set::max(a, b)));
}

namespace {

/// Registers as a compiler may make them if it assumes that there is no NaN.
struct AlwaysEqual : detail::simd::Portable {
  static Mask equal(Doubles /*a*/, Doubles /*b*/) { return ~Mask{}; }
};
struct CommutedMin : detail::simd::Portable {
  static Doubles min(Doubles a, Doubles b) { return Portable::min(b, a); }
};

}  // namespace

TEST_CASE("a kernel that mistreats NaNs is refused at every use", "[kernel]") {
  CHECK_NOTHROW(detail::require_sound_kernels());
  for (int use = 0; use < 2; ++use) {
    CHECK_THROWS_WITH(detail::require_sound_kernels<AlwaysEqual>(), Catch::Contains("IEEE 754"));
    CHECK_THROWS_WITH(detail::require_sound_kernels<CommutedMin>(), Catch::Contains("IEEE 754"));
  }
}

TEST_CASE("a NaN bound leaves a kernel as an infinite one", "[kernel]") {
  const double nan = std::numeric_limits<double>::quiet_NaN();
  CHECK(detail::from_kernel(detail::Packed(nan, 1)) == Interval(-detail::infinity<double>, 1));
  CHECK(detail::from_kernel(detail::Packed(-nan, -nan)) == Interval<double>::whole());
}

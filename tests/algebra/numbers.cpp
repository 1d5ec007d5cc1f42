#include <cmath>
#include <cstddef>
#include <string>

#include "algebra/support.hpp"
#include "boxwood/algebra/row.hpp"
#include "boxwood/model/fingerprint.hpp"
#include "support/catch.hpp"

using namespace boxwood;
using namespace boxwood::detail::exact;
using namespace boxwood::test;

namespace {

Integer random_integer(Dice& dice) {
  Integer x = dice.nonzero(1000);
  for (int words = dice.between(0, 12); words > 0; --words) {
    x = x * (Integer(1) << 24) + (dice.below(3) == 0 ? 0 : dice.between(0, 1 << 24));
  }
  return x;
}

}  // namespace

TEST_CASE("the common divisor is the one that Boost finds") {
  Dice dice(1);
  for (int round = 0; round < 300; ++round) {
    const Integer factor = random_integer(dice);
    const Integer a = factor * random_integer(dice);
    const Integer b = round % 10 == 0 ? a + factor * (round % 3) : factor * random_integer(dice);
    REQUIRE(common_divisor(a, b) == gcd(abs(a), abs(b)));
    REQUIRE(common_divisor(0, b) == abs(b));
  }
}

TEST_CASE("a row is divided by just the common divisor of its coefficients") {
  Dice dice(2);
  for (int round = 0; round < 300; ++round) {
    const Integer factor = random_integer(dice);
    Row<int, Integer> row;
    Integer divisor = 0;
    for (int key = dice.between(1, 6); key > 0; --key) {
      row.push_back({key, factor * dice.nonzero(12)});
      divisor = gcd(divisor, abs(row.back().coefficient));
    }
    Row<int, Integer> lean = row;
    std::size_t work = 0;
    normalise(lean, work);
    for (std::size_t i = 0; i < row.size(); ++i) {
      REQUIRE(lean[i].coefficient * divisor == row[i].coefficient);
    }
  }
}

TEST_CASE("a quotient is enclosed tightly, at any magnitude") {
  const detail::UpwardRounding<long double> rounding;
  Dice dice(3);
  for (int round = 0; round < 300; ++round) {
    const Integer p = random_integer(dice);
    const Integer q = random_integer(dice);
    const Interval<long double> x = enclose(p, q);
    const auto excess = [&](long double bound) {
      Rational difference = to_rational(bound);
      return (difference += Rational(-p, q)).numerator().sign();
    };
    REQUIRE(excess(x.lower()) <= 0);
    REQUIRE(excess(x.upper()) >= 0);
    REQUIRE(x.width() <= 1e-15L * x.mignitude());
  }
  const Integer huge = Integer(1) << 20'000;
  CHECK(std::isinf(enclose(huge, 1).upper()));
  CHECK(enclose(huge, 1).lower() > 1e300);
  CHECK(enclose(1, huge).lower() == 0);
  CHECK(enclose(1, huge).upper() > 0);
}

TEST_CASE("a number in a model keeps its exact value, unless that is far too long") {
  const detail::UpwardRounding<long double> rounding;
  const auto value_of = [](const std::string& number) {
    const Problem problem = model("x;", number + "=x;");
    return exact_value(*detail::node_of(problem.constraints()[0].body()).operands[0]);
  };
  CHECK(value_of("0.1") == Rational(1, 10));
  CHECK(value_of("0.375") == Rational(3, 8));
  CHECK(value_of("12.5e-30") == Rational(1, Integer("80000000000000000000000000000")));
  CHECK(value_of("123456789012345678901234567891") ==
        Rational(Integer("123456789012345678901234567891")));
  CHECK(!value_of("pi"));
  CHECK(!value_of("1e999999"));
  CHECK(!value_of("1e-999999"));
}

TEST_CASE("a fingerprint tells apart numbers that only exact algebra can") {
  const auto differ = [](const std::string& a, const std::string& b) {
    const auto in_constraint = [](const std::string& c) { return model("x;", "x=" + c + ";"); };
    const auto as_domain = [](const std::string& c) {
      return model("x in [" + c + "," + c + "];", "x>=0;");
    };
    return fingerprint(in_constraint(a)) != fingerprint(in_constraint(b)) &&
           fingerprint(as_domain(a)) != fingerprint(as_domain(b));
  };
  CHECK(differ("0.1", "0.1000000000000000000000000000001"));
  CHECK(differ("1+1e-40", "1+2e-40"));
  CHECK(!differ("0.1", "0.1000000000000000000000000000000"));
}

#include "boxwood/model/problem.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "boxwood/interval/decimal.hpp"
#include "support/catch.hpp"

using namespace boxwood;
using Catch::Contains;

constexpr double inf = std::numeric_limits<double>::infinity();

TEST_CASE("a variable's domain holds the written one") {
  Problem p;
  p.variable("x", -0.1_iv, 0.3_iv);
  p.variable("y");
  p.variable("z", 0, inf);
  CHECK(p.variables()[0].domain.contains(hull(-0.1_ivl, 0.3_ivl)));
  CHECK(p.variables()[1].domain == Interval<long double>::whole());
  CHECK(p.variables()[2].domain == Interval<long double>(0, inf));
}

TEST_CASE("a bad declaration names the variable and changes nothing") {
  Problem p;
  const Expr x = p.variable("x", 0, 1);
  CHECK_THROWS_WITH(p.variable("y", 2, 1), Contains("lower bound of 'y' is above"));
  CHECK_THROWS_WITH(p.variable("y", std::nan(""), 1), Contains("'y' is not a number"));
  CHECK_THROWS_WITH(p.variable("y", Interval<double>::empty()), Contains("'y' is empty"));
  CHECK_THROWS_WITH(p.variable("x", 0, 1), Contains("'x' is declared twice"));
  CHECK_THROWS_WITH(p.variable(""), Contains("needs a name"));
  for (const double precision : {0.0, -1.0, inf, std::nan("")}) {
    CHECK_THROWS_WITH(p.set_precision(x, precision), Contains("precision of 'x'"));
  }
  CHECK_THROWS_WITH(p.set_precision(x + 1, 0.1), Contains("no variable of this Problem"));
  CHECK(p.variables().size() == 1);
  CHECK_FALSE(p.variables()[0].precision);
}

TEST_CASE("a variable of another problem is refused") {
  Problem p;
  const Expr x = p.variable("x");
  Problem copy = p;
  const Expr y = p.variable("y");
  const Expr other_y = copy.variable("y");

  CHECK_THROWS_WITH(p.add(x == 0, sin(x + other_y) <= 1),
                    "constraint 2 uses a variable of another Problem");
  CHECK_THROWS_WITH(copy.add((y == 0).labelled("level")), Contains("'level'"));
  CHECK(p.constraints().empty());
  copy.add(x == other_y);
  CHECK(copy.constraints().size() == 1);
  CHECK(p.index_of(y) == 1);
}

TEST_CASE("constants fold in interval arithmetic, where they are defined") {
  CHECK((Expr(1) / 4 + pow(Expr(-2), 3)).value() == Interval<long double>(-7.75));
  CHECK((Expr(0.7_ivl) - 0.6353_ivl - 0.0647_ivl).value()->contains(0));
  CHECK(chi(Expr(0), 1, ln(Expr(-1))).value() == Interval<long double>(1));
  CHECK_FALSE(sqrt(Expr(-1)).value());
  CHECK_FALSE((1 / (Expr(0.1_iv) - 0.1_iv)).value());
  CHECK_THROWS_WITH(Expr(std::nan("")), Contains("NaN"));
  CHECK_THROWS_WITH(Expr(inf), Contains("infinite"));
}

TEST_CASE("a membership is an equation only if its bounds are the same number") {
  Problem p;
  const Expr x = p.variable("x");
  const Expr tenth = 0.1_iv;
  CHECK(in(x, 1, 1).relation() == Relation::equal);
  CHECK(in(x, tenth, tenth).relation() == Relation::equal);
  CHECK(in(x, tenth, 0.10000000000000000001_iv).relation() == Relation::within);
  CHECK_FALSE(in(x, Interval(0, inf)).upper());
  CHECK_THROWS_WITH(in(x, 2, 1), Contains("above its upper bound"));
  CHECK_THROWS_WITH(in(x, 0, x), Contains("not a constant"));
}

TEST_CASE("a weight is a whole number, of any type") {
  const Constraint c = Expr(0) <= 1;
  enum Unscoped : std::uint8_t { two = 2 };
  for (const Constraint& weighted :
       {c.weighted(2), c.weighted(2U), c.weighted(std::int8_t{2}), c.weighted(std::int64_t{2}),
        c.weighted(std::size_t{2}), c.weighted(two), c.weighted(2.0F), c.weighted(2.0),
        c.weighted(2.0L)}) {
    CHECK(weighted.weight() == 2);
  }
  CHECK(c.weighted(1e9).weight() == 1'000'000'000);
  for (const double weight : {2.9, 0.5, 0.0, -1.0, 1e9 + 1, 1e300, inf, std::nan("")}) {
    CHECK_THROWS_WITH(c.weighted(weight), Contains("whole number from 1 to 10^9"));
  }
  CHECK_THROWS(c.weighted(2 + 2 * std::numeric_limits<long double>::epsilon()));
  CHECK_THROWS(c.weighted(std::numeric_limits<std::uint64_t>::max()));
}

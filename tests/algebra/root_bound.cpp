#include "boxwood/algebra/root_bound.hpp"

#include <cfenv>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "algebra/support.hpp"
#include "support/catch.hpp"

using namespace boxwood;
using namespace boxwood::test;
using detail::RootBound;

namespace {

/// It must be over within so much work.
std::optional<Box<long double>> bound(const Problem& problem, std::size_t work = 50'000'000) {
  RootBound finder(problem);
  finder.advance(work);
  REQUIRE(finder.is_over());
  return finder.box();
}

Problem cyclic(std::size_t n) {
  std::string constraints;
  for (std::size_t degree = 1; degree <= n; ++degree) {
    for (std::size_t first = 0; first < n; ++first) {
      constraints += "+1";
      for (std::size_t i = 0; i < degree; ++i) constraints += "*" + name((first + i) % n);
    }
    constraints += "=" + std::to_string(degree == n ? n : 0) + ";";
  }
  return model(declare(n), constraints);
}

}  // namespace

TEST_CASE("the bound holds the roots, and is within a small factor of the largest") {
  struct Case {
    std::string constraints;
    Point largest;
  };
  const auto [constraints, largest] = GENERATE(
      Case{"x^2=(9-y)^2; (x-1)^2=y^2;", {"5", "4"}},
      Case{"x*y=1; x*y+x=1+1e-30;", {"1e-30", "1e30"}},
      Case{"(x-1e20)*(x-1)*(x+1e-20)=0; y*x=1;", {"1e20", "-1e20"}},
      Case{"sqrt(x^2+y^2)=x+2; y=4;", {"3", "4"}}, Case{"x^(1/3)=10; y/(x+y)=0.5;", {"1e3", "1e3"}},
      Case{"x^(0.1*20)=49; abs(y)=x;", {"7", "-7"}},
      Case{"(x-1024)^6=0; y=-x;", {"1024", "-1024"}});
  CAPTURE(constraints);
  const Box<long double> box = bound(model("x; y;", constraints)).value();
  CHECK(holds(box, largest));
  for (std::size_t i = 0; i < 2; ++i) {
    CHECK(box[i].magnitude() <= 16 * parse_decimal(largest[i]).magnitude());
  }
}

TEST_CASE("exponentials of one variable are powers of one unknown") {
  // The roots have exp(y) = 1000, and exp(y / 2) = 1e-6.
  const Box<long double> rising = bound(model("x; y;", "x*exp(y)=2; x*exp(3*y)=2e6;")).value();
  CHECK(holds(rising, {"0.002", "6.90775"}));
  CHECK(rising.width() < 32);
  const Box<long double> falling =
      bound(model("x; y;", "x*exp(-y)=1e12; x*exp(-1.5*y)=1e18;")).value();
  CHECK(holds(falling, {"1", "-27.63102"}));
  CHECK(falling.is_bounded());

  const Problem mixed = model("x; y;", "x^2=2; y+exp(y)=x;");
  RootBound finder(mixed);
  for (int step = 0; step < 9; ++step) finder.advance(1'000'000);
  CHECK(holds(finder.box().value(), {"1.4142", "-1e30"}));
  CHECK(finder.box().value()[0].is_bounded());
}

TEST_CASE("the cyclic 5-roots are bounded, and the curves of 4-roots are not") {
  const Box<long double> box = bound(cyclic(5), 5'000'000).value();
  CHECK(holds(box, Point(5, "-2.618034")));
  CHECK(box.width() <= 32);
  CHECK(!bound(cyclic(4), 1'000'000));
}

TEST_CASE("the box is empty if the equations have no complex root") {
  CHECK(bound(model("x; y;", "x*y=1; x^2*y=0;")).value().is_empty());
  CHECK(bound(model("x; y; z;", "x/(y+z)=1; x=0;")).value().is_empty());
}

TEST_CASE("what is not an algebraic equation is left out") {
  const Box<long double> box =
      bound(model("x; y; z;", "sinh(z)=x/y; x^2+y^2=2; x=y; z<=x; x*pi=z*pi+pi;")).value();
  CHECK(holds(box, {"-1", "-1"}));
  CHECK(box[0].is_bounded());
  CHECK(box[2] == Interval<long double>::whole());
  CHECK(!bound(model("x;", "x=1e999999;")));
  CHECK(!bound(model("x;", "x^1000000=2;")));
  CHECK(!bound(model("x;", "chi(x,1/0,x)=2;")));
}

TEST_CASE("coefficients that the rehearsal's prime divides mislead it, but not the bound") {
  const auto box = bound(model("x;", "4294967197e-20*x^2+x=0;"));
  CHECK((!box || holds(*box, {"-23283064902"})));
  const auto other = bound(model("x; y;", "x+y=1; x+4294967198*y=2;"));
  CHECK((!other || holds(*other, {"0.9999999997"})));
}

TEST_CASE("the bound depends neither on the slices of work nor on the rounding mode") {
  const Problem problem = cyclic(5);
  RootBound sliced(problem);
  std::size_t slices = 0;
  std::fesetround(FE_DOWNWARD);
  for (; !sliced.is_over(); ++slices) sliced.advance(1000);
  const int mode = std::fegetround();
  std::fesetround(FE_TONEAREST);
  CHECK(mode == FE_DOWNWARD);
  CHECK(slices > 100);
  CHECK(sliced.box() == bound(problem));
}

TEST_CASE("no bound loses a root planted among quotients, roots and kinks") {
  std::size_t bounded = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    Dice dice(seed);
    const std::size_t n = 1 + dice.below(3);
    PlantedRoot planted(dice, n);
    std::string constraints;
    for (std::size_t i = 0; i < n; ++i) {
      constraints += planted.constraint(
          {planted.variable(i), i < 2 ? planted.nonlinear() : planted.variable(0)});
    }
    CAPTURE(seed, constraints);
    const Problem problem = model(declare(n), constraints);
    RootBound finder(problem);
    finder.advance(3'000'000);
    if (!finder.box()) continue;
    REQUIRE(holds(*finder.box(), planted.root));
    bounded += finder.box()->is_bounded() ? 1 : 0;
  }
  CHECK(bounded > 100);
}

TEST_CASE("no bound loses any of several roots whose magnitudes differ widely") {
  std::size_t bounded = 0;
  for (unsigned seed = 0; seed < 30; ++seed) {
    Dice dice(seed);
    const std::size_t n = 1 + dice.below(2);
    std::vector<Point> roots(n == 1 ? 4 : 2, Point(n));
    for (Point& root : roots) {
      for (std::string& coordinate : root) {
        coordinate = std::to_string(dice.nonzero(999));
        coordinate += dice.scale();
      }
    }
    // Each equation is a product of hyperplanes, one through each root.
    std::string constraints;
    for (std::size_t equation = 0; equation < n; ++equation) {
      for (const Point& root : roots) {
        constraints += "(0";
        for (std::size_t i = 0; i < n; ++i) {
          constraints +=
              "+(" + std::to_string(dice.nonzero(9)) + ")*(" + name(i) + "-(" + root[i] + "))";
        }
        constraints += ")*";
      }
      constraints += "1=0;";
    }
    CAPTURE(seed, constraints);
    const auto box = bound(model(declare(n), constraints));
    if (!box) continue;
    for (const Point& root : roots) REQUIRE(holds(*box, root));
    bounded += box->is_bounded() ? 1 : 0;
  }
  CHECK(bounded > 25);
}

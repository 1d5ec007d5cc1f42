#include "boxwood/algebra/linear.hpp"

#include <cstddef>
#include <sstream>
#include <string>
#include <vector>

#include "algebra/support.hpp"
#include "boxwood/core.hpp"
#include "support/catch.hpp"

using namespace boxwood;
using namespace boxwood::test;
using detail::combine_linearly;

namespace {

bool is_refuted(const std::string& constraints) {
  return combine_linearly(model("x; y; z;", constraints)).is_empty();
}

bool is_tight(const Interval<long double>& side) { return side.width() < 1e-14 * side.magnitude(); }

}  // namespace

TEST_CASE("constraints that contradict each other linearly are refuted") {
  const std::string constraints =
      GENERATE(as<std::string>{}, "x+y=99; x+y=90;", "0.1*x+0.2*y=1; 0.3*x+0.6*y=5;",
               "x/3+y=1; x+3*y=3+1e-40;", "(0.7-0.6353)*x+y=1; 0.0647*x+y=2;",
               "x-y=1; y-z=1; z-x=1;", "x^2+y^2=1; 3*x^2+3*y^2=4;", "(x+y)^2=1; x^2+2*y*x+y*y=2;",
               "exp(x+y)+z=1; 2*z+2*exp(y+x)=3;", "1/x+y=1; 1/(2*x)+y/2=1;", "pi*x+y=1; y+x*pi=2;",
               "x+y=pi; x+y=3.1416;", "x+y=sqrt(2); x+y=1.4;", "x+y=1; x+y>=2;",
               "x+y=1; 2*x+2*y<2;", "x*y+z=1; x*y+z<=0.9;", "(x+y+z+1)^9+x=1; (1+z+y+x)^9+x=2;");
  CAPTURE(constraints);
  CHECK(is_refuted(constraints));
}

TEST_CASE("constraints that only seem to contradict each other are not refuted") {
  const std::string constraints = GENERATE(
      as<std::string>{}, "0.1*x+0.2*y=1; 0.3*x+0.6*y=3;",
      "x+y=1; x+1.0000000000000000000000000000001*y=2;", "x+y=1; x+y>=1;", "x+y=1; x+y<1+1e-40;",
      "x+y=pi; x+y=4*atan(1);", "[1,2]*x+y=1; [1,2]*x+y=2;", "x+y=[1,2]; x+y=1.5;",
      "sin(x)+y=1; cos(x)+y=2;", "sqrt(x^2)+y=1; x+y=0;", "x^200+y=1; x^201+y=2;",
      "atan2(x,y)+z=1; atan2(y,x)+z=2;", "1e999999*x+y=1; 2e999999*x+y=2;",
      "(1.1^30000)^30000*x+y=1; x+y=2;", "x+y=chi(z,1/0,1); x+y=1;");
  CAPTURE(constraints);
  CHECK(!is_refuted(constraints));
}

TEST_CASE("a double is itself, and an enclosure is one unknown number") {
  const auto is_parallel = [](const Expr& a, const Expr& b) {
    Problem p;
    const Expr x = p.variable("x");
    const Expr y = p.variable("y");
    p.add(a * x + y == 1, b * x + y == 2);
    return combine_linearly(p).is_empty();
  };
  const Expr tenth = 0.1_iv;
  CHECK(is_parallel(tenth, tenth));
  CHECK(is_parallel(0.1, 0.1));
  CHECK(!is_parallel(0.1, Expr(1) / 10));
  CHECK(!is_parallel(0.1_iv, 0.1_iv));
}

TEST_CASE("a fixed variable stands for its exact number") {
  const std::string variables = "x; y; g in [9.81,9.81];";
  CHECK(combine_linearly(model(variables, "g*x+y=1; 981*x+100*y=99;")).is_empty());
  CHECK(!combine_linearly(model(variables, "g*x+y=1; 981*x+100*y=100;")).is_empty());
  CHECK(!combine_linearly(model("x; y; g in [9.81,9.82];", "g*x+y=1; 9.81*x+y=2;")).is_empty());
}

TEST_CASE("a sum of thousands of fractions is left out, and the other equations are not") {
  std::string long_sum = "y";
  for (int i = 0; i < 3000; ++i) long_sum += "+x/" + std::to_string(1'000'003 + i);
  const Box<long double> box = combine_linearly(model("x; y;", long_sum + "=2; y=1;"));
  CHECK(!box[0].is_bounded());
  CHECK(is_tight(box[1]));
}

TEST_CASE("the decimals of RealPaver's language are exact too") {
  std::istringstream text(
      "Variables x in [-9,9], y in [-9,9]; Constraints 0.1*x+0.2*y==1, 0.3*x+0.6*y==5;");
  CHECK(combine_linearly(read_model(text, "model.rp")).is_empty());
}

TEST_CASE("a variable that the equations determine gets a tight side, and no other does") {
  const Box<long double> box = combine_linearly(
      model("x; y; z; u; v;", "x+y+z=1; y+z=0.25; u+y^2=3; u+v+y^2=3+pi; sin(x)=y;"));
  CHECK(holds(box, {"0.75"}));
  CHECK(is_tight(box[0]));
  CHECK(box[4].contains(pi<long double>()));
  CHECK(is_tight(box[4]));
  for (const std::size_t i : {1, 2, 3}) CHECK(box[i] == Interval<long double>::whole());
}

TEST_CASE("Hilbert's matrix of order 14 is solved") {
  constexpr std::size_t n = 14;
  std::string constraints;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      constraints += "+(" + name(j) + "-0.3)/" + std::to_string(i + j + 1);
    }
    constraints += "=0;";
  }
  const Box<long double> box = combine_linearly(model(declare(n), constraints));
  CHECK(holds(box, Point(n, "0.3")));
  for (const Interval<long double>& side : box) CHECK(is_tight(side));
}

TEST_CASE("a contradiction is found after an expression too large to expand, and many others") {
  Problem p;
  std::vector<Expr> x(2000);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = p.variable(name(i), -9, 9);
  Expr doubled = x[0];
  for (int i = 0; i < 100; ++i) doubled = doubled + doubled;
  p.add(doubled == 1);
  for (std::size_t i = 1; i < x.size(); ++i) p.add(sqr(x[i]) == x[i - 1] + 1);
  const Expr sum = GENERATE(true, false) ? x[5] + x[900] : sqr(x[5]);
  p.add(sum == 1, sum == 2);
  CHECK(combine_linearly(p).is_empty());
}

TEST_CASE("linear combination loses no planted root") {
  std::size_t narrowed = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    Dice dice(seed);
    const std::size_t n = 1 + dice.below(4);
    PlantedRoot planted(dice, n);
    std::vector<PlantedRoot::Valued> terms;
    terms.reserve(n);
    for (std::size_t i = 0; i < n; ++i) terms.push_back(planted.variable(i));
    for (std::size_t i = dice.below(4); i > 0; --i) terms.push_back(planted.nonlinear());
    std::string constraints = planted.constraint(terms, "<=") + planted.constraint(terms, ">=");
    for (std::size_t i = terms.size() + dice.below(3); i > 1; --i) {
      constraints += planted.constraint(terms);
    }
    CAPTURE(seed, constraints);
    const Box<long double> box = combine_linearly(model(declare(n), constraints));
    REQUIRE(holds(box, planted.root));
    narrowed += box.is_bounded() ? 1 : 0;
  }
  CHECK(narrowed > 90);
}

TEST_CASE("every strategy for solutions starts from nothing if there is none") {
  const Problem problem = model(declare(3, " in [-1e4,1e4]"), "x0+x1+x2=99; x0+x1+x2=90;");
  const auto check = [&](const auto& strategy) {
    const Result<double> result = BranchAndPrune(problem, strategy, {.node_limit = 9}).run();
    CHECK(result.status == Status::complete);
    CHECK(result.regions.empty());
    CHECK(result.stats.nodes == 0);
  };
  check(Roots{});
  check(Manifolds{});
  check(Dmbc{});
  check(Uca6Plus{});
}

TEST_CASE("Max-NCSP still finds where some of the contradictory constraints hold") {
  const Problem problem = model(declare(2, " in [0,1]"), "x0+x1=1; x0+x1>=1.5;");
  const Result<double> result = BranchAndPrune(problem, MaxNcsp{}, {.precision = 0.1}).run();
  CHECK(!result.regions.empty());
}

TEST_CASE("a search proves the root that a narrowed root node holds") {
  const Result<double> result = solve(model("x; y; z in [0,9];", "x+y=0.3; x-y=0.3; z^2=x+y;"));
  REQUIRE(result.regions.size() == 1);
  CHECK(result.regions[0].kind == Kind::unique);
  CHECK(result.regions[0].box[0].contains(0.3_iv));
  CHECK(result.regions[0].box[1].contains(0));
}

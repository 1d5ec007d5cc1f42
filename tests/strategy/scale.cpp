// Roots at any scale, the relative precision, and curves of roots.

#include <cmath>

#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/regions.hpp"

using namespace boxwood;
using test::count_of;
using test::holding;
using test::roots_of;

TEST_CASE("simple roots are proved at any scale, with all their digits") {
  const auto [model, roots] = GENERATE(table<std::string, std::size_t>({
      {"x in [0,1e-9]; Constraints (x-1e-10)*(x-2e-10)*(x-3e-10)=0", 3},
      {"y in [-1,1]; Constraints y^2=1e-20", 2},
      {"h in [0,1]; o in [0,1]; Constraints h*o=1e-14; h=o+1e-8", 1},
      {"n; p; Constraints n*p=1e32; n-p=1e22", 2},
      {"x in [0,2]; Constraints (x-1)*(x-1.000000001)=0", 2},
      // No constant shows the scale of y.
      {"x in [0,1]; y in [-1,1]; Constraints 100*x=1; y^2=x^12", 2},
  }));
  CAPTURE(model);
  const Result result = roots_of(model);
  CHECK(result.regions.size() == roots);
  for (const Region<double>& region : result) {
    CHECK(region.kind == Kind::unique);
    for (const auto& side : region.box) CHECK(side.width() <= 1e-13 * side.mignitude());
  }
}

TEST_CASE("a precision from the user is absolute, but a proved root is narrowed all the same") {
  const Result pair = roots_of("y in [-1,1]; Constraints y^2=1e-20", {.precision = 1e-8});
  CHECK(count_of(pair, Reason::singular) == 1);
  CHECK(pair.relative_precisions.empty());
  const Result coarse =
      roots_of("x in [0,1]; y in [0,1]; Constraints x^2+y^2=1; y=x^3", {.precision = 1});
  REQUIRE(coarse.count(Kind::unique) == 1);
  CHECK(coarse.regions[0].box.width() < 1e-14);
}

TEST_CASE("a relative precision makes boxes as wide as they are far from zero") {
  Problem problem = test::model_of("x in [1,1e6]; y in [1,1e6]; Constraints y<=x");
  const bool is_own = GENERATE(false, true);
  Settings settings{.node_limit = 100'000};
  if (!is_own) settings.relative_precision = 0.1;
  for (const Variable& variable : std::vector(problem.variables())) {
    if (is_own) problem.set_relative_precision(variable.expr, 0.1);
  }
  const Result result = solve(problem, settings);
  REQUIRE(result.status == Status::complete);
  CHECK(result.relative_precisions == std::vector{0.1, 0.1});
  CHECK(result.regions.size() < 2000);
  for (const Region<double>& region : result) {
    if (region.kind != Kind::undecided) continue;
    CHECK(region.box[0].width() <= 0.5 * region.box[0].lower());
  }
  CHECK(resume(problem, result).relative_precisions == result.relative_precisions);
  CHECK_THROWS_WITH(solve(problem, {.relative_precision = 0}),
                    Catch::Contains("relative precision"));
}

TEST_CASE("a curve of roots is covered, and the isolated ones are proved") {
  const Settings settings{.threads = GENERATE(1U, 2U)};
  const Result result = roots_of(
      "x in [-10,10]; y in [-10,10]; Constraints (x-y)*(x-1)=0; (x-y)*(y-1.001953125)=0", settings);
  CHECK(result.count(Kind::unique) == 1);
  CHECK(holding(result, {1, 1.001953125}, Kind::unique) == 1);
  CHECK(count_of(result, Reason::dependent) + 1 == result.regions.size());
  for (int k = -80; k <= 80; ++k) CHECK(holding(result, {k / 8.0, k / 8.0}) >= 1);
  CHECK(test::volume(result).upper() < 2);
}

TEST_CASE("a curve is noticed where Newton's method would rather go to another") {
  const Result result = roots_of(R"(a in [-1,1]; b in [-1,1]; l in [0,5]; Constraints
      2*a+b=l*a; a+3*b=l*b; (2*a+b)*b=(a+3*b)*a)");
  CHECK(count_of(result, Reason::dependent) == result.regions.size());
  CHECK(result.stats.nodes < 20'000);
}

TEST_CASE("a point of a curve is no root, but an exact multiple root is") {
  const std::optional<double> precision = GENERATE(std::optional<double>(), 1e-2);
  const std::string square = "x in [-2,2]; y in [-2,2]; Constraints ";
  CHECK(roots_of(square + "(x-y)*x=0; (x-y)*y=0", {precision}).count(Kind::unique) == 0);
  CHECK(roots_of(
            "x in [1e6,1000001]; y in [1e6,1000001]; Constraints (x-y)*(x-1e6)=0; (x-y)*(y-1e6)=0",
            {precision})
            .count(Kind::unique) == 0);
  CHECK(roots_of(square + "x^2=0; y^3=0", {precision}).count(Kind::unique) == 1);
}

TEST_CASE("a multiple root is no curve") {
  for (const std::string model :
       {"x in [-1,1]; Constraints tan(x)=x", "x in [0,3]; Constraints x^4-4*x^3+6*x^2-4*x+1=0",
        "x in [0,3]; y in [0,3]; Constraints x^2+y^2=2; x*y=1"}) {
    CAPTURE(model);
    const Result result = roots_of(model);
    REQUIRE(result.regions.size() == 1);
    CHECK(result.regions[0].reason == Reason::singular);
    CHECK(result.regions[0].box.width() < 2e-3);
  }
}

TEST_CASE("a curve that an inequality excludes, or on which a quotient is 0/0, is one cluster") {
  const std::string square = "x in [0.9,1.3]; y in [1.25,2.1]; Constraints ";
  for (const std::string equations :
       {"(x-y)*(x-1)=0; (x-y)*(y-2)=0; x<y", "(x^2-y^2)/(x-y)=3; (x*y-y^2)/(x-y)=2"}) {
    CAPTURE(equations);
    const Result result = roots_of(square + equations);
    CHECK(holding(result, {1, 2}, Kind::unique) == 1);
    CHECK(result.regions.size() == 2);
  }
}

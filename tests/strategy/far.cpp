// Roots in unbounded and huge domains.

#include <cmath>
#include <sstream>

#include "boxwood/io/json.hpp"
#include "boxwood/io/json_reader.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/models.hpp"
#include "support/random_model.hpp"
#include "support/regions.hpp"
#include "support/seeds.hpp"

using namespace boxwood;
using test::count_of;
using test::holding;
using test::roots_of;

namespace {

/// The least magnitude of a point of the remainder.
double horizon(const Result<double>& result) {
  double least = HUGE_VAL;
  for (const Region<double>& region : result) {
    if (region.reason != Reason::remainder) continue;
    double distance = 0;
    for (const auto& side : region.box) distance = std::max(distance, side.mignitude());
    least = std::min(least, distance);
  }
  return least;
}

/// Stops and resumes every few nodes, by way of a file.
Result<double> in_short_runs(const Problem& problem, std::size_t nodes, int most_runs) {
  Result result = find_roots(problem, {.node_limit = nodes});
  for (int run = 1; run < most_runs && result.status != Status::complete; ++run) {
    std::stringstream file;
    write_json(file, result);
    result = resume(problem, read_json(file, "saved"), {.node_limit = nodes});
  }
  return result;
}

}  // namespace

TEST_CASE("if nothing lies far out, the result has the roots and nothing else") {
  const auto [model, roots] = GENERATE(table<std::string, std::size_t>({
      {"x; Constraints x^2-3*x+2=0", 2},
      {"x; y; Constraints x^3-3*x*y^2=1; 3*x^2*y-y^3=0", 3},
      {"x; y; z; Constraints x+y+z=6; x*y+y*z+z*x=11; x*y*z=6", 6},
      {"x; y; Constraints x^2+y^2=1e60; x=3*y", 2},
      {"x; y; Constraints x=0.1+2*y^4/(1+y^4); y=0.1+2*x^4/(1+x^4)", 3},
      {"x; Constraints exp(x)=x^2+2", 1},
      {"x; Constraints x*exp(-x)=0.1", 2},
      {"x; Constraints ln(x)=x/5", 2},
      {"x; Constraints cosh(x)=3*x", 2},
      {"x; Constraints 2^x=x^2", 3},
      {"x; Constraints x^1.85=3*x+100", 1},
      {"x; y; Constraints y=exp(x); y=x", 0},
      // These have solutions at infinity, so they take algebra.
      {"x; r; Constraints x^2=(9-r)^2; (x-1)^2=r^2", 2},
      {"x; y; Constraints y=sqrt(x^2+1); y=x", 0},
  }));
  CAPTURE(model);
  const Result result = roots_of(model);
  CHECK(result.count(Kind::unique) == roots);
  CHECK(result.regions.size() == roots);
}

TEST_CASE("what cannot be settled ends as a remainder") {
  const Result periodic = roots_of("a; b; Constraints cos(a)+cos(a+b)=1; sin(a)+sin(a+b)=1");
  CHECK(periodic.count(Kind::unique) > 50);
  CHECK(periodic.count(Kind::undecided) == count_of(periodic, Reason::remainder));
  CHECK(periodic.count(Kind::undecided) == 4);
  CHECK(horizon(periodic) >= 16);

  const Result drowned = roots_of("a; Constraints a*cosh(5/a)-a=2; abs(a)>=0.1");
  CHECK(drowned.count(Kind::unique) == 1);
  CHECK(drowned.count(Kind::undecided) <= 2);
  CHECK(horizon(drowned) > 1e8);

  const Result line = roots_of("x; y; Constraints x+y=1; 2*x+2*y=2");
  CHECK(count_of(line, Reason::remainder) == 2);
  CHECK(horizon(line) >= 1000);
  for (const double x : {0.0, -77.0, 1e9, -1e15}) CHECK(holding(line, {x, 1 - x}) >= 1);
}

TEST_CASE("periodic roots end in a remainder beside a variable that is large") {
  const std::string domain = GENERATE("y", "y in [0,1e12]");
  const Result result = roots_of("x; " + domain + "; Constraints sin(x)=0.5; y=1e9+cos(x)");
  CHECK(count_of(result, Reason::remainder) == 2);
  for (const Region<double>& region : result) {
    if (region.kind != Kind::unique) CHECK(region.box[0].mignitude() >= 16);
  }
}

TEST_CASE("a cone of solutions at infinity does not hide a root at the model's own scale") {
  // The interval constant keeps algebra out.
  const Problem problem = test::model_of(R"(x; y; z; b; Constraints
      sqrt((x-9e6)^2+(y-2e7)^2+(z-15e6)^2)+b=25e6+[0,1e-9]; sqrt((x-26e6)^2+y^2+(z+6e6)^2)+b=2e7;
      sqrt((x-16e6)^2+(y-12e6)^2+(z+18e6)^2)+b=23e6; sqrt((x-8e6)^2+(y-25e6)^2+(z+5e6)^2)+b=25e6)");
  CHECK(find_roots(problem, {.node_limit = 30'000, .result_limit = 1}).count(Kind::unique) == 1);
}

TEST_CASE("a search without bounds ends however often it is resumed") {
  const std::string model =
      GENERATE("x; y; Constraints x*y=1; x^2*y+y^2=x+1/4", "x; Constraints sin(x)=0");
  CHECK(in_short_runs(test::model_of(model), 200, 40).status == Status::complete);
}

TEST_CASE("within bounds, periodic roots are all found") {
  CHECK(roots_of("x in [0.5, 2e6]; Constraints sin(x/1000)=0").count(Kind::unique) == 636);
}

TEST_CASE("no chart loses a far solution") {
  std::size_t planted = 0;
  for (unsigned seed = 0; seed < 400 / test::thinning; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 0);
    Box<long double> point(1 + seed % 3);
    for (auto& x : point) x = model.add_free_variable(seed % 2 == 0 ? 3 : 30);
    for (std::size_t tries = 0; tries < 2 * point.size(); ++tries) {
      const Expr f = model.formula(1 + static_cast<int>(seed % 4)).expr;
      Problem alone = model.problem.without_constraints();
      alone.add(f == 0);
      Workspace<long double> workspace(alone);
      const Interval<long double> value = workspace.evaluate(0, point);
      if (f.value() || !workspace.gradient(0, point) || !value.is_bounded()) continue;
      model.problem.add(model.pick(4) == 0 ? in(f, value) : f == value);
      ++planted;
    }
    REQUIRE(holding(find_roots(model.problem, {.node_limit = 60}), model.planted) >= 1);
  }
  CHECK(planted > 500 / test::thinning);
}

TEST_CASE("roots of any magnitude are proved without bounds, on threads and across a resume") {
  // Both equations hold only where p(x) = 0 and q(y) = 0, which is a grid.
  std::size_t proved = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    test::RandomModel random(seed, 0);
    const auto size = [&] {
      return std::ldexp(random.pick(2) == 0 ? 3 : -5, static_cast<int>(random.pick(199)) - 101);
    };
    const std::vector<double> us{size(), size()}, vs{size(), size()};
    Problem problem;
    const Expr x = problem.variable("x"), y = problem.variable("y");
    const Expr p = (x - us[0]) * (x - us[1]), q = (y - vs[0]) * (y - vs[1]);
    problem.add(p == (seed % 2) * 0x1p-300 * q * x, q * (1 + sqr(x)) == 0);

    const Result result = seed % 3 == 0 ? find_roots(problem, {.node_limit = 100'000})
                          : seed % 3 == 1
                              ? find_roots(problem, {.node_limit = 100'000, .threads = 2})
                              : in_short_runs(problem, 7, 3000);
    CHECK(result.status == Status::complete);
    for (const double u : us) {
      for (const double v : vs) {
        REQUIRE(holding(result, {u, v}) >= 1);
        REQUIRE(holding(result, {u, v}, Kind::unique) <= 1);
        proved += holding(result, {u, v}, Kind::unique);
      }
    }
  }
  CHECK(proved >= 230);
}

TEST_CASE("cones are shared among threads, and survive a resume") {
  const Problem problem = test::model_of(R"(a; b; c; d; e; Constraints
      a+b+c+d+e=0; a*b+b*c+c*d+d*e+e*a=0; a*b*c+b*c*d+c*d*e+d*e*a+e*a*b=0;
      a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c=0; a*b*c*d*e=1e10)");
  const Result stopped = find_roots(problem, {.node_limit = 100});
  CHECK(
      std::ranges::any_of(stopped, [](const auto& region) { return region.leading.has_value(); }));
  const Result result = resume(problem, stopped, {.threads = 2});
  CHECK(result.count(Kind::unique) == 10);
  CHECK(result.regions.size() == 10);
}

// The default precision and the window of a cover follow the solution set.
#include <cmath>

#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/regions.hpp"

using namespace boxwood;
using test::holding;
using test::volume;

namespace {

struct OpenPlane {
  Problem p;
  Expr x;
  Expr y;

  explicit OpenPlane(double bound = detail::infinity<double>)
      : x(p.variable("x", -bound, bound)), y(p.variable("y", -bound, bound)) {}
};

std::size_t remainders(const Result<double>& result) {
  return static_cast<std::size_t>(
      std::ranges::count(result, Reason::remainder, &Region<double>::reason));
}

/// Of the parabola y = x², with both bounds of any size.
void check_parabola(const Result<double>& result) {
  CHECK(result.status == Status::complete);
  CHECK(result.count(Kind::undecided) == remainders(result));
  CHECK((remainders(result) >= 1 && remainders(result) <= 4));
  for (const double x : {-3.0, 0.0, 0.5, 2.0}) CHECK(holding(result, {x, x * x}, Kind::manifold));
  for (int octave = -2; octave < 14; ++octave) {
    const double x = std::ldexp(1.0, octave);
    CHECK(holding(result, {x, x * x}));
    CHECK(holding(result, {-x, x * x}));
  }
}

}  // namespace

TEST_CASE("the default precision follows a set of any size, in a domain of any size") {
  const double size = GENERATE(1e-9, 1e9);
  OpenPlane plane(GENERATE(1e10, detail::infinity<double>));
  const Expr u = plane.x / size - 3, v = plane.y * 1000;
  plane.p.add(sqr(u) + u * v + sqr(v) <= 1);
  const Result result = solve(plane.p);
  const double area = 3.6275987284684357 * size / 1000;
  CHECK(remainders(result) == 0);
  CHECK(result.regions.size() < 20'000);
  CHECK((0.95 * area < volume(result, Kind::inner).lower() && area <= volume(result).lower()));
  CHECK(volume(result).upper() < 1.05 * area);
}

TEST_CASE("the default precision suits components that lie far apart") {
  OpenPlane plane(1e7);
  plane.p.add(sqr(abs(plane.x) - 1e6) + sqr(plane.y) <= 1);
  const Result result = solve(plane.p);
  CHECK(volume(result, Kind::inner).lower() > 0.95 * volume(result).upper());
  CHECK(holding(result, {-1e6, 0.9}, Kind::inner));
}

TEST_CASE("the default precision shows a small hole in a large region") {
  OpenPlane plane(1e5);
  plane.p.add(sqr(plane.x) + sqr(plane.y) >= 1);
  const Result result = solve(plane.p);
  CHECK(holding(result, {0.69, 0.69}) == 0);
  CHECK(holding(result, {0.72, 0.72}, Kind::inner));
}

TEST_CASE("a variable keeps its own precision while the pilot chooses the others") {
  OpenPlane plane(100);
  plane.p.add(sqr(plane.x) + plane.x * plane.y + sqr(plane.y) <= 1);
  plane.p.set_precision(plane.x, 0.3);
  const Result result = solve(plane.p, {.node_limit = 0});
  CHECK(result.precisions[0] == 0.3);
  CHECK(result.precisions[1] < 0.01);
  CHECK(result.stats.nodes == 0);
}

TEST_CASE("an unbounded curve ends, with a cover of its moderate part and a remainder") {
  OpenPlane plane(GENERATE(1e8, detail::infinity<double>));
  plane.p.add(plane.y == sqr(plane.x));
  check_parabola(solve(plane.p));
  check_parabola(solve(plane.p, {.threads = 2}));
}

TEST_CASE("a remainder outlasts limits, checkpoints and a finer precision") {
  OpenPlane plane;
  plane.p.add(plane.y == sqr(plane.x));
  const Result coarse = solve(plane.p, {.precision = 0.5});
  check_parabola(coarse);
  const Settings ample{.node_limit = 10'000};
  check_parabola(resume(plane.p, coarse, {.precision = 0.25, .node_limit = ample.node_limit}));

  const Result first = solve(plane.p, {.precision = 0.5, .result_limit = 1});
  CHECK(first.count(Kind::manifold) == 1);
  CHECK(first.count(Kind::undecided) == 0);
  check_parabola(resume(plane.p, first, ample));
  check_parabola(resume(plane.p, solve(plane.p, {.precision = 0.5, .time_limit = 0}), ample));

  std::optional<Result<double>> saved;
  BranchAndPrune{plane.p, Manifolds{}, Dfs{}, {.precision = 0.5}}.run_with_checkpoints(
      0, [&](const Result<double>& now) { saved = saved.value_or(now); });
  REQUIRE(saved);
  check_parabola(resume(plane.p, saved.value_or(Result<double>{}), ample));
}

TEST_CASE("the window takes in the features of a set") {
  OpenPlane plane;
  SECTION("a vertex") {
    plane.p.add(plane.y == sqr(plane.x - 1000) + 5000);
    CHECK(holding(solve(plane.p), {1000, 5000}, Kind::manifold));
  }
  SECTION("the bend of a hyperbola") {
    plane.p.add(plane.x * plane.y == 0x1p60);
    CHECK(holding(solve(plane.p), {-0x1p30, -0x1p30}, Kind::manifold));
  }
  SECTION("a line that passes far from the origin, at a fine precision") {
    plane.p.add(plane.y == plane.x + 1e9);
    const Result result =
        BranchAndPrune{plane.p, DmbcPlus{}, Dfs{}, {.precision = 1, .node_limit = 0}}.run();
    REQUIRE(result.count(Kind::pending) == 1);
    CHECK(result.regions.back().box.width() < 1e6);
    for (const double x : {-1e9, -5e8, 0.0, 1e12}) CHECK(holding(result, {x, x + 1e9}));
  }
}

TEST_CASE("a huge bound is taken at its word if the model has that scale") {
  Problem p;
  const Expr x = p.variable("x", 0, 1e9), y = p.variable("y", -2, 2);
  p.add(y <= sin(x / 1e8));
  CHECK(remainders(solve(p)) == 0);
}

TEST_CASE("an unbounded region has no remainder if a search of all of it ends") {
  OpenPlane plane;
  plane.p.add(sqr(plane.x) >= 4, plane.y >= 1);
  const Result result = solve(plane.p, {.precision = GENERATE(std::optional<double>(), 0.01)});
  CHECK(remainders(result) == 0);
  CHECK(holding(result, {-1e300, 1e300}, Kind::inner));
}

TEST_CASE("a piece of a curve that bends sharply is as thin as the precision") {
  OpenPlane plane(1);
  plane.p.add(plane.y == sin(20 * plane.x));
  for (const Region<double>& region : solve(plane.p, {.precision = 0.1}))
    CHECK(region.box.width() < 0.4);
}

#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/regions.hpp"

using namespace boxwood;
using test::holding;
using test::volume;

TEST_CASE("DMBC reports boxes of the precision, even inside the region") {
  Problem p;
  p.add(p.variable("x", 0, 2) <= 1);
  const Result result = BranchAndPrune{p, Dmbc{}, Dfs{}, {.precision = 0.125}}.run();
  CHECK(result.method == "dmbc");
  CHECK(result.count(Kind::inner) == 8);
  CHECK(BranchAndPrune{p, DmbcPlus{}, Dfs{}, {.precision = 0.125}}.run().regions.size() == 1);
}

TEST_CASE("where an expression is undefined, nothing is inner") {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(y >= ln(x));
  const Result result = BranchAndPrune{p, DmbcPlus{}, Dfs{}, {.precision = 0.02}}.run();
  const double area = 4.4783703556434967;
  CHECK(result.method == "dmbc+");
  CHECK(holding(result, {0, 0}, Kind::inner) == 0);
  CHECK(holding(result, {1e-300, -1}) >= 1);
  CHECK(volume(result, Kind::inner).upper() <= area);
  CHECK(volume(result, Kind::inner).lower() >= 0.95 * area);
  CHECK(volume(result).lower() >= area);
  CHECK(std::ranges::count(result, Reason::undefined, &Region<double>::reason) > 0);
}

TEST_CASE("a variable may have a precision of its own") {
  Problem p;
  const Expr x = p.variable("x", 0, 1), y = p.variable("y", 0, 1);
  p.set_precision(y, 0.5);
  const Result result = BranchAndPrune{p, Dmbc{}, Dfs{}, {.precision = 0.125}}.run();
  CHECK(result.regions.size() == 16);
  CHECK(result.regions[0].box[p.index_of(x)].width() == 0.125);
}

TEST_CASE("the default precision follows each variable's scale") {
  Problem p;
  const Expr x = p.variable("x", 0, 1e6), y = p.variable("y", 0, 1e-9);
  p.add(y <= x * 1e-15);
  const Result result = solve(p);
  CHECK(volume(result, Kind::inner).lower() > 0.99 * volume(result).upper());
}

TEST_CASE("the default precision suits a side whose width overflows") {
  Problem p;
  const Expr x = p.variable("x", -1e308, 1e308), y = p.variable("y", -1e308, 1e308);
  p.add(x <= y);
  CHECK(solve(p, {.node_limit = 100'000}).status == Status::complete);
}

TEST_CASE("the default precision keeps a first run short in any dimension") {
  const int dimension = GENERATE(2, 3, 4);
  const bool surface = dimension < 4 && GENERATE(true, false);
  Problem p;
  Expr sum = 0;
  for (int i = 0; i < dimension; ++i) sum += sqr(p.variable("x" + std::to_string(i)));
  p.add(surface ? sum == 1e6 : sum <= 1e6);
  const Result result = solve(p, {.node_limit = 1'000'000});
  CHECK(result.status == Status::complete);
  CHECK(result.regions.size() > 500);
}

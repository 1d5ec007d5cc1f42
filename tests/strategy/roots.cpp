#include <cmath>
#include <numbers>

#include "boxwood/interval/constants.hpp"
#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/regions.hpp"

using namespace boxwood;
using I = Interval<double>;
using test::holding;

namespace {

using Equation = std::function<Constraint(const Expr&)>;

Result<double> solve_for_x(const I& domain, const Equation& equation,
                           const Settings& settings = {}) {
  Problem p;
  p.add(equation(p.variable("x", domain)));
  Settings bounded = settings;
  bounded.node_limit = 1'000'000;
  Result result = solve(p, bounded);
  REQUIRE(result.status == Status::complete);
  return result;
}

/// The result is just these roots, each proved.
void check_roots(const Result<double>& result, const std::vector<std::vector<double>>& roots) {
  CAPTURE(result.regions);
  CHECK(result.regions.size() == roots.size());
  for (const auto& root : roots) CHECK(holding(result, root, Kind::unique) == 1);
}

void check_cluster(const Result<double>& result, const std::vector<double>& point, Reason reason) {
  CAPTURE(result.regions);
  REQUIRE(result.regions.size() == 1);
  CHECK(holding(result, point, Kind::undecided) == 1);
  CHECK(result.regions[0].reason == reason);
}

}  // namespace

#define EQUATION(...) [](const Expr& x) { return __VA_ARGS__; }

TEST_CASE("regular roots are proved, once each") {
  check_roots(solve_for_x({-2, 2}, EQUATION(pow(x, 3) == x)), {{-1}, {0}, {1}});
  check_roots(solve_for_x({-100, 100}, EQUATION(pow(sqr(x), 0.5) == 3)), {{-3}, {3}});
  check_roots(solve_for_x(I::whole(), EQUATION((x - 1e15) * (x + 0.001) == 0)), {{1e15}, {-0.001}});
  check_roots(solve_for_x({-5, 5}, EQUATION(x + abs(x) / 2 == 0)), {{0}});
  check_roots(solve_for_x({-5, 5}, EQUATION(chi(x, x + 2, sqrt(x) - 2) == 0)), {{-2}, {4}});
  CHECK(solve_for_x({-1, 10}, EQUATION(tan(x) == 0)).count(Kind::unique) == 4);
  CHECK(solve_for_x({0.5, 10'000}, EQUATION(sin(x) == 0)).count(Kind::unique) == 3183);
}

TEST_CASE("a jump, a pole or a kink is no root") {
  CHECK(solve_for_x({-5, 5}, EQUATION(x + sign(x) == 0.5)).count(Kind::unique) == 0);
  CHECK(solve_for_x({-1, 2}, EQUATION(x + 0 / x == 0)).count(Kind::unique) == 0);
  check_roots(solve_for_x({-2, 2}, EQUATION(max(x, -x) + 1 == 0)), {});
}

TEST_CASE("a root on a cut is reported once") {
  Problem p;
  const Expr x = p.variable("x", -1, 1), y = p.variable("y", -1, 1);
  p.add(x * (sqr(x) - 0.25) + pow(y, 3) == 0, y * (1 + sqr(x)) == 0);
  check_roots(solve(p), {{0, 0}, {0.5, 0}, {-0.5, 0}});
}

TEST_CASE("a root on the domain's edge is proved only if it is exactly there") {
  check_roots(solve_for_x({0, 1}, EQUATION(sqr(x) == x)), {{0}, {1}});
  const Result near_pi = solve_for_x({1, pi().upper()}, EQUATION(sin(x) == 0));
  CHECK(holding(near_pi, {std::numbers::pi}) == 1);
  check_cluster(solve_for_x({1, 2}, EQUATION(sqr(x) == I(3.999999999999, 4.000000000001))), {2},
                Reason::domain_edge);

  Problem p;
  const Expr x = p.variable("x", 0, 1), y = p.variable("y", 0, 2);
  p.add(x * (1 + y) == 0, sqr(y) + x == 2);
  CHECK(solve(p).count(Kind::unique) == 1);
}

TEST_CASE("inequalities are checked on each root") {
  Problem base;
  const Expr x = base.variable("x", -3, 3);
  base.add(x * (sqr(x) - 2) == 0);
  const auto with_constraint = [&](const Constraint& constraint) {
    Problem p = base;
    p.add(constraint);
    return solve(p);
  };
  CHECK(with_constraint(x >= 0).count(Kind::unique) == 2);
  CHECK(with_constraint(x > 0).regions.size() == 1);
  CHECK(with_constraint(ln(x - 1) <= 9).regions.size() == 1);
  check_cluster(with_constraint(x * abs(x) >= 2), {std::numbers::sqrt2}, Reason::boundary);
}

TEST_CASE("what cannot be proved is one cluster, with its reason") {
  check_cluster(solve_for_x({-10, 10}, EQUATION(2 * sqr(x) == 4 * x - 2)), {1}, Reason::singular);
  check_cluster(solve_for_x({-10, 11}, EQUATION(sin(x) == x)), {0}, Reason::singular);
  check_cluster(solve_for_x({0, 3}, EQUATION(pow(x, 3) - 3 * sqr(x) + 3 * x == 1)), {1},
                Reason::singular);
  check_cluster(solve_for_x({-1, 2}, EQUATION(x * abs(x) / x == 0)), {0}, Reason::undefined);
}

TEST_CASE("a search ends where values overflow or underflow") {
  check_roots(solve_for_x(I::whole(), EQUATION(pow(x, 5) - pow(x, 4) == 16)), {{2}});
  check_roots(solve_for_x({-1, 1e8}, EQUATION(exp(-x) == exp(-2 * x))), {{0}});
  const Result decay = solve_for_x({-1, 1000}, EQUATION(exp(-x) == exp(-2 * x)));
  CHECK(holding(decay, {0}, Kind::unique) == 1);
  REQUIRE(decay.regions.size() == 2);
  CHECK(decay.regions.back().reason == Reason::overflow);
}

TEST_CASE("a cluster at infinity keeps to itself") {
  const Result result = solve_for_x(I::whole(), EQUATION(chi(x + 9, 1, exp(x) - x - 1) == 0));
  REQUIRE(result.regions.size() == 2);
  CHECK(result.regions[0].box.width() < 1e-6);
  CHECK(solve_for_x(I::whole(), EQUATION(x / (1 + sqr(x)) == 0.3)).count(Kind::unique) == 2);
}

TEST_CASE("splitting stops at the level of the noise") {
  check_cluster(solve_for_x({0, 1e9}, EQUATION(sqr(x) - 2e8 * x + 1e16 == 0)), {1e8},
                Reason::singular);
  check_cluster(solve_for_x({-3, 3}, EQUATION(sqr(x) == I(-1, 4))), {2}, Reason::singular);
}

TEST_CASE("parallel lines are refuted without paving them") {
  Problem p;
  const Expr x = p.variable("x", -10, 10), y = p.variable("y", -10, 10);
  p.add(x + y == 3, x + y == 3.0000001);
  CHECK(solve(p, {.node_limit = 10}).regions.empty());
}

TEST_CASE("a root at zero is proved, though rounding errors dwarf it") {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(exp(x) - 1 == 3 * y, x + 2 * sin(y) == 0);
  check_roots(solve(p), {{0, 0}});
}

TEST_CASE("nothing is proved beyond a bound that is only roughly known") {
  Problem base;
  const Expr x = base.variable("x", 0, I(1, 2));
  Problem roots = base;
  roots.add((x - 0.5) * (x - 1.5) == 0);
  const Result points = solve(roots);
  CHECK(holding(points, {0.5}, Kind::unique) == 1);
  CHECK(holding(points, {1.5}, Kind::undecided) == 1);

  for (const Result<double>& region : {solve(base), BranchAndPrune{base, DmbcPlus{}}.run()}) {
    CHECK(holding(region, {0.999}, Kind::inner) == 1);
    CHECK(holding(region, {1.001}, Kind::undecided) == 1);
    CHECK(region.regions.size() < 100);
  }
}

TEST_CASE("two roots closer than the precision are never one unique root") {
  const double other = 1 + 0x1p-30;
  const Result result =
      solve_for_x({0, 2}, [&](const Expr& x) { return (x - 1) * (x - other) == 0; });
  CHECK(holding(result, {1}) >= 1);
  CHECK(holding(result, {other}) >= 1);
  for (const auto& region : result) {
    CHECK((region.kind != Kind::unique || !region.box[0].contains(I(1, other))));
  }
}

TEST_CASE("surplus equations are proved only at an exact point") {
  Problem base;
  const Expr x = base.variable("x", 0, 5), y = base.variable("y", 0, 5);
  Problem exact = base;
  exact.add(sqr(x) + sqr(y) == 5, x * y == 2, x - y == 1);
  check_roots(solve(exact), {{2, 1}});

  Problem inexact = base;
  inexact.add(sqr(x) == 2, x * y == 2, x == y);
  check_cluster(solve(inexact), {std::numbers::sqrt2, std::numbers::sqrt2}, Reason::overdetermined);
}

TEST_CASE("a fixed variable is a parameter") {
  Problem p;
  const Expr x = p.variable("x", 2, 2), y = p.variable("y");
  p.add(sqr(y) == x + 2);
  check_roots(solve(p), {{2, -2}, {2, 2}});
}

TEST_CASE("a root is proved for every value of an interval constant, without paving them") {
  const Result result = solve_for_x({0, 9}, EQUATION(sqr(x) == I(3.9, 4.1)));
  check_roots(result, {{1.975}});
  CHECK(holding(result, {2.024}) == 1);
  CHECK(result.stats.nodes < 10);
}

TEST_CASE("roots are proved long before the precision, with or without Newton as a contractor") {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(x + y + sqr(x) / 9 == 0, x - y + sqr(y) / 9 == 0);
  const Result result = BranchAndPrune{p, Roots{Hc4{}}, Dfs{}, {.precision = 1e-200}}.run();
  check_roots(result, {{0, 0}});
  CHECK(result.stats.nodes < 60);
}

TEST_CASE("the result limit holds for clusters too") {
  Problem p;
  const Expr x = p.variable("x", -3, 3);
  p.add(sqr(sqr(x) - 2) == 0);
  const Result result = solve(p, {.result_limit = 1});
  CHECK(result.status == Status::result_limit);
  CHECK(result.count(Kind::undecided) == 1);
  CHECK(result.count(Kind::pending) == 1);
}

TEST_CASE("long double proves roots as close as its precision allows") {
  // On x86 the gap is 2^−55, which double cannot see.
  constexpr long double ulp = std::max(std::numeric_limits<long double>::epsilon(), 0x1p-63L);
  Problem p;
  const Expr x = p.variable("x", 0, 2);
  p.add((x - 1) * (x - (1 + 256 * ulp)) == 0);
  const Result result = solve<long double>(p, {.precision = static_cast<double>(ulp)});
  CHECK(result.count(Kind::unique) == 2);
  CHECK(result.regions.size() == 2);
}

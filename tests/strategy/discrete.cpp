// What is proved with discrete variables and compound constraints, on problems with known answers.

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <vector>

#include "boxwood/core.hpp"
#include "boxwood/interval/decimal.hpp"
#include "support/catch.hpp"
#include "support/regions.hpp"

using namespace boxwood;
using Catch::Contains;
using test::holding;

TEST_CASE("a root is proved for each value of the discrete variables") {
  Problem p;
  const Expr n = p.integer_variable("n", -3, 5), m = p.integer_variable("m");
  const Expr w = p.enumerated_variable("w", {0.1_iv, 0.3_iv}), x = p.variable("x", 0, 10);
  p.add(sqr(x) == n + w, n + m == 7);
  const Result result = solve(p);
  CHECK(result.regions.size() == 12);
  for (const Region<double>& region : result) {
    CHECK(region.kind == Kind::unique);
    CHECK(region.box[0] + region.box[1] == Interval(7));
    CHECK((region.box[2] == Interval<double>(0.1_iv) || region.box[2] == Interval<double>(0.3_iv)));
    CHECK(sqr(region.box[3]).overlaps(region.box[0] + region.box[2]));
  }
}

TEST_CASE("a value that is no double is not mistaken for its neighbours") {
  const bool is_sharp = GENERATE(false, true);
  using Values = std::vector<Interval<long double>>;
  Problem p;
  const Expr w =
      p.enumerated_variable("w", is_sharp ? Values{0.1_ivl, 0.3_ivl} : Values{0.1_iv, 0.3_iv});
  // Neither decimal lies between the double above one tenth and the double below three tenths.
  p.add(w >= 0.1, w <= 0.3, p.variable("x", 0, 1) <= 2);
  const Settings settings{.precision = 0.5};
  for (const Result<double>& result :
       {find_roots(p, settings), cover_manifolds(p, settings), pave_region(p, settings),
        BranchAndPrune{p, DmbcPlus{}, Dfs{}, settings}.run()}) {
    CHECK(result.count(Kind::undecided) == result.regions.size());
    if (is_sharp && std::numeric_limits<long double>::digits > 53) CHECK(result.regions.empty());
  }
  CHECK(satisfy_most(p, settings).satisfied->lower == 2);
}

TEST_CASE("a root of an alternative is proved where no other alternative can hold") {
  Problem p;
  const Expr x = p.variable("x", -3, 3), y = p.variable("y", -3, 3);
  SECTION("of a disjunction, though the other is undefined there") {
    p.add(sqr(x) == 2 || log(x) == 1, exp(y) == 2);
    const Result result = solve(p);
    CHECK((result.regions.size() == 3 && result.count(Kind::unique) == 3));
  }
  SECTION("of implications that share the cases out") {
    const Expr b = p.binary_variable("b");
    p.add(implies(b == 0, sqr(x) == 2), implies(b == 1, sqr(x) == 3 * y), y == cos(x));
    const Result result = solve(p);
    CHECK(result.method == "roots");
    CHECK((result.regions.size() == 4 && result.count(Kind::unique) == 4));
  }
  SECTION("beside a region") {
    p.add(implies(x <= 0, sqr(x) == 2 && y == sin(x)));
    const Result result = solve(p);
    CHECK(result.count(Kind::unique) == 1);
    CHECK(holding(result, {1, 1}, Kind::inner) > 0);
  }
  SECTION("but two that are too close to part are not one") {
    p.add(sqr(x) == 2 || sqr(x) == 2 + Expr(1e-30), exp(y) == 2);
    CHECK(solve(p).count(Kind::unique) == 0);
  }
  SECTION("and its box of uniqueness hides no root of another") {
    p.add(x == 1 || x == 1 + 0x1p-50 || x == 1 - 0x1p-12, y == 2);
    const Result result = solve(p, {.precision = 1e-20});
    for (const double root : {1.0, 1 + 0x1p-50, 1 - 0x1p-12}) CHECK(holding(result, {root, 2}) > 0);
  }
}

TEST_CASE("a curve is proved for each discrete value, and for each alternative") {
  Problem p;
  const Expr x = p.variable("x", -3, 3), y = p.variable("y", -3, 3);
  const Expr r = p.enumerated_variable("r", {1, 2.1_iv});
  p.add(sqr(x) + sqr(y) == sqr(r) || sqr(x) + sqr(y) == 8);
  const Result result = solve(p, {.precision = 0.1});
  for (const Region<double>& region : result) {
    REQUIRE((region.kind == Kind::manifold && region.is_interior));
    REQUIRE((region.box[2] == Interval(1) || region.box[2] == Interval<double>(2.1_iv)));
    const Interval<double> square = sqr(region.box[0]) + sqr(region.box[1]);
    REQUIRE((square.contains(8) || square.overlaps(sqr(region.box[2]))));
  }
  CHECK(holding(result, {0, -1, 1}) > 0);
  CHECK(holding(result, {2, -2, 1}) > 0);
}

TEST_CASE("threads and resuming keep discrete variables whole") {
  Problem p;
  const Expr n = p.integer_variable("n", 1, 9), x = p.variable("x", -4, 4),
             y = p.variable("y", -4, 4);
  p.add(sqr(x) + sqr(y) == n || (exp(x) == 2 && sqr(y) == n));
  const Settings settings{.precision = 0.05};
  Result resumed = solve(p, {.precision = 0.05, .node_limit = 30});
  while (resumed.status != Status::complete) {
    resumed = resume(p, std::move(resumed), {.node_limit = 700});
  }
  Settings threaded = settings;
  threaded.threads = 3;
  const Result single = solve(p, settings), shared = solve(p, threaded);
  CHECK(single.count(Kind::unique) == 18);
  CHECK(shared.count(Kind::unique) == 18);
  for (const Result<double>& result : {single, resumed, shared}) {
    CHECK(holding(result, {5, -1, 2}, Kind::manifold) > 0);
    CHECK(std::ranges::all_of(result, [](const auto& region) { return region.box[0].is_point(); }));
  }
}

TEST_CASE("a fingerprint covers types, values and alternatives") {
  const auto of = [](int variant) {
    Problem p;
    const Expr x = variant == 0   ? p.variable("x", 0, 3)
                   : variant == 1 ? p.integer_variable("x", 0, 3)
                                  : p.enumerated_variable("x", {0, variant == 2 ? 1 : 2, 3});
    p.add(x <= 1 || x >= (variant == 4 ? 3 : 2));
    return fingerprint(p);
  };
  CHECK(std::set{of(0), of(1), of(2), of(3), of(4)}.size() == 5);
}

TEST_CASE("a volume is summed over the discrete values") {
  Problem p;
  const Expr n = p.integer_variable("n", 1, 4), x = p.variable("x", -9, 9);
  p.add(abs(x) <= n, n != 3);
  for (const std::size_t nodes : {1, 1000}) {
    const Interval<double> total = volume(solve(p, {.node_limit = nodes}), p);
    CHECK(total.contains(14));
    CHECK((nodes == 1 || total.width() < 0.1));
  }
}

TEST_CASE("whole numbers that are no doubles are neither lost nor proved") {
  Problem p;
  p.add(p.integer_variable("n") >= 0x1p53 - 2);
  const Result result = solve(p);
  CHECK(result.count(Kind::unique) == 2);
  CHECK(holding(result, {1e300}, Kind::undecided) == 1);
  CHECK(holding(result, {0x1p53}, Kind::undecided) == 1);
}

TEST_CASE("bad discrete variables and compounds are refused, and change nothing") {
  Problem p, other;
  CHECK_THROWS_WITH(p.integer_variable("n", 0.25, 0.75), Contains("no whole number"));
  CHECK_THROWS_WITH(p.enumerated_variable("e", {}), Contains("empty"));
  CHECK_THROWS_WITH(p.enumerated_variable("e", {0.1, 0.1_iv}), Contains("too close"));
  CHECK_THROWS_WITH(p.enumerated_variable("e", {HUGE_VAL}), Contains("finite"));
  CHECK(p.variables().empty());
  const Expr x = p.variable("x");
  CHECK_THROWS_WITH(p.add(x <= 0 || !(other.variable("y") <= 0)), Contains("another Problem"));
  Constraint deep = x <= 0;
  for (int level = 0; level < 64; ++level) deep = !deep;
  CHECK_THROWS_WITH(!deep, Contains("64 levels"));
}

TEST_CASE("nothing is proved of a whole number that rounding adds to a domain") {
  const auto proved = [](const Interval<long double>& lower, const Interval<long double>& upper,
                         double value) {
    Problem p;
    p.add(p.integer_variable("n", lower, upper) == value);
    const Result result = solve(p);
    return result.count(Kind::unique) + result.count(Kind::inner);
  };
  CHECK(proved(0, 3, 3) == 1);
  CHECK(proved(0, 2.99999999999999999999999999999999999999_iv, 3) == 0);
  CHECK(proved((1LL << 53) + 1, (1LL << 53) + 3, 0x1p53) == 0);
}

TEST_CASE("a cluster over several whole numbers is not taken for the root of one of them") {
  // At n = 1 and n = 3 the inequality holds with equality, and so coarse a precision joins the two.
  Problem p;
  const Expr n = p.integer_variable("n", 1, 3), x = p.variable("x", 0, 1);
  p.add(x == 0.3_iv, 10 * x <= 4 - sqr(n - 2));
  const Result result = solve(p, {.precision = 2});
  CHECK(result.count(Kind::unique) == 1);
  CHECK(result.count(Kind::undecided) == 1);
  for (const double value : {1, 2, 3}) CHECK(holding(result, {value, 0.3}) >= 1);
}

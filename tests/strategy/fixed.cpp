// Variables that are declared real and are no unknowns: those written as one number, and those that
// a constraint makes whole.

#include <algorithm>
#include <string>
#include <vector>

#include "boxwood/core.hpp"
#include "boxwood/interval/constants.hpp"
#include "boxwood/interval/decimal.hpp"
#include "boxwood/io/minibex.hpp"
#include "boxwood/io/realpaver.hpp"
#include "support/catch.hpp"
#include "support/regions.hpp"

using namespace boxwood;

TEST_CASE("a variable that is written as one number is no unknown, in any method") {
  using Number = Interval<long double>;
  const Number number = GENERATE(Number(2.5), Number(2.81_iv), 2.81_ivl, pi<long double>());
  const Interval<double> side(number);
  Problem p;
  const Expr x = p.variable("x", -2, 2), g = p.variable("g", number, number);
  CHECK(!p.variables()[1].is_discrete());
  const Settings coarse{.precision = 0.125};
  const auto keeps_the_number = [&](const Result<double>& result) {
    return std::ranges::all_of(result, [&](const Region<double>& r) { return r.box[1] == side; });
  };

  SECTION("roots") {
    p.add(sqr(x) == g);
    const Result result = solve(p);
    CHECK(result.method == "roots");
    CHECK((result.regions.size() == 2 && result.count(Kind::unique) == 2));
    CHECK(keeps_the_number(result));
    CHECK(solve<long double>(p).count(Kind::unique) == 2);
  }
  SECTION("manifolds") {
    p.add(sqr(x) + sqr(p.variable("y", -2, 2)) == g);
    const Result result = solve(p, coarse);
    CHECK(result.method == "parallelepiped");
    CHECK(result.regions.size() > 20);
    CHECK(std::ranges::all_of(result, &Region<double>::is_interior));
  }
  SECTION("inner boxes, and their volume in the other variables") {
    p.add(sqr(x) + sqr(p.variable("y", -2, 2)) <= g);
    const Interval<double> area = pi<double>() * side;
    for (const Result<double>& result :
         {solve(p, coarse), BranchAndPrune{p, DmbcPlus{}, Dfs{}, coarse}.run(),
          satisfy_most(p, coarse)}) {
      CHECK(keeps_the_number(result));
      CHECK(volume(result, p).contains(area));
      CHECK(volume(result, p).width() < 2.5);
    }
  }
  SECTION("Max-NCSP") {
    p.add(2 * x >= g, x <= 1, x <= 0);
    CHECK(satisfy_most(p, coarse).satisfied == Satisfied{2, 2});
  }
}

TEST_CASE("bounds are one number only if they are written alike") {
  const auto is_fixed = [](const std::string& domain) {
    const std::string start = "Constants c = 1/3; r in [1, 2]; s in [1, 2]; Variables x in ";
    return read_minibex(start + domain + "; Constraints end").variables()[0].is_fixed;
  };
  for (const char* domain : {"[2, 2]", "9.81", "[9.81, 9.81]", "[-9.81, -981.0e-2]", "[pi, pi]",
                             "[1/3, 1/3]", "[c, 1/3]", "[sqrt(2)*pi, sqrt(2)*pi]", "sin(pi)"}) {
    CAPTURE(domain);
    CHECK(is_fixed(domain));
  }
  for (const char* domain :
       {"[0.1, 0.1000000000000000000000000000000000000001]", "r", "[r, r]", "[r, s]",
        "[1/3, 1/3 + 1e-60]", "[2*r, 2*s]", "[1e999, 1e999]", "[0, oo]"}) {
    CAPTURE(domain);
    CHECK(!is_fixed(domain));
  }
  const Problem p =
      read_realpaver("Variables x in [0, 9], g in [9.81, 9.81]; Constraints x^2 == g;");
  CHECK(solve(p).count(Kind::unique) == 1);

  Problem rough;
  rough.variable("x", Interval(1, 2), Interval(1, 2));
  CHECK(!rough.variables()[0].is_fixed);
}

TEST_CASE("a number that loses digits when it is computed is still one number") {
  const Result result = solve(read_minibex(
      "Constants c = 1e3*pi - 3141; Variables x in [0, 9]; g in [c, c]; Constraints x^2 = g; end"));
  REQUIRE((result.regions.size() == 1 && result.count(Kind::unique) == 1));
  CHECK(sqr(result.regions[0].box[0]).contains(0.59265358979323846));
}

TEST_CASE("a fingerprint tells a fixed number from its neighbours, and from a range") {
  const auto model = [](const std::string& domain) {
    return read_minibex("Variables x in " + domain + "; Constraints x >= 0; end");
  };
  const Problem tenth = model("[0.1, 0.1]");
  const Problem range = model("[0.1, 0.1000000000000000000000000000000000000001]");
  CHECK(detail::coarse_fingerprint(tenth) == detail::coarse_fingerprint(range));
  CHECK(fingerprint(tenth) != fingerprint(range));
  const Problem neighbour = model("0.100000000000000001");
  CHECK(fingerprint(tenth) != fingerprint(neighbour));
}

TEST_CASE("integer(n) makes a plain variable discrete, and stays a constraint") {
  const Problem p = read_minibex(
      "Variables v[2]; n; x; y; g in 0.1*10; "
      "Constraints integer(v); integer(n); integer(x/2); x = floor(y); integer(g); end");
  std::vector<bool> discrete;
  for (const Variable& variable : p.variables()) discrete.push_back(variable.is_discrete());
  CHECK(discrete == std::vector{true, true, true, false, false, false});
  CHECK(p.constraints().size() == 6);
  CHECK(std::ranges::none_of(p.without_constraints().variables(), &Variable::is_discrete));
}

TEST_CASE("a model with integer(n) is solved like one that declares n an integer") {
  const auto [minibex, realpaver] = GENERATE(
      table<std::string, std::string>({{"x^2 = n; x*y = 1", "x^2 == n, x*y == 1"},
                                       {"x^2 + y^2 = n", "x^2 + y^2 == n"},
                                       {"x^2 + y^2 <= n; n*x >= 1", "x^2 + y^2 <= n, n*x >= 1"}}));
  const Problem stated =
      read_minibex("Variables n in [0.5, 3.5]; x in [0, 4]; y in [0, 4]; Constraints integer(n); " +
                   minibex + "; end");
  const Problem declared = read_realpaver(
      "Variables n integer in [1, 3], x in [0, 4], y in [0, 4]; Constraints " + realpaver + ";");
  const Result ours = solve(stated, {.precision = 0.25});
  const Result theirs = solve(declared, {.precision = 0.25});
  CHECK(ours.method == theirs.method);
  for (const Kind kind : {Kind::unique, Kind::inner, Kind::manifold, Kind::undecided}) {
    CHECK(ours.count(kind) == theirs.count(kind));
  }
  CHECK(ours.regions.size() > ours.count(Kind::undecided));
}

TEST_CASE("integer(n) on a domain without a whole number has no solution") {
  const Problem p = read_minibex("Variables n in [0.2, 0.8]; Constraints integer(n); end");
  CHECK(solve(p).regions.empty());
}

TEST_CASE("Max-NCSP may leave out n = floor(n) unless it is required, and can prove it") {
  Problem p;
  const Expr n = p.variable("n", 0, 7);
  const Constraint whole = n == floor(n);
  const auto best = [&](const auto&... constraints) {
    Problem with = p;
    with.add(constraints...);
    return satisfy_most(with).satisfied;
  };
  const Constraint between = in(n, 1.25, 1.75).weighted(5);
  CHECK(best(whole, between) == Satisfied{5, 5});
  CHECK(best(whole.required(), between) == Satisfied{1, 1});
  CHECK(best(whole, sqr(n) >= 3, sqr(n) <= 5) == Satisfied{3, 3});
}

#include "boxwood/strategy/manifolds.hpp"

#include <numbers>

#include "boxwood/search/order/most_distant.hpp"
#include "boxwood/search/query/components.hpp"
#include "boxwood/search/query/measures.hpp"
#include "boxwood/search/query/point_index.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/known_manifold.hpp"
#include "support/random_model.hpp"
#include "support/regions.hpp"

using namespace boxwood;
using test::holding;

namespace {

Problem circle_of(const Expr& squared_radius) {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(sqr(x) + sqr(y) == squared_radius);
  return p;
}

}  // namespace

TEST_CASE("no point of a known manifold is lost, and each proved piece is crossed") {
  const auto [n, m, precision] = GENERATE(table<std::size_t, std::size_t, double>(
      {{2, 1, 0.02}, {3, 2, 0.05}, {3, 1, 0.25}, {4, 2, 0.25}, {5, 4, 0.1}}));
  for (unsigned seed = 0; seed < 6; ++seed) {
    CAPTURE(n, m, seed);
    test::KnownManifold known(seed, n, m, seed % 2 == 0 ? 0 : 60, precision);
    const Manifolds strategy{seed % 3 == 0 ? Refinement::first_proof : Refinement::to_precision};
    const Result result = BranchAndPrune{known.problem, strategy}.run();
    REQUIRE(result.count(Kind::manifold) > 0);
    if (n - m == 1) CHECK(result.count(Kind::manifold) == result.regions.size());
    const Result stopped = solve(known.problem, {.node_limit = result.stats.nodes / 2});
    for (int sample = 0; sample < 40; ++sample) {
      const std::vector<double> point = known.point();
      REQUIRE(holding(result, point) >= 1);
      REQUIRE(holding(stopped, point) >= 1);
    }
    for (std::size_t i = 0; i < result.regions.size(); i += 1 + result.regions.size() / 40) {
      const Region<double>& region = result.regions[i];
      if (region.kind == Kind::manifold) REQUIRE(known.crosses(*region.parallelepiped));
    }
  }
}

TEST_CASE("a planted point of a random manifold is never lost") {
  std::size_t proved = 0;
  for (unsigned seed = 0; seed < 160; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 2 + seed % 2);
    for (std::size_t i = 0; i < (seed % 4 == 1 ? 2 : 1); ++i) model.plant(Relation::equal);
    if (seed % 3 == 0) model.plant(Relation::within);
    const Result result = solve(model.problem, {.precision = 0.25, .node_limit = 150});
    REQUIRE(holding(result, model.planted) >= 1);
    proved += holding(result, model.planted, Kind::manifold);
  }
  CHECK(proved > 15);
}

TEST_CASE("a circle is covered once, by thin pieces of the precision") {
  const Result result = solve(circle_of(25), {.precision = 0.1});
  CHECK(result.method == "parallelepiped");
  double length = 0;
  for (const Region<double>& region : result) {
    REQUIRE(region.kind == Kind::manifold);
    REQUIRE(region.is_interior);
    REQUIRE(region.box == region.parallelepiped->hull());
    REQUIRE(region.box.width() <= 0.1);
    REQUIRE(region.parallelepiped->coordinates()[0].width() < 0.002);
    length += region.parallelepiped->coordinates()[1].width();
  }
  CHECK(length == Approx(10 * std::numbers::pi).epsilon(0.005));

  const Manifolds coarse{Refinement::first_proof};
  CHECK(BranchAndPrune{circle_of(25), coarse, Dfs{}, {.precision = 1e-9}}.run().regions.size() <
        30);
  CHECK(holding(solve<long double>(circle_of(25), {.precision = 0.5}), {3, -4}, Kind::manifold) >=
        1);
}

TEST_CASE("queries see the parallelepipeds, not their hulls") {
  const Result result = solve(circle_of(25), {.precision = 0.5});
  CHECK(boxwood::volume(result).upper() < 1);
  const PointIndex index(result);
  CHECK(index.locate({3, 4}) == Location::undecided);
  for (int step = 0; step < 16; ++step) {
    const double x = 3 + step / 16.0;
    CHECK(index.locate({x, std::sqrt(25 - x * x) + 0.0625}) == Location::outside);
  }
  CHECK(components(result).at(0).has_solution);
}

TEST_CASE("DMDFS spreads the pieces of a manifold") {
  const Settings settings{.precision = 1e-3, .result_limit = 2};
  const Result result = BranchAndPrune{circle_of(25), Manifolds{}, Dmdfs{}, settings}.run();
  Box<double> both = result.regions.at(0).box;
  CHECK((both |= result.regions.at(1).box).width() > 6);
  CHECK(result.count(Kind::manifold) == 2);
  CHECK(holding(result, {3, 4}) >= 1);
}

TEST_CASE("a piece says whether it lies within the domain and the inequalities") {
  Problem p;
  const Expr x = p.variable("x", Interval(-3.5, -2.5), 9), y = p.variable("y", -9, 9);
  p.add(sqr(x) + sqr(y) == 25, y >= x / 2);
  const auto refinement = GENERATE(Refinement::to_precision, Refinement::first_proof);
  const Result result = BranchAndPrune{p, Manifolds{refinement}, Dfs{}, {.precision = 0.05}}.run();
  double length = 0;
  for (const Region<double>& region : result) {
    REQUIRE(region.box[1].upper() > 2.2);
    if (!region.is_interior) continue;
    REQUIRE(region.box[0].lower() >= -2.5);
    REQUIRE(region.box[1].lower() >= region.box[0].upper() / 2);
    length += region.parallelepiped->coordinates()[1].width();
  }
  CHECK(length > 5 * (std::acos(-0.5) - std::atan(0.5)) - 0.2);
  CHECK(holding(result, {-3, 4}) >= 1);
}

TEST_CASE("singular, undefined and discontinuous places stay undecided") {
  const auto which = GENERATE(0, 1, 2);
  Problem p;
  const Expr x = p.variable("x", -1, 1.5), y = p.variable("y", -1.25, 2);
  p.add(which == 0 ? sqr(x) == sqr(y) : which == 1 ? y == x * ln(abs(x)) : y == x + sign(x) / 4);
  const Result result = solve(p, {.precision = 0.02});
  CHECK(result.count(Kind::manifold) > 100);
  CHECK(result.count(Kind::undecided) > 0);
  for (const Region<double>& region : result) {
    if (region.kind == Kind::manifold) {
      REQUIRE_FALSE(region.box.contains(std::vector{0.0, 0.0}));
    } else {
      REQUIRE(region.box[0].magnitude() < 0.1);
      if (region.box[0].contains_in_interior(0)) {
        REQUIRE(region.reason == (which == 0 ? Reason::singular : Reason::undefined));
      }
    }
  }
}

TEST_CASE("the pieces hold the manifold of each value of an interval constant") {
  const Result result = solve(circle_of(Interval(24, 26)), {.precision = 0.05});
  CHECK(result.count(Kind::manifold) == result.regions.size());
  CHECK(holding(result, {5, 1}) >= 1);
  CHECK(holding(result, {-3.5, 3.5}) >= 1);
}

TEST_CASE("fixed, pinned and unsplit variables do not hold a manifold up") {
  Problem p;
  const Expr a = p.variable("a", 5, 5), x = p.variable("x", -9, 9), z = p.variable("z", -1, 1);
  const Expr y = p.variable("y", -9, 9), idle = p.variable("idle", 0, 100);
  p.add(sqr(x) + sqr(y) + z == sqr(a), z == 0);
  p.set_precision(x, 0.1);
  p.set_splitting(idle, Splitting::never);
  const Result result = solve(p, {.node_limit = 5000});
  REQUIRE(result.status == Status::complete);
  for (const Region<double>& region : result) {
    REQUIRE(region.kind == Kind::manifold);
    REQUIRE(region.box[0] == Interval(5.0));
    REQUIRE(region.box[1].width() <= 0.1);
  }
  CHECK(holding(result, {5, 3, 0, 4, 77}) >= 1);
}

TEST_CASE("cutting ends at the spacing of the doubles, and at overflow") {
  Problem p;
  const Expr x = p.variable("x", 1, 1 + 0x1p-44), y = p.variable("y", 0, 2);
  p.add(x * y == 1);
  const Result fine = solve(p, {.precision = 1e-300, .node_limit = 10'000});
  CHECK(fine.status == Status::complete);
  CHECK(holding(fine, {1, 1}) >= 1);

  Problem vast;
  vast.add(vast.variable("x", -1e300, 1e300) == vast.variable("y", -1e300, 1e300));
  CHECK(solve(vast, {.precision = 1e299}).count(Kind::undecided) == 0);

  Problem far;
  far.add(exp(far.variable("x", 800, 900)) == exp(far.variable("y", 800, 900)));
  const Result huge = solve(far, {.precision = 1e-6, .node_limit = 10'000});
  CHECK(huge.status == Status::complete);
  CHECK(huge.regions.at(0).reason == Reason::overflow);
}

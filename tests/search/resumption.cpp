// A search that is stopped and resumed ends with the solutions of an unbroken one.
#include <numbers>
#include <set>

#include "boxwood/search/query/measures.hpp"
#include "boxwood/strategy/max_ncsp.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"
#include "support/regions.hpp"

using namespace boxwood;

namespace {

struct Resumed {
  Problem p;
  Expr x = p.variable("x", -2, 2);
  Expr y = p.variable("y", -2, 2);

  /// Stops after so many nodes, again and again.
  Result<double> in_steps(std::size_t nodes, std::optional<double> precision = {}) const {
    Result result = solve(p, {.precision = precision, .node_limit = nodes});
    REQUIRE(result.status == Status::node_limit);
    for (int step = 0; result.status != Status::complete; ++step) {
      REQUIRE(step < 2000);
      result = resume(p, std::move(result), {.node_limit = nodes});
    }
    return result;
  }
};

}  // namespace

TEST_CASE_METHOD(Resumed, "resumed roots are neither lost nor doubled, and clusters stay whole") {
  p.add(sin(5 * x) * sqr(3 * x - 1) + y / 8 == 0, y * (sqr(y) - 1 + x / 8) == 0);
  const Result unbroken = solve(p);
  const Result broken = in_steps(GENERATE(1, 10));
  CHECK(unbroken.count(Kind::unique) > 10);
  CHECK(unbroken.count(Kind::undecided) == 1);
  CHECK(std::ranges::equal(unbroken, broken, [](const auto& a, const auto& b) {
    return a.kind == b.kind && a.box.overlaps(b.box);
  }));
  CHECK(broken.stats.nodes >= unbroken.stats.nodes / 2);
}

TEST_CASE_METHOD(Resumed, "a finer precision parts a cluster into its roots") {
  p.add((x - 1) * (x - 1.001) == 0, y == x);
  const Result coarse = BranchAndPrune{p, Roots{Hc4{}}, Dfs{}, {.precision = 0.1}}.run();
  REQUIRE(coarse.count(Kind::unique) == 0);
  CHECK(resume(p, coarse).count(Kind::unique) == 0);
  const Result fine = resume(p, coarse, {.precision = 1e-8});
  CHECK(fine.count(Kind::unique) == 2);
  CHECK(fine.regions.size() == 2);
}

TEST_CASE_METHOD(Resumed, "a paving is resumed, and refined") {
  p.add(sqr(x) + sqr(y) <= 1);
  const Result broken = in_steps(20, 0.05);
  CHECK(broken.precision == 0.05);
  CHECK(volume(broken).contains(std::numbers::pi));
  CHECK(volume(broken).width() < 1.2 * volume(solve(p, {.precision = 0.05})).width());
  const Result refined = resume(p, broken, {.precision = 0.005});
  CHECK(volume(refined).contains(std::numbers::pi));
  CHECK(volume(refined).width() < volume(broken).width() / 5);
}

TEST_CASE_METHOD(Resumed, "a curve is resumed from its pieces, and refined") {
  p.add(sqr(x) + sqr(y) == 1);
  const Result broken = in_steps(10, 0.05);
  const Result refined = resume(p, broken, {.precision = 0.01});
  CHECK(broken.regions.size() < 1.3 * solve(p, {.precision = 0.05}).regions.size());
  CHECK(refined.count(Kind::manifold) == refined.regions.size());
  CHECK(std::ranges::all_of(refined, [](const auto& piece) { return piece.box.width() <= 0.01; }));
  for (int k = 0; k < 300; ++k) {
    REQUIRE(test::holding(broken, {std::cos(k), std::sin(k)}) >= 1);
    REQUIRE(test::holding(refined, {std::cos(k), std::sin(k)}) >= 1);
  }
}

TEST_CASE_METHOD(Resumed, "Max-NCSP is resumed with its bounds, and without its witness") {
  for (int k = 0; k < 7; ++k) p.add(sqr(x - k * 0.5 + 1.5) + sqr(y - k % 2 * 0.4) <= 0.7);
  const Result unbroken = satisfy_most(p, {.precision = 0.02});
  Result result = satisfy_most(p, {.precision = 0.02, .node_limit = 5});
  while (result.status != Status::complete) {
    const Satisfied before = result.satisfied.value();
    const Settings settings{.node_limit = 9};
    result = BranchAndPrune{p, std::move(result), MaxNcsp{}, BestFirst{}, settings}.run();
    REQUIRE(result.satisfied->lower >= before.lower);
    REQUIRE(result.satisfied->upper <= before.upper);
  }
  CHECK(result.satisfied == unbroken.satisfied);
  CHECK(std::ranges::none_of(result, &Region<double>::is_redundant));
  CHECK(volume(result).overlaps(volume(unbroken)));
}

TEST_CASE_METHOD(Resumed, "a witness that a result limit left pending is not searched again") {
  p.add(sqr(x) + sqr(y) <= 1, sqr(x - 0.5) + sqr(y) <= 1);
  const auto go_on = [this](Result<double> former, const Settings& settings) {
    return BranchAndPrune{p, std::move(former), MaxNcsp{}, BestFirst{}, settings}.run();
  };
  const Result start =
      go_on(satisfy_most(p, {.precision = 0.05, .node_limit = 3}), {.result_limit = 0});
  REQUIRE(std::ranges::any_of(start, &Region<double>::is_redundant));
  CHECK(volume(go_on(start, {})).overlaps(volume(satisfy_most(p, {.precision = 0.01}))));
}

TEST_CASE("a planted solution survives a stop at any node, and every checkpoint") {
  std::size_t stopped = 0;
  std::size_t checkpoints = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 2);
    for (unsigned i = 0; i < seed % 3; ++i) model.plant(Relation::equal);
    model.plant(Relation::within);
    Result result = solve(model.problem, {.precision = 0.1, .node_limit = model.pick(8)});
    stopped += result.status == Status::complete ? 0 : 1;
    result = resume(model.problem, std::move(result), {.precision = 0.05, .node_limit = 100});
    REQUIRE(test::holding(result, model.planted) >= 1);
    REQUIRE(test::holding(result, model.planted, Kind::unique) <= 1);
    if (seed % 10 != 0) continue;
    BranchAndPrune{model.problem, MaxNcsp{}, BestFirst{}, {.precision = 0.1, .node_limit = 50}}
        .run_with_checkpoints(0, [&](const Result<double>& saved) {
          ++checkpoints;
          REQUIRE(test::holding(saved, model.planted) >= 1);
          REQUIRE(saved.satisfied->upper == model.problem.constraints().size());
        });
  }
  CHECK(stopped > 150);
  CHECK(checkpoints > 0);
}

TEST_CASE_METHOD(Resumed, "a result of another model or method is refused, and left as it is") {
  Problem other = p;
  p.add(x * y == 1, x == y);
  other.add(x * y == 1, x == y + 1e-9);
  Result result = solve(p);
  CHECK_THROWS_WITH(resume(other, result), Catch::Contains("another model"));
  CHECK_THROWS_WITH((BranchAndPrune{p, std::move(result), MaxNcsp{}, BestFirst{}}),
                    Catch::Contains("method 'roots'"));
  CHECK(result.regions.size() == 2);  // NOLINT(bugprone-use-after-move)
}

TEST_CASE_METHOD(Resumed, "models that differ in whether two constants are one refuse each other") {
  const Expr c = Interval(0.25, 0.5);
  Problem other = p;
  p.add(x == c - c, y == 1);  // NOLINT(misc-redundant-expression)
  other.add(x == c - Interval(0.25, 0.5), y == 1);
  CHECK_THROWS_WITH(resume(other, solve(p)), Catch::Contains("another model"));
  CHECK_THROWS_WITH(resume(p, solve(other)), Catch::Contains("another model"));

  Result old = solve(p, {.node_limit = 0});
  old.fingerprint = detail::coarse_fingerprint(p);
  CHECK_THROWS_WITH(resume(p, old), Catch::Contains("another model"));
  old.fingerprint_version = 1;
  CHECK(resume(p, old).fingerprint == fingerprint(p));
}

TEST_CASE_METHOD(Resumed,
                 "a fingerprint changes with all that decides the solutions, and no more") {
  const auto with = [this](const Constraint& constraint) {
    Problem copy = p;
    copy.add(constraint);
    return fingerprint(copy);
  };
  const Expr shared = x * y;
  CHECK(with(shared + shared <= 1) == with((x * y + x * y <= 1).labelled("a")));
  const std::set<std::string> all{fingerprint(p),
                                  with(x <= y),
                                  with(y <= x),
                                  with(x < y),
                                  with(x == y),
                                  with(sin(x) <= y),
                                  with(cos(x) <= y),
                                  with(pow(x, 3) <= y),
                                  with(pow(x, 5) <= y),
                                  with(in(x, 0, 1)),
                                  with(in(x, 0, 2)),
                                  with((x <= y).weighted(2)),
                                  with((x <= y).required())};
  CHECK(all.size() == 13);
}

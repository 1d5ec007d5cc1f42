#include "boxwood/strategy/max_ncsp.hpp"
#include "boxwood/contract/consistency/relaxed_intersection.hpp"

#include <cmath>

#include "support/catch.hpp"
#include "support/random_model.hpp"
#include "support/regions.hpp"

using namespace boxwood;

namespace {

struct Discs {
  struct Disc {
    double x;
    double y;
    double radius;
    Weight weight;
  };

  test::RandomModel random;
  std::vector<Disc> discs;
  bool first_is_required;
  Problem problem;

  Discs(unsigned seed, std::size_t count) : random(seed, 0), first_is_required(seed % 5 == 0) {
    const Expr x = problem.variable("x", -5, 5), y = problem.variable("y", -5, 5);
    while (discs.size() < count) {
      const Disc d{random.uniform(-3, 3), random.uniform(-3, 3), random.uniform(0.5, 1.8),
                   seed % 3 == 0 ? 1 + random.pick(4) : 1};
      const Constraint inside = (sqr(x - d.x) + sqr(y - d.y) <= sqr(Expr(d.radius)))
                                    .weighted(static_cast<std::int64_t>(d.weight));
      problem.add(discs.empty() && first_is_required ? inside.required() : inside);
      discs.push_back(d);
    }
  }

  bool holds(std::size_t c, const test::Point& point, double slack) const {
    return std::hypot(point[0] - discs[c].x, point[1] - discs[c].y) <= discs[c].radius + slack;
  }

  Weight score(const test::Point& point, double slack) const {
    if (first_is_required && !holds(0, point, slack)) return 0;
    Weight sum = 0;
    for (std::size_t c = 0; c < discs.size(); ++c)
      sum += holds(c, point, slack) ? discs[c].weight : 0;
    return sum;
  }

  /// The best cell of the arrangement is a whole disc, or has a corner where two circles cross.
  Weight optimum() const {
    Weight best = 0;
    for (const Disc& a : discs) {
      best = std::max(best, score({a.x, a.y}, 0));
      for (const Disc& b : discs) {
        const double apart = std::hypot(b.x - a.x, b.y - a.y);
        const double cosine =
            (a.radius * a.radius + apart * apart - b.radius * b.radius) / (2 * a.radius * apart);
        if (!(std::abs(cosine) < 1)) continue;
        const double angle = std::atan2(b.y - a.y, b.x - a.x) + std::acos(cosine);
        best = std::max(
            best,
            score({a.x + a.radius * std::cos(angle), a.y + a.radius * std::sin(angle)}, 1e-9));
      }
    }
    return best;
  }

  void check(const Result<double>& result) {
    const auto [lower, upper] = result.satisfied.value();
    REQUIRE(lower <= optimum());
    REQUIRE(optimum() <= upper);
    for (const Region<double>& region : result) {
      if (region.kind != Kind::inner) continue;
      const test::Point point = random.point_in(region.box);
      Weight listed = 0;
      for (const std::size_t c : region.satisfies)
        listed += holds(c, point, 1e-9) ? discs[c].weight : upper + 1;
      REQUIRE(listed == lower);
      REQUIRE((!first_is_required || holds(0, point, 1e-9)));
    }
    for (int sample = 0; sample < 500; ++sample) {
      const test::Point point{random.uniform(-4, 4), random.uniform(-4, 4)};
      if (score(point, -1e-9) >= std::max<Weight>(lower, 1))
        REQUIRE(test::holding(result, point) >= 1);
    }
  }
};

}  // namespace

TEST_CASE("Max-NCSP finds the exact optimum of random discs") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Discs instance(seed, 3 + seed);
    const Result result = satisfy_most(instance.problem, {.precision = 0.1});
    REQUIRE(result.satisfied == Satisfied{instance.optimum(), instance.optimum()});
    REQUIRE(result.count(Kind::inner) > 0);
    instance.check(result);
  }
}

TEST_CASE("each algorithm of the paper brackets the optimum, also when it is stopped") {
  const MaxNcspSettings published{.extend = true, .relax = false, .close_gap = false};
  for (unsigned seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Discs instance(seed, 3 + seed / 2);
    Settings settings{.precision = 0.2};
    if (seed % 2 == 1) settings.node_limit = seed * seed / 4;
    instance.check(BranchAndPrune{instance.problem, SplitEval{}, Dfs{}, settings}.run());
    for (const std::size_t tries : {0, 2}) {
      const MaxNcsp strategy{LocalSearch{.tries = tries, .seed = seed}, LargestFirst{}, published};
      instance.check(BranchAndPrune{instance.problem, strategy, Dfs{}, settings}.run());
    }
  }
}

TEST_CASE("the local search finds what the midpoint misses, the same for the same seed") {
  Problem p;
  p.variable("x", 0, 1);
  Workspace<double> workspace(p);
  const Score<double> score = [](const Box<double>& point) {
    return static_cast<Weight>(100 * point[0].lower());
  };
  const auto chosen = [&](std::uint64_t seed) {
    Box<double> point{0.5};
    LocalSearch{.tries = 5, .seed = seed}.start(workspace).choose(workspace.domain(), score, point);
    return point[0].lower();
  };
  CHECK(Interval(0.8, 1.0).contains(chosen(1)));
  CHECK(chosen(1) == chosen(1));
  CHECK(chosen(1) != chosen(2));
}

TEST_CASE("an equation counts in the upper bound only, and an undefined constraint fails") {
  Problem base;
  const Expr x = base.variable("x", -4, 4);
  Problem p = base;
  p.add(x == 0, x <= 1, x >= 3);
  const Result result = satisfy_most(p, {.precision = 0.01});
  CHECK(result.satisfied == Satisfied{1, 2});
  CHECK(test::holding(result, {0}) >= 1);

  Problem undefined = base;
  undefined.add(sqrt(x) <= 9, x <= -1);
  CHECK(satisfy_most(undefined, {.precision = 0.01}).satisfied == Satisfied{1, 1});
}

TEST_CASE("a limit on the results spares the inner ones") {
  Problem p;
  const Expr x = p.variable("x", -2, 2);
  p.add(sqr(x) <= 0.3, x >= 0.1, x <= -1.5);
  CHECK(satisfy_most(p, {.result_limit = 1}).count(Kind::inner) == 1);
}

TEST_CASE("requirements that conflict leave no region") {
  Problem p;
  const Expr x = p.variable("x", -4, 4);
  p.add((x <= 1).required(), (x >= 2).required(), x >= 0);
  CHECK(satisfy_most(p).regions.empty());
  CHECK_THROWS_WITH((x <= 1).weighted(0), Catch::Contains("weight"));
}

TEST_CASE("relaxed intersection keeps what enough constraints allow") {
  Problem p;
  const Expr x = p.variable("x", 0, 10);
  p.add(in(x, 1, 4), in(x, 2, 6).weighted(2), in(x, 3, 9), x >= 11);
  Workspace<double> workspace(p);
  const auto narrowed = [&](Weight affordable) {
    Box<double> box = workspace.domain();
    const detail::UpwardRounding<double> rounding;
    const std::vector<detail::Index> all{0, 1, 2, 3};
    detail::RelaxedIntersection<double> relaxation(workspace);
    return relaxation.narrow(box, all, affordable) ? box[0] : Interval<double>::empty();
  };
  CHECK(narrowed(0).is_empty());
  CHECK(narrowed(1) == Interval(3, 4));
  CHECK(narrowed(2) == Interval(2, 6));
  CHECK(narrowed(4) == Interval(1, 9));
  CHECK(narrowed(5) == Interval(0, 10));
}

TEST_CASE("the inner extension grows a box as far as its constraints allow") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(sqr(x) + sqr(y) <= 2, x < 0.5);
  Workspace<double> workspace(p, 1e-6);
  InnerExtension extension(workspace);

  Box<double> square{0, 0};
  REQUIRE(extension.extend(0, square, workspace.domain()));
  CHECK(square.volume().lower() > 3.99);
  CHECK(workspace.test(0, square) == Truth::everywhere);

  Box<double> both{0, 0};
  REQUIRE(extension.extend(std::vector<std::size_t>{0, 1}, both, {{-0.75, 9}, {-0.75, 0.75}}));
  CHECK(both[0].lower() == -0.75);
  CHECK(both[0].upper() < 0.5);
  CHECK(both[0].upper() > 0.49999);
  CHECK(both[1] == Interval(-0.75, 0.75));

  Box<double> outside{3, 0};
  CHECK_FALSE(extension.extend(0, outside, workspace.domain()));
  CHECK_THROWS_WITH(extension.extend(0, outside, square), Catch::Contains("limit"));
}

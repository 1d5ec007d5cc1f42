// No solution is lost and nothing false is proved, on random problems.

#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"
#include "support/regions.hpp"
#include "support/seeds.hpp"

using namespace boxwood;
using test::holding;

TEST_CASE("a planted solution is never lost, nor proved twice") {
  std::size_t proved = 0;
  for (unsigned seed = 0; seed < 1500 / test::thinning; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 1 + seed % 3);
    const std::size_t equations =
        model.planted.size() + (seed % 7 == 0 ? 1 : 0) - (seed % 5 == 0 ? 1 : 0);
    for (std::size_t i = 0; i < equations; ++i) model.plant(Relation::equal);
    if (seed % 2 == 0) model.plant(seed % 4 == 0 ? Relation::below : Relation::within);

    // A cover gets a precision, since the node limit does not stop the pilots that choose one.
    const bool is_cover = equations < model.planted.size();
    const Result result =
        solve(model.problem,
              {.precision = is_cover ? std::optional(0.01) : std::nullopt, .node_limit = 300});
    REQUIRE(holding(result, model.planted) >= 1);
    REQUIRE(holding(result, model.planted, Kind::unique) <= 1);
    proved += holding(result, model.planted, Kind::unique);
  }
  CHECK(proved > 200 / test::thinning);
}

TEST_CASE("every point of an inner box is a solution, and every solution is in a box") {
  std::size_t inner_points = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 2);
    const bool strict = seed % 2 == 0;
    const auto [f, bound] = model.plant(strict ? Relation::below : Relation::within);
    const auto holds = [&, &f = f,
                        limit = bound.lower()](const test::Point& point) -> std::optional<bool> {
      const auto value = f.at(point);
      if (!value) return std::nullopt;
      return value->is_defined() && mpfr_cmp_ld(value->get(), limit) < (strict ? 0 : 1);
    };

    const Settings settings{.precision = 0.25};
    const Result result = seed % 3 == 0
                              ? BranchAndPrune{model.problem, DmbcPlus{}, Dfs{}, settings}.run()
                              : solve(model.problem, settings);
    for (const Region<double>& region : result) {
      if (region.kind != Kind::inner) continue;
      REQUIRE(holds(model.point_in(region.box)) != false);
      ++inner_points;
    }
    const Workspace<double> workspace(model.problem);
    for (int sample = 0; sample < 20; ++sample) {
      const test::Point point = model.point_in(workspace.domain());
      if (holds(point) == true) REQUIRE(holding(result, point) >= 1);
    }
  }
  CHECK(inner_points > 1000);
}

TEST_CASE("a system with known roots has just those proved") {
  // With u = x + a·y and v = y + b·u, the roots of p(u) = 0 and q(v) = c·p(u) form a grid.
  for (unsigned seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    test::RandomModel random(seed, 0);
    const auto eighths = [&] { return static_cast<double>(random.pick(17)) / 8 - 1; };
    const double a = eighths(), b = eighths(), c = eighths();
    const std::vector<double> us{eighths() - 2.25, eighths(), eighths() + 2.25};
    const std::vector<double> vs{eighths() - 1.125, eighths() + 1.125};

    Problem problem;
    const Expr x = problem.variable("x", -4, 4), y = problem.variable("y", -4, 4);
    const Expr u = x + a * y, v = y + b * u;
    const Expr p = (u - us[0]) * (u - us[1]) * (u - us[2]);
    problem.add(p == 0, (v - vs[0]) * (v - vs[1]) == c * p);
    const Result result = solve(problem);

    std::size_t inside = 0;
    for (const double u_root : us) {
      for (const double v_root : vs) {
        const double y_root = v_root - b * u_root;
        const double x_root = u_root - a * y_root;
        if (std::max(std::abs(x_root), std::abs(y_root)) > 4) continue;
        REQUIRE(holding(result, {x_root, y_root}, Kind::unique) == 1);
        ++inside;
      }
    }
    REQUIRE(result.regions.size() == inside);
  }
}

#include "boxwood/strategy/uca.hpp"

#include <numbers>

#include "boxwood/search/branch_and_prune.hpp"
#include "boxwood/search/order/most_distant.hpp"
#include "boxwood/search/split/top_search.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"
#include "support/regions.hpp"

using namespace boxwood;

namespace {

/// The base of all three, so that they share one instance of the search.
using AnyUca = detail::UcaPolicy<Bc4, Columns>;

std::vector<AnyUca> configurations() {
  return {Uca5<Bc4, Columns>{},
          Uca6<Bc4, Columns>{},
          Uca6{Bc4{}, Columns{}, {.box_splitting = false}},
          Uca6Plus{},
          Uca6Plus{Bc4{}, Columns{}, {.restricted = true, .economise = false}},
          Uca6Plus{Bc4{}, Columns{}, {.memorise = true, .most_boxed = 1, .d_stop = 2}},
          Uca6Plus{Bc4{}, Columns{}, {.fragmentation = 0.05, .restricted = true, .d_stop = 3}}};
}

Result<double> pave(const Problem& problem, const AnyUca& strategy, double precision) {
  return BranchAndPrune{problem, strategy, Dfs{}, {.precision = precision}}.run();
}

bool share_interior(const Region<double>& a, const Region<double>& b) {
  return std::ranges::equal(a.box, b.box, [](const auto& x, const auto& y) {
    return std::max(x.lower(), y.lower()) < std::min(x.upper(), y.upper());
  });
}

Problem shell() {
  Problem p;
  const Expr x = p.variable("x", -3, 3), y = p.variable("y", -3, 3), z = p.variable("z", -3, 3);
  p.add(in(sqr(x) + sqr(y) + sqr(z), 1, 4), z >= 0);
  return p;
}

/// Calls the whole box undecided.
struct GivesUp {
  static void pave(const Subproblem<double>& job) { job.add(job.box, Truth::unknown); }
};

}  // namespace

TEST_CASE("every UCA configuration brackets a known volume") {
  const double exact = 2 * std::numbers::pi * 7 / 3;
  for (const AnyUca& strategy : configurations()) {
    const Result result = pave(shell(), strategy, 0.125);
    CAPTURE(strategy.name, strategy.rules.d_stop);
    CHECK(result.status == Status::complete);
    CHECK(test::volume(result, Kind::inner).upper() <= exact);
    CHECK(test::volume(result).lower() >= exact);
    CHECK(test::volume(result, Kind::undecided).upper() < 0.4 * exact);
  }
}

TEST_CASE("on random inequalities, UCA loses nothing, proves nothing false, and does not overlap") {
  const std::vector<AnyUca> strategies = configurations();
  std::size_t inner_points = 0;
  for (unsigned seed = 0; seed < 280; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 2 + seed % 2);
    const auto weak = model.plant(Relation::within, 2);
    const auto strict = model.plant(Relation::below, 2);
    const auto holds = [&](const test::Point& point) -> std::optional<bool> {
      const auto a = weak.first.at(point), b = strict.first.at(point);
      if (!a || !b) return std::nullopt;
      return a->is_defined() && b->is_defined() &&
             mpfr_cmp_ld(a->get(), weak.second.lower()) <= 0 &&
             mpfr_cmp_ld(b->get(), strict.second.lower()) < 0;
    };

    const Result result = pave(model.problem, strategies[seed % strategies.size()], 0.5);
    REQUIRE(test::holding(result, model.planted) >= 1);
    for (auto region = result.begin(); region != result.end(); ++region) {
      REQUIRE(std::none_of(result.begin(), region,
                           [&](const auto& other) { return share_interior(*region, other); }));
      if (region->kind != Kind::inner) continue;
      REQUIRE(holds(model.point_in(region->box)) != false);
      ++inner_points;
    }
    const Workspace<double> workspace(model.problem);
    for (int sample = 0; sample < 20; ++sample) {
      const test::Point point = model.point_in(workspace.domain());
      if (holds(point) == true) REQUIRE(test::holding(result, point) >= 1);
    }
  }
  CHECK(inner_points > 500);
}

TEST_CASE("a variable that no running constraint has is not split") {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2), z = p.variable("z", 0, 100);
  p.add(sqr(x) + sqr(y) <= 1, z <= 200);
  for (const AnyUca& strategy : configurations()) {
    const Result result = pave(p, strategy, 0.1);
    CHECK(std::ranges::all_of(result,
                              [](const auto& region) { return region.box[2].width() == 100; }));
  }
}

TEST_CASE("no slab is cut across a variable that is never split") {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(sqr(x) + sqr(y) >= 1);
  p.set_splitting(x, Splitting::never);
  for (const AnyUca& strategy : configurations()) {
    for (const auto& region : pave(p, strategy, 0.5)) CHECK(region.box[0].width() == 4);
  }
}

TEST_CASE("each refinement of the method needs fewer boxes") {
  Problem p;
  const Expr x = p.variable("x", 0, 5), y = p.variable("y", 1, 20), z = p.variable("z", 0, 5);
  p.add(sqr(x) <= y, ln(y) + 1 >= z);
  const std::vector<AnyUca> strategies = configurations();
  const auto boxes = [&](std::size_t k) { return pave(p, strategies[k], 0.1).regions.size(); };
  CHECK(boxes(1) < boxes(2));
  CHECK(boxes(4) < boxes(1) / 2);
  CHECK(boxes(3) < boxes(4));
}

TEST_CASE("UCA takes equations, any order and splitter, and another secondary solver") {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(sqr(x) + sqr(y) == 25.0 / 16, y >= 0);
  const Uca6Plus strategy{Hc4{}, TopSearch{}, {}, GivesUp{}};
  const Result result = BranchAndPrune{p, strategy, Dmdfs{}, {.precision = 0.01}}.run();
  CHECK(result.count(Kind::inner) == 0);
  CHECK(test::holding(result, {0.75, 1}) >= 1);
  CHECK(test::holding(result, {0.75, -1}) == 0);
  CHECK(test::volume(result).upper() < 0.1);
  CHECK_THROWS_WITH(pave(p, Uca6Plus{Bc4{}, Columns{}, {.fragmentation = 0}}, 1),
                    Catch::Contains("fragmentation"));
}

// Every strategy and contractor on random compound constraints in discrete variables, against
// enumeration.

#include <algorithm>

#include "boxwood/core.hpp"
#include "support/catch.hpp"
#include "support/random_logic.hpp"
#include "support/regions.hpp"

using namespace boxwood;
using test::holding;
using test::RandomLogic;

namespace {

Result<double> search_by(unsigned method, const Problem& problem) {
  const Settings settings{.precision = 0.5, .node_limit = 200};
  switch (method % 7) {
    case 0: return find_roots(problem, settings);
    case 1: return cover_manifolds(problem, settings);
    case 2: return pave_region(problem, settings);
    case 3: return BranchAndPrune{problem, Uca5{}, Dfs{}, settings}.run();
    case 4: return BranchAndPrune{problem, Uca6{}, Dfs{}, settings}.run();
    case 5: return BranchAndPrune{problem, Dmbc{}, Dfs{}, settings}.run();
    default: return BranchAndPrune{problem, DmbcPlus{}, Dfs{}, settings}.run();
  }
}

}  // namespace

TEST_CASE("each strategy lists exactly the solutions of a discrete problem") {
  for (unsigned seed = 0; seed < 175; ++seed) {
    CAPTURE(seed);
    RandomLogic logic(seed, 0);
    const auto a = logic.formula(2), b = logic.formula(static_cast<int>(seed % 2));
    logic.problem.add(a.constraint, b.constraint);
    const Result result = search_by(seed, logic.problem);
    std::size_t solutions = 0;
    for (const auto& q : logic.grid()) {
      const std::size_t expected = a.holds(q) && b.holds(q) ? 1 : 0;
      const Kind kind = seed % 7 == 0 ? Kind::unique : Kind::inner;
      REQUIRE(holding(result, logic.point(q), kind) == expected);
      solutions += expected;
    }
    REQUIRE(result.regions.size() == solutions);
  }
}

TEST_CASE("with real variables, no strategy loses a solution or proves a false one") {
  std::size_t inner = 0, unique = 0;
  for (unsigned seed = 0; seed < 126; ++seed) {
    CAPTURE(seed);
    RandomLogic logic(seed, 1 + seed % 2);
    const auto a = logic.formula(2), b = logic.formula(1);
    logic.problem.add(a.constraint, b.constraint);
    const Result result = search_by(seed, logic.problem);
    for (const auto& q : logic.grid()) {
      CAPTURE(q);
      const std::vector<double> point = logic.point(q);
      const std::size_t proofs = holding(result, point, Kind::unique);
      if (a.holds(q) && b.holds(q)) {
        REQUIRE(holding(result, point) >= 1);
        REQUIRE(proofs <= 1);
        unique += proofs;
        inner += holding(result, point, Kind::inner);
      } else {
        REQUIRE(proofs + holding(result, point, Kind::inner) == 0);
      }
    }
    for (const Region<double>& region : result) {
      if (region.kind == Kind::pending || region.kind == Kind::undecided) continue;
      REQUIRE((region.box[0].is_point() && (seed % 2 == 1 || region.box[1].is_point())));
    }
  }
  CHECK(inner > 2000);
  CHECK(unique > 3);
}

TEST_CASE("no contractor removes a point at which a compound constraint holds") {
  const std::vector<AnyContractor<>> contractors{Hc4{},
                                                 Bc3{},
                                                 Bc4{},
                                                 HansenSengupta{},
                                                 Shaving{.adaptive = false},
                                                 LinearRelaxation{.adaptive = false}};
  std::size_t narrowed = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    RandomLogic logic(seed, 1);
    const auto a = logic.formula(2), b = logic.formula(static_cast<int>(seed / 6 % 2));
    logic.problem.add(a.constraint, b.constraint);
    const Box<double> start{{-1, 2}, {-1.5, 0.25}, {seed % 5 * 0.5 - 2, 0.5}};
    Box<double> box = start;
    const bool is_empty = contract(logic.problem, contractors[seed % 6], box) == Verdict::empty;
    narrowed += is_empty || box != start ? 1 : 0;
    for (const auto& q : logic.grid()) {
      if (!start.contains(logic.point(q)) || !a.holds(q) || !b.holds(q)) continue;
      REQUIRE((!is_empty && box.contains(logic.point(q))));
    }
  }
  CHECK(narrowed > 50);
}

TEST_CASE("Max-NCSP finds the best score of compound constraints in discrete variables") {
  for (unsigned seed = 0; seed < 48; ++seed) {
    CAPTURE(seed);
    const bool has_real = seed % 2 == 1;
    RandomLogic logic(seed, has_real ? 1 : 0);
    std::vector<RandomLogic::Formula> formulas;
    for (int k = 0; k < 6; ++k) {
      logic.problem.add(formulas.emplace_back(logic.formula(k % 3)).constraint);
    }
    const auto score = [&](const RandomLogic::Quarters& q) {
      return static_cast<Weight>(
          std::ranges::count_if(formulas, [&](auto& f) { return f.holds(q); }));
    };
    const Settings settings{.precision = 0.25};
    const MaxNcsp paper{LocalSearch{}, LargestFirst{}, {.extend = true, .close_gap = false}};
    const Result result = has_real || seed % 4 == 0
                              ? BranchAndPrune{logic.problem, paper, Dfs{}, settings}.run()
                              : satisfy_most(logic.problem, settings);
    Weight best = 0;
    for (const auto& q : logic.grid()) {
      best = std::max(best, score(q));
      if (score(q) >= result.satisfied->lower) REQUIRE(holding(result, logic.point(q)) >= 1);
      for (const Region<double>& region : result) {
        if (!region.box.contains(logic.point(q))) continue;
        for (const std::size_t c : region.satisfies) REQUIRE(formulas[c].holds(q));
      }
    }
    REQUIRE(result.satisfied->upper >= best);
    if (!has_real) REQUIRE((result.satisfied->lower == best && result.satisfied->upper == best));
  }
}

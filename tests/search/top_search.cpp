#include "boxwood/search/split/top_search.hpp"

#include <numbers>
#include <numeric>

#include "boxwood/contract/box_consistency.hpp"
#include "boxwood/contract/sequence.hpp"
#include "boxwood/search/order/most_distant.hpp"
#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"
#include "support/regions.hpp"

using namespace boxwood;

namespace {

/// The cut that TopSearch makes after HC4 on the whole domain.
Cut<double> first_cut(const Problem& problem, GapChoice choice = GapChoice::absolute_largest) {
  Workspace<double> workspace(problem);
  auto contractor = Hc4{}.start(workspace);
  auto splitter = TopSearch{RoundRobin{}, choice}.start(workspace);
  Box<double> box = workspace.domain();
  std::vector<std::size_t> candidates(box.size());
  std::iota(candidates.begin(), candidates.end(), 0);
  const detail::UpwardRounding<double> rounding;
  if (contractor.contract(box) == Verdict::empty) throw std::logic_error("no solution");
  return splitter.cut(box, candidates);
}

struct Gapped {
  Problem p;
  Expr x = p.variable("x", -4, 4);

  /// The gap is left out to within rounding, and no more than the gap.
  template <std::same_as<Constraint>... Constraints>
  void check_gap(double below, double above, const Constraints&... constraints) const {
    Problem with = p;
    with.add(constraints...);
    const Cut<double> cut = first_cut(with);
    CAPTURE(below, above);
    CHECK(cut.variable == 0);
    CHECK(cut.below == Approx(below).margin(1e-12));
    CHECK(cut.above == Approx(above).margin(1e-12));
  }
};

}  // namespace

TEST_CASE_METHOD(Gapped, "each operation with branches gives its gap") {
  constexpr double pi = std::numbers::pi;
  const Expr y = p.variable("y", 1, 16);
  const Expr sign_free = p.variable("s", -0.5, 0.25);
  check_gap(-1, 1, sqr(x) == y);
  check_gap(-2, 2, pow(x, 4) >= 16);
  check_gap(-2, 2, pow(x, -2) <= 0.25);
  check_gap(-3, 3, abs(x) >= 3);
  check_gap(-1, 1, cosh(x) >= std::cosh(1.0));
  check_gap(-1, 2, x * sign_free >= 0.5);
  check_gap(-1, 0.5, in(1 / x, -1, 2));
  check_gap(-pi / 3, pi / 3, cos(x) <= 0.5);
  check_gap(-7 * pi / 6, pi / 6, sin(x) >= 0.5);
  check_gap(pi / 4, 3 * pi / 4, in(tan(x), -1, 1), x >= 0);
}

TEST_CASE_METHOD(Gapped, "a gap is carried from an inner node to its variable") {
  const Expr y = p.variable("y", 0, 0.25);
  check_gap(0, 2, sqr(x - 1) >= 1);
  check_gap(0, std::log(3.0), abs(exp(x) - 2) >= 1);
  check_gap(-0.5, 0.375, sqr(2 * x + y) >= 1);
  check_gap(0, 0, sqr(x + 40 * y - 5) >= 1);  // y fills the gap, so x is bisected
}

TEST_CASE_METHOD(Gapped, "gaps are intersected over the constraints") {
  check_gap(-1, 2.5, sqr(x) >= 1, sqr(x - 1.5) >= 1);
}

TEST_CASE("the four heuristics choose four gaps") {
  Problem p;
  for (const auto& [side, gap] : {std::pair{100, 20}, {10, 9}, {2, 1}, {1000, 2}}) {
    p.add(abs(p.variable(std::to_string(side), -side, side)) >= gap);
  }
  CHECK(first_cut(p, GapChoice::absolute_largest).variable == 0);
  CHECK(first_cut(p, GapChoice::relative_largest).variable == 1);
  CHECK(first_cut(p, GapChoice::absolute_smallest).variable == 2);
  CHECK(first_cut(p, GapChoice::relative_smallest).variable == 3);
}

TEST_CASE("gaps found in one box are not used in another") {
  Problem p;
  const Expr x = p.variable("x", -4, 4), y = p.variable("y", 0, 4);
  p.add(sqr(x) >= y);
  Workspace<double> workspace(p);
  auto splitter = TopSearch{}.start(workspace);
  Box<double> slice{{-4, 4}, {1, 4}};
  const std::vector<std::size_t> candidates{0};
  const detail::UpwardRounding<double> rounding;
  Hc4{}.start(workspace).contract(slice);
  CHECK(splitter.cut(slice, candidates).above == 1);
  CHECK(splitter.cut(workspace.domain(), candidates).above == 0);
}

TEST_CASE("TopSearch separates roots at gaps alone, under any order") {
  Problem p;
  std::vector<Expr> x;
  for (const char* label : {"a", "b", "c", "d", "e"}) x.push_back(p.variable(label, -1, 1));
  for (std::size_t i = 0; i < x.size(); ++i)
    p.add(sqr(x[i]) == 0.25 + sqr(x[(i + 1) % 5] * x[(i + 2) % 5]) / 8);
  const Result result =
      BranchAndPrune{p, Roots{Bc4{} >> HansenSengupta{}, TopSearch{}}, Dmdfs{}}.run();
  CHECK(result.count(Kind::unique) == 32);
  CHECK(result.stats.splits == 31);
  CHECK(result.stats.gap_splits == 31);
}

TEST_CASE("no gap holds a planted solution") {
  std::size_t gap_splits = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 1 + seed % 3);
    for (std::size_t i = 0; i < model.planted.size(); ++i) {
      model.plant(model.pick(3) == 0 ? Relation::within : Relation::equal,
                  2 + static_cast<int>(seed % 2));
    }
    const TopSearch splitter{RoundRobin{}, static_cast<GapChoice>(seed % 4)};
    const Result result =
        BranchAndPrune{
            model.problem, Dmbc{Hc4{}, splitter}, Dmdfs{}, {.precision = 0.01, .node_limit = 40}}
            .run();
    REQUIRE(test::holding(result, model.planted) >= 1);
    gap_splits += result.stats.gap_splits;
  }
  CHECK(gap_splits > 100);
}

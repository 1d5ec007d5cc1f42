#include "boxwood/search/branch_and_prune.hpp"

#include <cfenv>
#include <stdexcept>

#include "boxwood/contract/any_contractor.hpp"
#include "boxwood/search/order/bfs.hpp"
#include "boxwood/search/order/most_distant.hpp"
#include "boxwood/search/split/any_splitter.hpp"
#include "boxwood/search/split/round_robin.hpp"
#include "boxwood/search/split/smear.hpp"
#include "boxwood/search/split/top_search.hpp"
#include "boxwood/strategy/dmbc.hpp"
#include "support/catch.hpp"
#include "support/disc.hpp"
#include "support/regions.hpp"

using namespace boxwood;
using I = Interval<double>;

static_assert(Domain<Box<double>> && Strategy<Dmbc<>> && !Strategy<Hc4> && !Splitter<Hc4>);
static_assert(Order<Bfs, detail::BoxNode<double>> && !Order<Hc4, detail::BoxNode<double>>);

namespace {

struct Disc {
  Problem p = test::unit_disc();

  static auto paving(const AnyContractor<>& contractor = Hc4{},
                     const AnySplitter<>& splitter = LargestFirst{}) {
    return DmbcPlus{contractor, splitter};
  }
};

struct Calls {
  std::function<void()> action;

  Verdict contract(Box<double>& /*box*/) const {
    action();
    return Verdict::unknown;
  }
};

struct CutsAt {
  Cut<double> first;

  Cut<double> cut(const Box<double>& box, Candidates candidates) const {
    return box[0] == I(-2, 2) ? first : bisect(box, candidates.front());
  }
};

/// Tells the mode from the arithmetic itself, since the C library may ask another unit.
bool rounds_downward() {
  const volatile double tiny = 1e-300;
  return 1 - tiny < 1 && -1 - tiny < -1;
}

}  // namespace

TEMPLATE_TEST_CASE("every order and splitter paves the disc", "", Dfs, Bfs, Mdfs<>, Dmdfs<>) {
  const auto splitter = GENERATE(as<AnySplitter<>>{}, RoundRobin{}, LargestFirst{}, MaxSmear{},
                                 SmearSum{}, SmearSum{.relative = false}, TopSearch{});
  const Result result =
      BranchAndPrune{Disc().p, Disc::paving(Hc4{}, splitter), TestType{}, {.precision = 0.02}}
          .run();
  CHECK(result.status == Status::complete);
  test::check_covers_disc(result);
  CHECK(test::volume(result, Kind::undecided).upper() < 0.15);
  CHECK(result.stats.nodes == 2 * result.stats.splits + 1);
  CHECK(std::ranges::all_of(result, [](const Region<double>& region) {
    return region.kind == Kind::inner || region.box.width() <= 0.02;
  }));
}

TEMPLATE_TEST_CASE("every limit leaves a valid result", "", Dfs, Bfs, Mdfs<>, Dmdfs<>) {
  static const std::atomic<bool> raised = true;
  auto [status, settings] = GENERATE(table<Status, Settings>({
      {Status::node_limit, {.node_limit = 0}},
      {Status::node_limit, {.node_limit = 100}},
      {Status::result_limit, {.result_limit = 7}},
      {Status::time_limit, {.time_limit = 0.01}},
      {Status::memory_limit, {.memory_limit = 50'000}},
      {Status::interrupted, {.interrupt = &raised}},
  }));
  settings.precision = 1e-7;
  const Result result = BranchAndPrune{Disc().p, Disc::paving(), TestType{}, settings}.run();
  CHECK(result.status == status);
  CHECK(result.count(Kind::pending) > 0);
  CHECK(result.stats.results == result.regions.size() - result.count(Kind::pending));
  CHECK(result.stats.nodes == settings.node_limit.value_or(result.stats.nodes));
  CHECK(result.stats.results == settings.result_limit.value_or(result.stats.results));
  test::check_covers_disc(result);
}

TEST_CASE_METHOD(Disc, "breadth first stays level, and depth first dives") {
  const Settings settings{.precision = 1e-6, .node_limit = 201};
  const auto thinnest = [](const Result<double>& result) {
    return std::ranges::min(result, {}, [](const auto& region) { return region.box.width(); })
        .box.width();
  };
  CHECK(thinnest(BranchAndPrune{p, paving(), Bfs{}, settings}.run()) > 1e-3);
  CHECK(thinnest(BranchAndPrune{p, paving(), Dfs{}, settings}.run()) <= 1e-6);
}

TEST_CASE_METHOD(Disc, "next does only the work that is asked for, and stop leaves the rest") {
  BranchAndPrune search{p, paving(), Dfs{}, {.precision = 1e-9}};
  const auto first = search.next();
  REQUIRE(first);
  CHECK(search.status() == Status::running);
  CHECK(search.stats().nodes < 200);
  search.stop();
  Result rest = search.run();
  CHECK(rest.status == Status::interrupted);
  CHECK_FALSE(search.next());
  rest.regions.push_back(*first);
  test::check_covers_disc(rest);
}

TEST_CASE_METHOD(Disc, "an exception in a policy reaches the caller, and loses nothing") {
  const int failing_call = GENERATE(1, 2, 3, 40);
  int calls = 0;
  const Calls thrower{[&] {
    if (++calls == failing_call) throw std::runtime_error("policy");
  }};
  BranchAndPrune search{p, paving(thrower), Dfs{}, {.precision = 1e-12}};
  Regions<double> early;
  CHECK_THROWS_WITH(search.run([&](const Region<double>& r) { early.push_back(r); }), "policy");
  Result result = search.run();
  CHECK(result.status == Status::interrupted);
  result.regions.insert(result.regions.end(), early.begin(), early.end());
  test::check_covers_disc(result);
}

TEST_CASE_METHOD(Disc, "the caller's rounding mode holds outside the node loop") {
  std::atomic<bool> enough = false;
  bool always_callers = true;
  const auto look = [&] { always_callers = always_callers && rounds_downward(); };
  const auto on_progress = [&](const Stats&) {
    look();
    enough = true;
  };
  const Calls thrower{[] { throw std::runtime_error("policy"); }};

  std::fesetround(FE_DOWNWARD);
  BranchAndPrune search{
      p, paving(), Dfs{}, {.precision = 1e-12, .interrupt = &enough, .on_progress = on_progress}};
  const Status status = search.run([&](const Region<double>&) { look(); });
  CHECK_THROWS(BranchAndPrune{p, paving(thrower)}.run());
  look();
  std::fesetround(FE_TONEAREST);
  CHECK(status == Status::interrupted);
  CHECK(always_callers);
}

TEST_CASE_METHOD(Disc, "a splitter may leave out a gap, and must make progress") {
  const Calls idle{[] {}};
  const auto run = [&](Cut<double> cut) {
    return BranchAndPrune{p, paving(idle, CutsAt{cut}), Dfs{}, {.precision = 0.1}}.run();
  };
  CHECK(run({0, 1.25, 1.5}).stats.gap_splits == 1);
  CHECK(run({0, 1.25}).stats.gap_splits == 0);
  for (const Cut<double> bad : {Cut<double>{0, 2}, {0, 1, 0}, {2, 0}, {0, std::nan("")}}) {
    CHECK_THROWS_WITH(run(bad), Catch::Contains("does not divide"));
  }
}

TEST_CASE("the splitters choose by turn, by width and by smear") {
  Problem p;
  const Expr x = p.variable("x", 0, 1), y = p.variable("y", 0, 9), z = p.variable("z", 0, 2);
  p.add(100 * x + 45 * z == 50, y + 20 * z == 5, y + x == 1, y - x == 1);
  Workspace<double> workspace(p);
  const auto choice = [&](const AnySplitter<>& splitter) {
    const std::vector<std::size_t> candidates{2, 0, 1};
    const detail::UpwardRounding<double> rounding;
    return splitter.start(workspace).cut(workspace.domain(), candidates).variable;
  };
  CHECK(choice(RoundRobin{}) == 2);
  CHECK(choice(LargestFirst{}) == 1);
  CHECK(choice(MaxSmear{}) == 0);
  CHECK(choice(SmearSum{.relative = false}) == 2);
  CHECK(choice(SmearSum{}) == 1);
}

TEST_CASE_METHOD(Disc, "bad settings are refused") {
  for (const double precision : {0.0, -1.0, std::nan("")}) {
    CHECK_THROWS_WITH((BranchAndPrune{p, paving(), Dfs{}, {.precision = precision}}),
                      Catch::Contains("precision must be"));
  }
  CHECK_THROWS_WITH((BranchAndPrune{p, paving(), Dfs{}, {.time_limit = std::nan("")}}),
                    Catch::Contains("time limit"));
  CHECK_THROWS_WITH((BranchAndPrune{Problem{}, paving()}), Catch::Contains("no variable"));
}

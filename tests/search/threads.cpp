// Searches on several threads. Each is long enough for the threads to start.
#include <atomic>
#include <cfenv>
#include <chrono>
#include <mutex>
#include <set>
#include <thread>

#include "boxwood/contract/sequence.hpp"
#include "boxwood/search/canonical_order.hpp"
#include "boxwood/search/order/bfs.hpp"
#include "boxwood/search/order/most_distant.hpp"
#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/max_ncsp.hpp"
#include "boxwood/strategy/roots.hpp"
#include "support/catch.hpp"
#include "support/disc.hpp"
#include "support/regions.hpp"

using namespace boxwood;

namespace {

/// Notes the threads that call it. Its first call outlasts the wait for the workers, and the others
/// let another thread run now and then, so that work is stolen even on one core.
struct Witness {
  struct Log {
    std::mutex mutex;
    std::set<std::thread::id> threads;
    std::size_t calls = 0;
    std::size_t failing_call = 0;
  };
  std::shared_ptr<Log> log = std::make_shared<Log>();

  Verdict contract(Box<double>& /*box*/) const {
    note_call();
    return Verdict::unknown;
  }
  void choose(const Box<double>& /*box*/, const Score<double>& /*score*/,
              Box<double>& /*point*/) const {
    note_call();
  }

  void note_call() const {
    std::unique_lock lock(log->mutex);
    log->threads.insert(std::this_thread::get_id());
    const std::size_t call = ++log->calls;
    lock.unlock();
    if (call == log->failing_call) throw std::runtime_error("policy");
    if (call % 128 == 1)
      std::this_thread::sleep_for(std::chrono::microseconds(call == 1 ? 11'000 : 60));
  }
};

/// A splitter that notes when two threads have cut narrow boxes of positive x.
struct Meeting {
  struct Log {
    std::mutex mutex;
    std::set<std::thread::id> threads;
    std::atomic<bool> has_happened = false;
  };
  std::shared_ptr<Log> log = std::make_shared<Log>();

  Cut<double> cut(const Box<double>& box, Candidates candidates) const {
    const auto breadth = [&](std::size_t i) { return box[i].width(); };
    if (box[0].lower() > 0 && breadth(0) < 0.1) {
      const std::scoped_lock lock(log->mutex);
      log->threads.insert(std::this_thread::get_id());
      log->has_happened = log->threads.size() > 1;
    }
    return bisect(box, std::ranges::max(candidates, {}, breadth));
  }
};

struct Threads {
  Problem disc = test::unit_disc();
  Problem grid;
  Witness witness;

  /// The grid has 21² roots, and those with a zero lie on the first cuts.
  Threads() {
    const Expr u = grid.variable("u", -32, 32), v = grid.variable("v", -32, 32);
    grid.add(sin(u) + sin(v) / 4 == 0, sin(v) - sin(u) / 4 == 0);
  }

  auto paving() const { return DmbcPlus{witness >> Hc4{}}; }
  auto roots() const { return Roots{witness >> Portfolio{}, LargestFirst{}}; }

  static bool have_same_boxes(const Result<double>& a, const Result<double>& b) {
    return std::ranges::equal(a, b, {}, &Region<double>::box, &Region<double>::box);
  }
};

}  // namespace

TEMPLATE_TEST_CASE("threads give the same paving, in the same order", "", Dfs, Bfs) {
  const Threads t;
  const Result one =
      BranchAndPrune{t.disc, Threads().paving(), TestType{}, {.precision = 1e-3}}.run();
  const Result four =
      BranchAndPrune{t.disc, t.paving(), TestType{}, {.precision = 1e-3, .threads = 4}}.run();
  CHECK(t.witness.log->threads.size() >= 3);
  CHECK(one.regions.size() > 10'000);
  CHECK(four.status == Status::complete);
  CHECK(four.stats.nodes == one.stats.nodes);
  CHECK(Threads::have_same_boxes(one, four));
}

TEST_CASE_METHOD(Threads, "threads prove each root once, and in the same order") {
  const Result one = BranchAndPrune{grid, Threads().roots()}.run();
  const Result three = BranchAndPrune{grid, roots(), Dfs{}, {.threads = 3}}.run();
  CHECK(witness.log->threads.size() >= 3);
  CHECK(three.count(Kind::unique) == 441);
  CHECK(std::ranges::equal(one, three,
                           [](const auto& a, const auto& b) { return a.box.overlaps(b.box); }));
}

TEST_CASE_METHOD(Threads, "threads cover the optimal points of Max-NCSP") {
  Problem p;
  const Expr x = p.variable("x", -9, 9), y = p.variable("y", -9, 9);
  for (int k = 0; k < 12; ++k) p.add(sqr(x - k / 3) + sqr(y - k % 3) <= 2.1);
  const Result one = satisfy_most(p, {.precision = 4e-3});
  const Result three =
      BranchAndPrune{p, MaxNcsp{witness}, BestFirst{}, {.precision = 4e-3, .threads = 3}}.run();
  CHECK(one.satisfied == Satisfied{9, 9});
  CHECK(three.satisfied == one.satisfied);

  // The boxes depend on when each thread learns of the bound.
  for (const auto& [result, other] : {std::pair(&one, &three), std::pair(&three, &one)}) {
    CHECK(test::volume(*result, Kind::inner).lower() > 0.8 * test::volume(*other).upper());
    for (const Region<double>& region : *result) {
      if (region.kind != Kind::inner) continue;
      CHECK(test::holding(*other, {region.box[0].lower(), region.box[1].upper()}) > 0);
    }
  }
}

TEST_CASE("a bound that one thread finds prunes the boxes of another") {
  // Neither rim has an end at this precision, and the worse comes first. A thread can only leave it
  // if it hears of the better one.
  Problem p;
  const Expr x = p.variable("x", -9, 9), y = p.variable("y", -2, 2);
  p.add(sqr(x + 5) + sqr(y) <= 1, sqr(x - 5) + sqr(y) <= 1, sqr(5 - x) <= 1 - sqr(y));
  const auto search = [&](std::size_t threads, std::size_t nodes) {
    const Meeting meeting;
    const Settings settings{.precision = 1e-12,
                            .node_limit = nodes,
                            .interrupt = &meeting.log->has_happened,
                            .threads = threads};
    return BranchAndPrune{p, MaxNcsp{Midpoint{}, meeting}, Dfs{}, settings}.run();
  };
  CHECK(search(1, 10'000).satisfied == Satisfied{1, 2});
  const Result two = search(2, 3'000'000);
  CHECK(two.status == Status::interrupted);
  CHECK(two.satisfied == Satisfied{2, 2});
}

TEMPLATE_TEST_CASE("every limit leaves a valid result on threads", "", Dfs, Bfs) {
  auto [status, settings] = GENERATE(table<Status, Settings>({
      {Status::node_limit, {.node_limit = 3001}},
      {Status::time_limit, {.time_limit = 0.05}},
      {Status::memory_limit, {.memory_limit = 2'000'000}},
  }));
  settings.precision = 1e-7;
  settings.threads = 3;
  const Threads t;
  const Result result = BranchAndPrune{t.disc, t.paving(), TestType{}, settings}.run();
  CHECK(result.status == status);
  CHECK(result.stats.nodes == settings.node_limit.value_or(result.stats.nodes));
  CHECK(result.stats.results == result.regions.size() - result.count(Kind::pending));
  test::check_covers_disc(result);
}

TEST_CASE_METHOD(Threads, "a result limit on threads gives the regions that one thread would") {
  Settings settings{.precision = 1e-7, .result_limit = 2000};
  Result one = BranchAndPrune{disc, Threads().paving(), Dfs{}, settings}.run();
  settings.threads = 3;
  Result three = BranchAndPrune{disc, paving(), Dfs{}, settings}.run();
  CHECK(three.status == Status::result_limit);
  CHECK(three.regions.size() - three.count(Kind::pending) == 2000);
  test::check_covers_disc(three);
  one.regions.resize(2000);
  three.regions.resize(2000);
  CHECK(have_same_boxes(one, three));
}

TEST_CASE_METHOD(Threads, "callbacks run on the caller's thread, and an exception loses nothing") {
  const std::string source = GENERATE("policy", "region", "progress");
  if (source == "policy") witness.log->failing_call = 3000;
  const std::thread::id caller = std::this_thread::get_id();
  bool is_callers = true;
  const auto call = [&](const char* name, bool is_time) {
    is_callers =
        is_callers && std::this_thread::get_id() == caller && std::fegetround() == FE_TONEAREST;
    if (is_time && source == name) throw std::runtime_error(name);
  };
  const Settings settings{.precision = 1e-9,
                          .on_progress = [&](const Stats&) { call("progress", true); },
                          .threads = 3};
  BranchAndPrune search{disc, paving(), Dfs{}, settings};
  Regions<double> early;
  CHECK_THROWS_WITH(search.run([&](const Region<double>& region) {
    early.push_back(region);
    call("region", early.size() == 3000);
  }),
                    source);
  CHECK(is_callers);
  CHECK(search.status() == Status::interrupted);
  Result result = search.run();
  result.regions.insert(result.regions.end(), early.begin(), early.end());
  test::check_covers_disc(result);
}

TEST_CASE_METHOD(Threads, "threads wait for a slow reader, and end with their search") {
  BranchAndPrune search{disc, paving(), Dfs{}, {.precision = 1e-12, .threads = 2}};
  for (int i = 0; i < 1000; ++i) REQUIRE(search.next());
  const auto calls = [this] {
    const std::lock_guard lock(witness.log->mutex);
    return witness.log->calls;
  };
  for (std::size_t before = 0; calls() != std::exchange(before, calls());) {
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    REQUIRE(calls() < 2'000'000);
  }
}

TEST_CASE_METHOD(Threads, "checkpoints on threads are valid, and do not change the result") {
  Result plain = BranchAndPrune{disc, Threads().paving(), Dfs{}, {.precision = 1e-3}}.run();
  std::vector<Result<double>> saved;
  const Result result =
      BranchAndPrune{disc, paving(), Dfs{}, {.precision = 1e-3, .threads = 3}}.run_with_checkpoints(
          0.002, [&](const Result<double>& r) { saved.push_back(r); });
  REQUIRE(saved.size() >= 2);
  test::check_covers_disc(saved[saved.size() / 2]);
  CHECK(result.stats.nodes == plain.stats.nodes);
  detail::sort_canonically(std::span(plain.regions));
  CHECK(have_same_boxes(result, plain));
}

TEST_CASE_METHOD(Threads, "threads share the regions that a search is resumed from") {
  const Result coarse = BranchAndPrune{disc, Threads().paving(), Dfs{}, {.precision = 2e-3}}.run();
  const auto refined = [&](const auto& strategy, std::size_t threads) {
    return BranchAndPrune{
        disc, Result(coarse), strategy, Dfs{}, {.precision = 1e-3, .threads = threads}}
        .run();
  };
  CHECK(have_same_boxes(refined(paving(), 3), refined(Threads().paving(), 1)));
  CHECK(witness.log->threads.size() >= 3);
}

TEST_CASE_METHOD(Threads, "a sequential order says that it runs on one thread") {
  BranchAndPrune search{disc, paving(), Dmdfs{}, {.precision = 0.05, .threads = 4}};
  CHECK(search.threads() == 1);
  test::check_covers_disc(search.run());
  CHECK(witness.log->threads.size() == 1);
  const std::size_t bad = GENERATE(std::size_t{0}, SIZE_MAX);
  CHECK_THROWS_WITH((BranchAndPrune{disc, paving(), Dfs{}, {.threads = bad}}),
                    Catch::Contains("thread"));
}

TEST_CASE_METHOD(Threads, "users' own threads may solve one problem at once") {
  std::array<std::size_t, 3> counts{};
  std::vector<std::thread> users;
  users.reserve(counts.size());
  for (std::size_t& count : counts) {
    users.emplace_back(
        [this, &count] { count = BranchAndPrune{grid, roots()}.run().count(Kind::unique); });
  }
  for (std::thread& user : users) user.join();
  CHECK(std::ranges::count(counts, 21 * 21) == 3);
}

// Replaces the allocator, so it is a program of its own.

#include <atomic>
#include <cstdlib>
#include <new>
#include <numbers>

#include "boxwood/contract/sequence.hpp"
#include "boxwood/interval/decimal.hpp"
#include "boxwood/search/split/top_search.hpp"
#include "boxwood/strategy/manifolds.hpp"
#include "boxwood/strategy/max_ncsp.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"
#include "support/regions.hpp"

namespace {
std::size_t allocations = 0;
std::size_t failing_allocation = 0;
std::size_t allocated_bytes = 0;
std::ptrdiff_t live_blocks = 0;
}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  if (++allocations == failing_allocation) throw std::bad_alloc();
  allocated_bytes += size;
  ++live_blocks;
  if (void* memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  ++live_blocks;
  return std::malloc(size);
}
[[gnu::noinline]] void operator delete(void* memory) noexcept {
  live_blocks -= memory ? 1 : 0;
  std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  operator delete(memory);
}

using namespace boxwood;

namespace {

/// Notes the count of allocations at each node.
struct Probe {
  std::vector<std::size_t>* counts;

  Verdict contract(Box<double>& /*box*/) const {
    counts->push_back(allocations);
    return Verdict::unknown;
  }
};

}  // namespace

TEST_CASE("the node loop allocates only to grow deeper, or to report") {
  // A system with no root, which takes thousands of nodes to refute.
  Problem p;
  const Expr x = p.variable("x", -3, 3), y = p.variable("y", -3, 3), z = p.variable("z", -3, 3);
  p.add(sqr(sin(x * y)) + sqr(cos(x * y)) + sin(z) * cos(z) - sin(2 * z) / 2 == 1.002,
        x * (y + z) - y * z == 1, exp(x) - x * z == y + 2);
  std::vector<std::size_t> counts;
  counts.reserve(1'000'000);
  BranchAndPrune search{p,
                        Roots{Probe{&counts} >> Hc4{} >> HansenSengupta{}, TopSearch{SmearSum{}}}};

  const bool found = search.next().has_value();

  REQUIRE_FALSE(found);
  REQUIRE(counts.size() > 1000);
  CHECK(counts.back() - counts.front() < 50);
  std::size_t longest_quiet_run = 0;
  for (auto run = counts.begin(); run != counts.end();) {
    const auto end = std::upper_bound(run, counts.end(), *run);
    longest_quiet_run = std::max(longest_quiet_run, static_cast<std::size_t>(end - run));
    run = end;
  }
  CHECK(longest_quiet_run > counts.size() / 3);
}

TEST_CASE("reshaping and cutting parallelepipeds allocates only to grow deeper") {
  // A surface that is soon proved, and an inequality that takes thousands of pieces to refute.
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2), z = p.variable("z", -2, 2);
  p.add(sqr(x) + sqr(y) + sqr(z) == 1, sqr(sin(x + y + z)) + sqr(cos(x + y + z)) >= 1.05);
  BranchAndPrune search{p, Manifolds{}, Dfs{}, {.precision = 1e-6}};

  const std::size_t before = allocations;
  const bool found = search.next().has_value();
  const std::size_t made = allocations - before;

  REQUIRE_FALSE(found);
  REQUIRE(search.stats().nodes > 5000);
  CHECK(made < 300);
}

TEST_CASE("the complementary boxes of a chain cost in proportion to its length") {
  const auto cost = [](int length, const auto& strategy) {
    Problem p;
    Expr x = p.variable("x0", 0, 1);
    p.add(x <= 0.01_iv, x >= 0.01_iv);
    for (int i = 1; i < length; ++i) {
      const Expr next = x + x * (1 - x) / 50;
      x = p.variable("x" + std::to_string(i), 0, 1);
      p.add(x <= next, x >= next);
    }
    const std::size_t before = allocated_bytes;
    BranchAndPrune{p, strategy, {.node_limit = 1}}.run();
    return allocated_bytes - before;
  };
  CHECK(cost(400, Uca6{Hc4{}}) < 5 * cost(100, Uca6{Hc4{}}));
}

TEST_CASE("a snapshot of Max-NCSP takes no memory for its boxes, and a checkpoint is counted") {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(sqr(x) + sqr(y) <= 1);
  const Settings settings{.precision = 1e-9, .memory_limit = 4'000'000};
  Result plain = BranchAndPrune{p, MaxNcsp{}, settings}.run();
  const std::size_t regions = plain.regions.size();
  const Result copied = BranchAndPrune{p, MaxNcsp{}, settings}.run_with_checkpoints(1e9, {});
  CHECK(plain.status == Status::memory_limit);
  CHECK(copied.regions.size() < regions * 6 / 10);

  std::atomic<bool> is_saved = false;
  std::size_t shown = 0;
  std::ptrdiff_t most_blocks = 0;
  BranchAndPrune search{p, std::move(plain), MaxNcsp{}, {.interrupt = &is_saved}};
  const std::ptrdiff_t before = live_blocks;
  search.run_with_snapshots(0, [&](const Snapshot<>& now) {
    now.for_each([&](const Region<double>& /*region*/) {
      most_blocks = std::max(most_blocks, live_blocks - before);
      ++shown;
    });
    is_saved = true;
  });
  CHECK(shown > 5000);
  CHECK(most_blocks < 1000);
}

TEST_CASE("a paving loses no solution, whichever allocation fails") {
  // A plate with a hole, so that the first split cuts off four slabs.
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(sqr(x) + sqr(y) >= 1);
  std::size_t failures = 0;
  for (std::size_t countdown = 1; countdown <= 400; ++countdown) {
    CAPTURE(countdown);
    BranchAndPrune search{p, Uca6{Hc4{}}, Dfs{}, {.precision = 0.1}};
    Regions<double> early;
    early.reserve(10'000);
    failing_allocation = allocations + countdown;
    try {
      while (auto region = search.next()) early.push_back(std::move(*region));
    } catch (const std::bad_alloc&) {
      ++failures;
    }
    failing_allocation = 0;
    Result result = search.run();
    result.regions.insert(result.regions.end(), early.begin(), early.end());
    REQUIRE(test::volume(result).upper() >= 16 - std::numbers::pi);
  }
  CHECK(failures > 50);
}

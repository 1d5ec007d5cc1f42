// A node that would be long ends soon after an interrupt. Work is counted here, and not timed.
#include <atomic>

#include "boxwood/contract/newton/preconditioner.hpp"
#include "boxwood/core.hpp"
#include "support/catch.hpp"
#include "support/disc.hpp"

using namespace boxwood;

namespace {

/// Interrupts the search from within its first node, and lets a test read the work done since.
struct Interrupter {
  struct Log {
    std::atomic<bool> interrupt = false;
    Workspace<double>* workspace = nullptr;
  };
  Log* log;

  Interrupter start(Workspace<double>& workspace) const {
    log->workspace = &workspace;
    return *this;
  }
  Verdict contract(Box<double>& /*box*/) const {
    log->interrupt = true;
    return Verdict::unknown;
  }
};

/// Interrupts once a box has gone to the secondary solver.
struct InterruptsCells {
  std::atomic<bool>* interrupt;

  void pave(const Subproblem<double>& job) const {
    *interrupt = true;
    job.add(job.box, Truth::unknown);
  }
};

/// Each equation reads each variable, and reads its own twice.
Problem dense_system(int size) {
  Problem p;
  std::vector<Expr> x;
  Expr sum;
  for (int i = 0; i < size; ++i)
    sum += x.emplace_back(p.variable("x" + std::to_string(i), -1, 1)) / (i + size);
  for (const Expr& own : x) p.add(own - sqr(own) / 8 + sum / 2 == 0.125);
  return p;
}

}  // namespace

TEST_CASE("every contractor stops within a small part of its work") {
  const auto [label, contractor] = GENERATE(table<std::string, AnyContractor<>>({
      {"hc4", Hc4{}},
      {"bc3", Bc3{}},
      {"bc4", Bc4{}},
      {"newton", HansenSengupta{}},
      {"shaving", Shaving{}},
      {"linear", LinearRelaxation{.adaptive = false}},
  }));
  CAPTURE(label);
  const Problem p = dense_system(100);
  const auto work_of_first_node = [&p, &given = contractor](bool heeds) {
    Interrupter::Log log;
    const Settings settings{.node_limit = 1, .interrupt = heeds ? &log.interrupt : nullptr};
    BranchAndPrune search{p, Roots{AnyContractor<>(Interrupter{&log} >> given)}, settings};
    const Result result = search.run();
    if (heeds) CHECK(result.count(Kind::pending) == result.regions.size());
    if (heeds) CHECK(result.status == Status::interrupted);
    return log.workspace->effort().work;
  };
  // What is left is a few sweeps, which assess the box and choose its cut.
  const std::size_t work = work_of_first_node(true);
  CHECK(work < 400'000);
  CHECK(work < work_of_first_node(false));
}

TEST_CASE("the inversion of a large matrix heeds an alarm") {
  std::atomic<bool> interrupt = false;
  detail::Preconditioner<double> large(200, 200);
  for (std::size_t i = 0; i < 200; ++i) large(i, i) = 1;
  CHECK(large.invert({.time_limit = {}, .interrupt = &interrupt}));
  interrupt = true;
  CHECK_FALSE(large.invert({.time_limit = {}, .interrupt = &interrupt}));
}

TEST_CASE("a box whose paving is cut short stays pending") {
  std::atomic<bool> interrupt = false;
  const Uca6Plus strategy{Hc4{}, Columns{}, {}, InterruptsCells{&interrupt}};
  const Result result =
      BranchAndPrune{test::unit_disc(), strategy, {.precision = 0.01, .interrupt = &interrupt}}
          .run();
  CHECK(result.status == Status::interrupted);
  CHECK(std::ranges::none_of(result, [](const Region<double>& region) {
    return region.kind == Kind::undecided && region.box.width() > 0.01;
  }));
  test::check_covers_disc(result);
}

TEST_CASE("a local search without end stops at the time limit") {
  const MaxNcsp strategy{LocalSearch{.tries = SIZE_MAX, .steps = SIZE_MAX, .neighbours = SIZE_MAX}};
  Problem p;
  p.add(sqr(p.variable("x", -2, 2) - 1) <= 0.01);
  CHECK(BranchAndPrune{p, strategy, {.time_limit = 0.02}}.run().status == Status::time_limit);
}

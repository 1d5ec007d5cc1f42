// Systems that only their structure makes easy: blocks, bands and hubs.
#include "boxwood/contract/sequence.hpp"
#include "boxwood/interval/decimal.hpp"
#include "boxwood/strategy/solve.hpp"
#include "boxwood/tape/blocks.hpp"
#include "support/catch.hpp"
#include "support/regions.hpp"

using namespace boxwood;

namespace {

std::vector<Expr> declare(Problem& problem, int count, double bound) {
  std::vector<Expr> x;
  x.reserve(count);
  for (int i = 0; i < count; ++i) {
    x.push_back(problem.variable("x" + std::to_string(i), -bound, bound));
  }
  return x;
}

}  // namespace

TEST_CASE("a square system falls into blocks, each after those that it reads") {
  Problem p;
  const auto x = declare(p, 5, 9);
  p.add(x[0] + x[4] * x[2] == 1, x[1] * x[3] == 1, x[2] + x[4] * x[1] == 0, x[2] * x[4] == 2,
        x[1] == x[3]);
  const detail::Tape tape(p);
  const std::vector<detail::Block> blocks = detail::Decomposition(tape).blocks;
  using List = std::vector<detail::Index>;
  REQUIRE(blocks.size() == 3);
  CHECK((blocks[0].variables == List{1, 3} && blocks[0].constraints == List{1, 4}));
  CHECK((blocks[1].variables == List{2, 4} && blocks[1].constraints == List{2, 3}));
  CHECK((blocks[2].variables == List{0} && blocks[2].constraints == List{0}));

  Problem singular = p.without_constraints();
  singular.add(x[0] == 1, sqr(x[0]) == 1, x[1] == x[2], x[2] == x[3], x[3] == x[4]);
  CHECK(detail::Decomposition(detail::Tape(singular)).blocks.empty());
}

TEST_CASE("the nodes of independent blocks add up") {
  const int fixed_variables = GENERATE(0, 1, 2);
  const auto nodes = [&](int blocks) {
    Problem p;
    const auto x = declare(p, 2 * blocks, 9);
    Expr two = 2;
    std::vector root(x.size(), 1.0);
    if (fixed_variables > 0) two = p.variable("two", root.emplace_back(2), 2);
    if (fixed_variables > 1) two += p.variable("tenth", 0.1_iv, 0.1_iv) - 0.1_iv;
    if (fixed_variables > 1) root.push_back(0.1);
    for (std::size_t i = 0; i < x.size(); i += 2) {
      p.add(x[i] + x[i + 1] == two, x[i] * (sqr(x[i + 1]) + 3) - sqr(x[i + 1]) * x[i + 1] == 3);
    }
    const Result result = BranchAndPrune{p, Roots{Hc4{}}, Dfs{}, {.node_limit = 20'000}}.run();
    CHECK(test::holding(result, root, Kind::unique) == 1);
    CHECK(result.regions.size() == 1);
    return result.stats.nodes;
  };
  CHECK(nodes(12) <= 6 * nodes(3));
}

TEST_CASE("a block with a whole set of solutions does not hide that a later one has none") {
  Problem p;
  const auto x = declare(p, 4, 1);
  p.add(x[0] == x[1], 2 * x[0] == 2 * x[1], x[2] == x[3], x[2] * x[3] - sqr(x[2]) == 0.1);
  const Result result = BranchAndPrune{p, Roots{Hc4{}}, Dfs{}, {.node_limit = 200'000}}.run();
  CHECK(result.status == Status::complete);
  CHECK(result.regions.empty());
}

TEST_CASE("a band too large for a dense matrix is proved, whatever the order of its equations") {
  Problem p;
  const auto x = declare(p, 4200, 2);
  for (std::size_t k = 0; k < x.size(); ++k) {
    const std::size_t i = k * 11 % x.size();
    const Expr neighbours = x[(i + 1) % x.size()] + (i == 0 ? Expr(1) : x[i - 1]);
    p.add(4 * x[i] + pow(x[i], 3) / 8 - neighbours == 2.125);
  }
  const Result result =
      BranchAndPrune{p, Roots{Hc4{} >> HansenSengupta{}}, Dfs{}, {.node_limit = 5}}.run();
  CHECK(test::holding(result, std::vector(x.size(), 1.0), Kind::unique) == 1);
  CHECK(result.regions.size() == 1);
}

TEST_CASE("sparse elimination proves no root where there are two") {
  Problem p;
  const auto x = declare(p, 40, 2);
  for (std::size_t i = 1; i < x.size(); ++i) p.add(x[i] == x[i - 1]);
  p.add(x.front() * x.back() == 0x1p-60);
  const Result result = solve(p);
  for (const double root : {-0x1p-30, 0x1p-30}) {
    CHECK(test::holding(result, std::vector(x.size(), root)) == 1);
  }
  for (const Region<double>& region : result) {
    CHECK((region.kind != Kind::unique || !region.box[0].contains(0)));
  }
}

TEST_CASE("a variable that every equation reads is not split while another has two branches") {
  Problem p;
  const auto x = declare(p, 6, 3);
  const Expr hub = p.variable("hub", -20, 20);
  Expr sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    p.add(pow(x[i], 3) - 3 * x[i] + hub / 8 == static_cast<double>(i) - 1.25);
    sum = sum + x[i];
  }
  p.add(sum == hub);
  const Result result = solve(p, {.node_limit = 1000});
  CHECK(result.status == Status::complete);
  CHECK(result.count(Kind::unique) == result.regions.size());
  CHECK(result.regions.size() >= 27);
}

TEST_CASE("a search that adapts its contractors repeats exactly") {
  Problem p;
  const auto x = declare(p, 4, 10);
  for (std::size_t i = 0; i < 4; ++i) {
    p.add(x[i] * x[(i + 1) % 4] - sqr(x[(i + 2) % 4]) + sin(x[i]) == static_cast<double>(i) - 2);
  }
  const Result first = solve(p), second = solve(p);
  CHECK(first.stats.nodes > 5);
  CHECK(first.stats.nodes == second.stats.nodes);
  CHECK(std::ranges::equal(first.regions, second.regions, {}, &Region<double>::box,
                           &Region<double>::box));
}

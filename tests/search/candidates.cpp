#include "boxwood/search/order/bfs.hpp"
#include "boxwood/search/order/most_distant.hpp"
#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/solve.hpp"
#include "boxwood/tape/definitions.hpp"
#include "support/catch.hpp"

using namespace boxwood;

namespace {

/// The names of the defined variables, among a, b and c in [0, 1] and u and v on the whole line.
template <std::invocable<Problem&, Expr, Expr, Expr, Expr, Expr> Constrain>
std::string defined_by(Constrain constrain) {
  Problem p;
  const Expr a = p.variable("a", 0, 1), b = p.variable("b", 0, 1), c = p.variable("c", 0, 1);
  const Expr u = p.variable("u"), v = p.variable("v");
  constrain(p, a, b, c, u, v);
  const detail::Tape tape(p);
  const detail::Definitions definitions(tape);
  std::string names;
  for (std::size_t i = 0; i < 5; ++i)
    names += definitions.is_defined(i) ? p.variables()[i].name : "";
  return names;
}

}  // namespace

#define DEFINED_BY(...)                                                                     \
  defined_by([](Problem& p, [[maybe_unused]] const Expr& a, [[maybe_unused]] const Expr& b, \
                [[maybe_unused]] const Expr& c, [[maybe_unused]] const Expr& u,             \
                [[maybe_unused]] const Expr& v) { p.add(__VA_ARGS__); })

TEST_CASE("an equation defines the variable that it singles out") {
  CHECK(DEFINED_BY(2 * c == a * b) == "c");
  CHECK(DEFINED_BY(u == a + b) == "u");
  CHECK(DEFINED_BY(v == sqr(u), u == sin(a)) == "uv");
  CHECK(DEFINED_BY(a + b + c == 1).empty());
  CHECK(DEFINED_BY(u + sin(u) == a * b).empty());
  CHECK(DEFINED_BY(u <= a * b).empty());
  CHECK(DEFINED_BY(u == sqr(v), v == sqr(a), a == sqr(u)) == "uv");
}

TEST_CASE("a user says which variables are split last, or never") {
  Problem p;
  const Expr x = p.variable("x", 0, 1), y = p.variable("y");
  p.add(y == 100 * x);
  const auto cover = [&](const Settings& settings) {
    return BranchAndPrune{p, Dmbc{}, Bfs{}, settings}.run();
  };

  p.set_splitting(y, Splitting::never);
  CHECK(cover({.precision = 0.25}).regions.size() == 4);
  p.set_splitting(y, Splitting::automatic);
  CHECK(cover({.precision = 0.25}).regions.size() == 512);

  Problem free;
  const Expr wide = free.variable("wide", 0, 8);
  free.variable("thin", 0, 1);
  free.set_splitting(wide, Splitting::last);
  const Result early =
      BranchAndPrune{free, Dmbc{}, Bfs{}, {.precision = 0.25, .node_limit = 5}}.run();
  for (const auto& region : early) CHECK(region.box[0].width() == 8);
}

TEST_CASE("DMDFS reaches every component at once, though auxiliary variables are widest") {
  constexpr std::size_t n = 6;
  const auto centre = [](std::size_t ball, std::size_t i) {
    return 90 * std::sin(static_cast<double>(ball * ball + 7 * i * ball + i));
  };
  Problem p;
  std::vector<Expr> x(n);
  for (std::size_t i = 0; i < n; ++i) x[i] = p.variable("x" + std::to_string(i), -100, 100);
  Expr product = 1;
  for (std::size_t ball = 0; ball < n; ++ball) {
    Expr excess = -1;
    for (std::size_t i = 0; i < n; ++i) excess += sqr(x[i] - centre(ball, i));
    const Expr y = p.variable("y" + std::to_string(ball));
    p.add(y == excess);
    product *= y;
  }
  p.add(product <= 0);

  BranchAndPrune search{p, Dmbc{}, Dmdfs{}, {.precision = 1e-6, .node_limit = 10'000}};
  std::vector<int> visits(n);
  for (std::size_t k = 0; k < n; ++k) {
    const Region<double> region = search.next().value();
    CHECK(region.box.width() <= 1e-6);
    for (std::size_t ball = 0; ball < n; ++ball)
      visits[ball] += region.box[n + ball].lower() <= 0 ? 1 : 0;
  }
  CHECK(visits == std::vector<int>(n, 1));
}

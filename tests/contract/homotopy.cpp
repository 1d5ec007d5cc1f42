#include <algorithm>
#include <cmath>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "boxwood/contract/homotopy/all_roots.hpp"
#include "boxwood/contract/homotopy/certificate.hpp"
#include "boxwood/io/text.hpp"
#include "support/catch.hpp"

using namespace boxwood;

namespace {

using RootBoxes = std::optional<std::vector<Box<double>>>;

/// It must be over within the `budget` of work.
RootBoxes by_homotopy(const Problem& problem, std::size_t budget = 1'000'000'000) {
  const detail::Tape tape(problem, true);
  const detail::UpwardRounding<double> rounding;
  detail::AllRoots roots(tape);
  roots.advance(budget);
  REQUIRE(roots.is_over());
  return roots.boxes();
}

bool some_box_holds(const RootBoxes& boxes, const std::vector<double>& root) {
  return std::ranges::any_of(*boxes, [&](const Box<double>& box) { return box.contains(root); });
}

Problem katsura_system(int size) {
  Problem p;
  std::vector<Expr> u;
  u.reserve(size);
  for (int i = 0; i < size; ++i) u.push_back(p.variable("u" + std::to_string(i)));
  Expr total = 0;
  for (int l = 1 - size; l < size; ++l) total = total + u[std::abs(l)];
  p.add(total == 1);
  for (int m = 0; m + 1 < size; ++m) {
    Expr sum = 0;
    for (int l = m + 1 - size; l < size; ++l) sum = sum + u[std::abs(l)] * u[std::abs(m - l)];
    p.add(sum == u[m]);
  }
  return p;
}

/// Equation i is a product of factors yᵢ − c, where y comes from x by scales that are powers of
/// two and by shears of whole numbers. So the real roots are exact doubles.
struct PlantedProducts {
  Problem problem;
  std::vector<std::vector<double>> roots{{}};

  /// Two roots in y₀ are `gap` apart. Each c is known only to within `blur`.
  PlantedProducts(unsigned seed, double gap, double blur) : random_(seed) {
    const int size = draw(1, 3);
    std::vector<double> scales;
    std::vector<Expr> y;
    for (int i = 0; i < size; ++i) {
      scales.push_back(std::ldexp(1.0, draw(-20, 20)));
      y.push_back(problem.variable("x" + std::to_string(i)) / scales.back());
    }
    std::vector<Shear> shears;
    for (int k = 0; k < 2 * (size - 1); ++k) {
      const int to = draw(0, size - 1);
      const Shear s = shears.emplace_back(Shear{to, (to + draw(1, size - 1)) % size, draw(-1, 1)});
      y[s.to] = y[s.to] + s.factor * y[s.from];
    }
    for (int i = 0; i < size; ++i) add_product(y[i], i == 0 ? gap : 0, blur);
    std::ranges::reverse(shears);
    for (std::vector<double>& root : roots) {
      for (const Shear& s : shears) root[s.to] -= s.factor * root[s.from];
      for (int i = 0; i < size; ++i) root[i] *= scales[i];
    }
  }

private:
  struct Shear {
    int to, from, factor;
  };

  int draw(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }

  void add_product(const Expr& y, double gap, double blur) {
    std::vector<double> values{draw(-8, -1) / 4.0};
    if (gap > 0) values.push_back(values.front() + gap);
    if (draw(0, 1) == 0) values.push_back(draw(2, 8) / 4.0);
    Expr product = draw(0, 3) == 0 ? sqr(y) + 1 : Expr(std::ldexp(1.0, draw(-20, 20)));
    std::vector<std::vector<double>> longer;
    for (const double c : values) {
      product = product * (y - (draw(0, 1) == 0 ? Interval(c, c + blur) : Interval(c - blur, c)));
      for (const std::vector<double>& root : roots) longer.emplace_back(root).push_back(c);
    }
    problem.add(product == 0);
    roots = longer;
  }

  std::mt19937 random_;
};

}  // namespace

TEST_CASE("a homotopy encloses each planted root, at any scale") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const PlantedProducts planted(seed, 0, seed % 2 == 0 ? 0 : 1e-9);
    const RootBoxes boxes = by_homotopy(planted.problem);
    REQUIRE(boxes);
    CHECK(boxes->size() == planted.roots.size());
    for (const auto& root : planted.roots) CHECK(some_box_holds(boxes, root));
  }
}

TEST_CASE("a homotopy loses neither of two close roots, whatever the constants") {
  int successes = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const double gap = std::ldexp(1.0, -2 - static_cast<int>(seed % 30));
    const PlantedProducts planted(seed, gap, seed < 60 ? 0 : gap * gap / (1 << seed % 16));
    const RootBoxes boxes = by_homotopy(planted.problem);
    if (!boxes) continue;
    ++successes;
    for (const auto& root : planted.roots) CHECK(some_box_holds(boxes, root));
  }
  CHECK(successes > 40);
}

TEST_CASE("a homotopy solves one equation of high degree, or with roots of many sizes") {
  Problem high;
  high.add(pow(high.variable("x", 5, 6), 50) == 0x1p50);
  RootBoxes boxes = by_homotopy(high);
  REQUIRE(boxes);
  CHECK(boxes->size() == 2);
  CHECK((some_box_holds(boxes, {2}) && some_box_holds(boxes, {-2})));

  Problem spread;
  const Expr x = spread.variable("x");
  spread.add((x - 1e-9) * (x + 1e-6) * (x - 1) * (x - 1e6) * (x + 1e9) == 0);
  boxes = by_homotopy(spread);
  REQUIRE(boxes);
  for (const double root : {1e-9, -1e-6, 1.0, 1e6, -1e9}) CHECK(some_box_holds(boxes, {root}));
}

TEST_CASE("a homotopy loses no root at the ends of the range of doubles") {
  for (const double root : {0x1p-1070, 0x1p-500, 0x1p500, 0x1p1023}) {
    CAPTURE(root);
    Problem p;
    const Expr x = p.variable("x"), y = p.variable("y");
    p.add(x == root, sqr(y) == 4);
    const RootBoxes boxes = by_homotopy(p);
    REQUIRE(boxes);
    CHECK(some_box_holds(boxes, {root, -2}));
  }
  Problem p;
  const Expr x = p.variable("x");
  p.add((x - 1e300) * (x - 2e300) == 0);
  CHECK(!by_homotopy(p));
}

TEST_CASE("a homotopy takes the lowest equations that it can, and fixed variables as constants") {
  Problem p;
  const Expr x = p.variable("x"), a = p.variable("a", 2, 2), y = p.variable("y");
  p.add(sin(x) == sin(x) * y, pow(x - y, 4) == 1, x >= 0);
  p.add(pow(x + 1, 3) - pow(x, 3) == 19, y / a == 0.5);
  const RootBoxes boxes = by_homotopy(p);
  REQUIRE(boxes);
  CHECK(boxes->size() == 2);
  CHECK((some_box_holds(boxes, {2, 2, 1}) && some_box_holds(boxes, {-3, 2, 1})));
}

TEST_CASE("a homotopy proves that there is no real root") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(sqr(x) + 2 * sqr(y) == -1, x * y + x == 3);
  const RootBoxes boxes = by_homotopy(p);
  REQUIRE(boxes);
  CHECK(boxes->empty());
}

TEST_CASE("a homotopy soon gives up where Bézout's bound is not reached") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  SECTION("a curve") { p.add((x - y) * (x - 1) == 0, (x - y) * (y + 2) == 0); }
  SECTION("a double root") { p.add(sqr(x) + sqr(y) == 1, x == 1); }
  SECTION("a root at infinity") { p.add(sqr(x) - sqr(y) == 1, x - y == 2); }
  SECTION("one on an axis") { p.add(x * y == 1, x * (x + y) == 2); }
  SECTION("a leading term that may be 0") { p.add(Interval(0.0, 1e-30) * sqr(x) == x - 1, y == 0); }
  SECTION("roots that may coincide") { p.add(sqr(x) == Interval(0.0, 1e-6), y == 0); }
  SECTION("too few equations") { p.add(x == y); }
  SECTION("no polynomial") { p.add(x == y, x / y == x); }
  SECTION("too high a degree") { p.add(pow(x, 1'000'000) == 2, y == 0); }
  SECTION("too large an expansion") { p.add(pow(x + y + 1, 120) == 2, y == 0); }
  CHECK(!by_homotopy(p, 10'000'000));
}

TEST_CASE("a homotopy can be resumed, and estimates the work that is left") {
  const Problem p = katsura_system(6);
  const RootBoxes at_once = by_homotopy(p);
  REQUIRE(at_once);
  CHECK(at_once->size() == 16);

  const detail::Tape tape(p, true);
  const detail::UpwardRounding<double> rounding;
  detail::AllRoots roots(tape);
  CHECK(roots.work_left() == 0);
  constexpr std::size_t slice = 50'000;
  roots.advance(10 * slice);
  const std::size_t estimate = roots.work_left();
  std::size_t spent = 0;
  for (; !roots.is_over(); spent += slice) roots.advance(slice);
  CHECK((estimate > spent / 2 && estimate < 2 * spent));
  CHECK(roots.boxes() == at_once);
}

TEST_CASE("the certificate counts each root once, and nothing else") {
  using namespace detail::homotopy;
  const detail::UpwardRounding<double> rounding;
  // (x − 1)·(x − 2)·(x² + 1)
  System system(
      {{{{0, 0, 0, 0}, K(1)}, {{0, 0, 0}, K(-3)}, {{0, 0}, K(3)}, {{0}, K(-3)}, {{}, K(2)}}});
  while (!system.is_laid_out()) system.advance();
  Certificate certificate(system);
  const auto add = [&](double re, double im = 0) {
    return certificate.add(Point{Complex{re, im}});
  };

  for (const double wrong : {0.0, 1.5, 3.0, 1e200, -1e308, HUGE_VAL, std::nan("")}) {
    CAPTURE(wrong);
    CHECK(!add(wrong));
  }
  CHECK(certificate.boxes().empty());

  for (const double error : {0.0, 0.0, 1e-15, -1e-9, 1e-4}) {
    CHECK(add(1 + error, error) == 0U);
    CHECK(add(error, 1 - error) == 1U);
    CHECK(add(error, -1) == 2U);
  }
  CHECK(certificate.boxes().size() == 3);
  CHECK(!certificate.is_complete());

  CHECK(add(2.001) == 3U);
  CHECK(certificate.is_complete());
  CHECK((certificate.boxes()[3][0].re - K(2)).holds_zero());
}

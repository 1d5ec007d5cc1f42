#include "boxwood/contract/linear_relaxation.hpp"

#include "boxwood/contract/fixpoint.hpp"
#include "boxwood/contract/hc4.hpp"
#include "boxwood/contract/linear/lifting.hpp"
#include "boxwood/contract/linear/polytope.hpp"
#include "boxwood/io/text.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"

using namespace boxwood;

namespace {
const LinearRelaxation always_linear{.adaptive = false, .pivots = 50};
}  // namespace

TEST_CASE("the relaxation finds the hull of a polytope, on which HC4 gains nothing") {
  Problem p;
  const Expr x = p.variable("x", -4, 4), y = p.variable("y", -4, 4), z = p.variable("z", -4, 4);
  p.add(in(x + y - z, -1, 1), in(x - y + z, -1, 1), in(y + z - x, 0, 2));
  Box<double> box(3, Interval<double>(-4, 4));
  contract(p, Hc4{}, box);
  REQUIRE(box.width() == 8);
  contract(p, always_linear, box);
  const Box<double> hull{{-1, 1}, {-0.5, 1.5}, {-0.5, 1.5}};
  CHECK(box.contains(hull));
  CHECK(box.width() < 2 + 1e-9);

  p.add(x + y + z >= 4.1);
  box = Box<double>(3, Interval<double>(-4, 4));
  CHECK(contract(p, always_linear, box) == Verdict::empty);
}

TEST_CASE("the relaxation keeps the scaling of variables") {
  const double scale = GENERATE(1.0, 1e170, 1e-170);
  Problem p;
  const Expr u = p.variable("x") * scale, v = p.variable("y") * scale;
  p.add(u * u + u * v + v == 3, pow(v, 3) + u * v - u == 1);
  Box<double> box(2, Interval<double>(0.9 / scale, 1.1 / scale));
  contract(p, always_linear, box);
  CHECK(box[0].overlaps(1 / Interval(scale)));
  CHECK(box[0].width() < 0.05 / scale);
}

TEST_CASE("the relaxation cancels a term that equations share, however it is written") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y"), z = p.variable("z");
  p.add((x + 1) * y + exp(y) + z == 3, x * (y - 2) + exp(y) + 2 * x + y - z == 1);
  Box<double> box(3, Interval<double>(-5, 5));
  contract(p, always_linear, box);
  CHECK(box[2].contains(1));
  CHECK(box[2].width() < 1e-9);
}

TEST_CASE("the relaxation converges quadratically on a regular root") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(sin(x) + y / (2 + x) == 1, sqrt(y + 2) * pow(x - 1, 3) == -2);
  Box<double> box{{-0.01, 0.02}, {1.98, 2.01}};
  CHECK(contract(p, always_linear, box) == Verdict::near_root);
  CHECK(box.width() < 2e-3);
  contract(p, always_linear, box);
  CHECK(box.width() < 1e-5);
  CHECK(box.contains(std::vector{0.0, 2.0}));
}

TEST_CASE("the relaxation keeps the root of a polynomial system, at any scale") {
  std::size_t narrowed = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 0);
    std::vector<Expr> x;
    Box<double> box(2 + seed % 5);
    for (Interval<double>& side : box) {
      const double scale =
          std::ldexp(1.0, static_cast<int>(model.pick(4) == 0 ? model.pick(400) : 200) - 200);
      const double root = model.planted.emplace_back(model.number() * scale);
      const double radius =
          model.pick(16) == 0 ? INFINITY : std::ldexp(scale, 4 - static_cast<int>(model.pick(40)));
      side = root + Interval<double>(-model.uniform(0.01, 1), model.uniform(0.01, 1)) * radius;
      x.push_back(model.problem.variable("x" + std::to_string(x.size())));
    }
    // Each term has a factor that is exactly zero at the root.
    for (std::size_t equation = 0; equation < x.size(); ++equation) {
      Expr sum = 0;
      for (int term = 0; term < 4; ++term) {
        const std::size_t i = term == 0 ? equation : model.pick(x.size());
        const Expr other = x[model.pick(x.size())] + model.number() * x[model.pick(x.size())] + 1;
        sum = sum + (x[i] - model.planted[i]) * pow(other, static_cast<int>(model.pick(5)));
      }
      model.problem.add(sum == 0);
    }
    const Box<double> before = box;
    REQUIRE(contract(model.problem, Fixpoint{always_linear}, box) != Verdict::empty);
    REQUIRE(box.contains(model.planted));
    if (box != before) ++narrowed;
  }
  CHECK(narrowed > 200);
}

TEST_CASE("any multipliers give a true bound") {
  using K = detail::FastestKernel<double>;
  const detail::UpwardRounding<double> rounding;
  test::RandomModel random(1, 0);
  for (int trial = 0; trial < 500; ++trial) {
    detail::Polytope<detail::simd::Native> polytope(3, 11);
    std::vector<double> point(11);
    for (double& z : point) z = random.pick(2) == 0 ? random.uniform(-1, 1) : 1;
    std::vector<double> multipliers;
    for (int row = 0; row < 3; ++row) {
      K value(0);
      polytope.begin_row();
      for (std::size_t j = 0; j < point.size(); ++j) {
        const K coefficient(random.uniform(-1, 1) * (j == 9 ? 1 : 0x1p-50));
        polytope.put(j, coefficient);
        value = value + point[j] * coefficient;
      }
      REQUIRE(polytope.end_row(value));
      multipliers.push_back(random.pick(9) == 0 ? 1e308 : random.uniform(-9, 9));
    }
    multipliers[0] = trial % 2 == 0 ? 1 / polytope.matrix().at(0, 9) : multipliers[0];
    multipliers[1] = multipliers[2] = trial % 2 == 0 ? 0 : multipliers[2];
    const K bound = polytope.enclose(9, multipliers);
    REQUIRE(bound.contains(point[9]));
    REQUIRE(polytope.enclose(11, multipliers).contains(0));
    if (trial % 2 == 0) REQUIRE(bound.upper() - bound.lower() < 1e-9);
  }
}

TEST_CASE("lifting names a long sum that many parts use, and does not copy it") {
  Problem p;
  const Expr x = p.variable("x", 1, 2);
  Expr shared = 0, total = 0;
  for (int k = 1; k <= 600; ++k) shared = shared + sin(k * x);
  for (int k = 1; k <= 600; ++k) total = total + shared / (x + k) + exp(shared / k);
  p.add(total == 1);
  const detail::UpwardRounding<double> rounding;
  const detail::Tape tape(p);
  std::size_t terms = 0;
  for (const auto& row : detail::Lifting(tape, tape.equations).rows) terms += row.polynomial.size();
  CHECK(terms < 6000);
}

#include "boxwood/tape/evaluator.hpp"

#include "boxwood/interval/decimal.hpp"
#include "boxwood/interval/fastest.hpp"
#include "boxwood/tape/workspace.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"

using namespace boxwood;
using detail::Operation;
using detail::Tape;
using I = Interval<double>;

namespace {

std::size_t count(const detail::Program& program, Operation operation) {
  return static_cast<std::size_t>(
      std::ranges::count(program.instructions, operation, &detail::Instruction::operation));
}

struct Plane {
  Problem p;
  Expr x = p.variable("x");
  Expr y = p.variable("y");

  I range(const Expr& expr, const Box<double>& box) const {
    Problem with = p;
    with.add(expr == 0);
    return Workspace<double>(with).evaluate(0, box);
  }

  Truth truth(const Constraint& constraint, const I& side) const {
    Problem with = p;
    with.add(constraint);
    return Workspace<double>(with).test(0, {side, 0});
  }
};

}  // namespace

TEST_CASE_METHOD(Plane, "equal subexpressions are computed once") {
  p.add(sin(x * y) + 2 * sin(y * x) == 1, (3 * x) * (y / 2) == sin(x * y));
  const Tape tape(p);
  CHECK(count(tape.all_equations, detail::operation_of<detail::rule::Sin>) == 1);
  CHECK(count(tape.all_equations, detail::operation_of<detail::rule::Multiply>) == 1);
  CHECK(tape.all_equations.instructions.size() == 4);
}

TEST_CASE_METHOD(Plane, "like terms are gathered, and squares recognised") {
  CHECK(range(2 * (1 - x) + 3 * x - (y - y), {I(0, 1), I(-9, 9)}) == I(2, 3));
  CHECK(range((x + y) * (y + x), {I(-1, 1), I(-1, 1)}) == I(0, 4));
}

TEST_CASE_METHOD(Plane, "constants that bring variables to scale stay in their places") {
  for (const double scale : {0x1p565, 0x1p-565, 0x1p700, 0x1p-700}) {
    CAPTURE(scale);
    const Box<double> point{2 / scale, 3 / scale};
    const Expr u = x * scale, v = y / (1 / scale);
    CHECK(range(u * u, point) == 4);
    CHECK(range(u * v, point) == 6);
    CHECK(range(u * (2 * u) * v * (v + 1), point) == 96);
    CHECK(range(u * y * scale, point) == 6);
    CHECK(range(u * v / (u * u), point) == 1.5);
    CHECK(range(scale * (scale * (x - 2 / scale)), point) == 0);
    CHECK(range(scale * (u + v - 5), point) == 0);
    CHECK(range(scale * (u - 2) * scale + 1, point) == 1);
  }
  // No factor is out of scale here, but their product is.
  Expr chain = 1;
  for (int i = 0; i < 12; ++i) chain *= (i % 2 == 0 ? x : y) * 0x1p100;
  CHECK(range(chain, {0x1p-100, 0x1p-99}) == 64);
  CHECK(range(x * 0x1p900 * 0x1p900, {0x1p-1000, 0}) == 0x1p800);
  CHECK(range(0x1p-900 * (0x1p-900 * x + y), {0x1p1000, 0}) == 0x1p-800);
}

TEST_CASE_METHOD(Plane, "constants of ordinary size, as in physics, are gathered") {
  p.add((6.6e-34 * x) * (y / 1.4e-23) == 1.6e-19 * (x * y + 1),
        1e200 * x + 1e100 * (1e100 * x) == 1);
  const Tape tape(p);
  CHECK(tape.constraints[0].program.instructions.size() == 2);
  CHECK(tape.constraints[1].program.instructions.size() == 1);
}

TEST_CASE_METHOD(Plane, "rewriting keeps the domain of definition") {
  for (const Expr& expr :
       {ln(x) - ln(x), 0 * sqrt(x), pow(ln(x), 0), 0 / (x + 1), y + sqrt(Expr(-1))}) {
    CHECK(range(expr, {-1, 0}).is_empty());
    CHECK(truth(expr <= 1, I(-2, 2)) != Truth::everywhere);
  }
}

TEST_CASE_METHOD(Plane, "two constants with one enclosure may differ") {
  const Expr tenth = 0.1_iv;
  CHECK(range((x - tenth) * (x - 0.10000000000000000001_iv), {0.1_iv, 0}).lower() < 0);
  CHECK(range((x - tenth) * (x - tenth), {0.1_iv, 0}).lower() == 0);
  CHECK(range(I(-1, 1) * Expr(I(-1, 1)) * x, {1, 0}) == I(-1, 1));
}

TEST_CASE_METHOD(Plane, "an exponent that may be whole keeps negative bases, and proves nothing") {
  const Expr perhaps_two = Expr(0.1_ivl) * 20;
  CHECK(range(pow(x, perhaps_two), {-3, 0}).contains(9));
  CHECK(truth(pow(x, perhaps_two) <= 100, -3) == Truth::unknown);
  CHECK(range(pow(x, chi(Expr(I(-1, 1)), 2, 4)), {-3, 0}).contains(I(9, 81)));
  CHECK(range(pow(x, 2 + sqrt(Expr(0.1_iv) - 0.1_iv)), {-3, 0}).contains(9));
  CHECK(range(pow(x, 2.5), {-3, 0}).is_empty());
}

TEST_CASE_METHOD(Plane, "the inner test is strict about bounds") {
  CHECK(truth(x < 1, I(0, 1)) == Truth::unknown);
  CHECK(truth(x <= 1, I(0, 1)) == Truth::everywhere);
  CHECK(truth(x < 1, I(1, 2)) == Truth::nowhere);
  CHECK(truth(x > 1, I(0, 1)) == Truth::nowhere);
  CHECK(truth(in(x, 0.1_iv, 0.2_iv), I(0.1_iv .lower(), 0.15)) == Truth::unknown);
  CHECK(truth(in(x, 0.1_iv, 0.2_iv), I(0.1_iv .upper(), 0.15)) == Truth::everywhere);
}

TEST_CASE_METHOD(Plane, "a branch of a conditional need be defined only where it is taken") {
  CHECK(range(chi(x, 7, sqrt(x)), {I(-2, -1), 0}) == 7);
  CHECK(truth(chi(x, 7, sqrt(x)) >= 0, I(-2, -1)) == Truth::everywhere);
  CHECK(truth(chi(x, 7, sqrt(x)) + sqrt(x) >= 0, I(-2, -1)) == Truth::nowhere);
  CHECK(truth(chi(x, sqrt(x), 7) >= 0, I(-2, 1)) == Truth::unknown);
}

TEST_CASE_METHOD(Plane, "deep, long and heavily shared expressions compile") {
  Expr deep = x;
  Expr sum = 0;
  Expr doubled = x + y;
  for (int i = 0; i < 100'000; ++i) deep = abs(deep);
  for (int i = 0; i < 100'000; ++i) sum = y - sum + x;
  for (int i = 0; i < 200; ++i) doubled = (doubled + doubled) / 2;
  CHECK(range(deep, {I(-1, 2), 0}) == I(0, 2));
  CHECK(range(sum, {I(-1, 2), I(3, 4)}) == 0);
  CHECK(range(doubled, {I(-1, 2), 1}) == I(0, 3));
}

TEMPLATE_TEST_CASE("sweeps agree with the oracle on random expressions", "",
                   detail::FastestKernel<double>, detail::Generic<long double>) {
  using K = TestType;
  using T = typename K::Bound;
  using Wide = Interval<long double>;
  std::size_t slopes_checked = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 3);
    const auto [f, exact] = model.plant(Relation::equal);
    Box<T> box(3);
    const double radius = std::ldexp(1.0, -static_cast<int>(model.pick(12)));
    for (std::size_t i = 0; i < 3; ++i) {
      box[i] = {model.planted[i] - model.uniform(0, radius),
                model.planted[i] + model.uniform(0, radius)};
    }
    const test::Point other = model.point_in(box);
    const auto there = f.at(other);

    const Tape tape(model.problem);
    detail::Evaluator<K> evaluator(tape);
    const detail::UpwardRounding<long double> rounding;
    evaluator.load(box);
    const auto body = evaluator.evaluate(0);
    REQUIRE(body.value.contains(0));

    if (there && body.decoration != Decoration::unknown) REQUIRE(there->is_defined());
    if (there && body.decoration == Decoration::continuous) {
      evaluator.differentiate(0);
      Wide change = 0;
      for (const auto i : evaluator.variables_of(0)) {
        change +=
            Wide(detail::from_kernel(evaluator.partial(i))) * (Wide(other[i]) - model.planted[i]);
      }
      REQUIRE(change.overlaps(there->enclosure() - exact));
      ++slopes_checked;
    }

    REQUIRE(evaluator.revise(0));
    evaluator.store(box);
    REQUIRE(box.contains(std::vector<T>(model.planted.begin(), model.planted.end())));
  }
  CHECK(slopes_checked > 1000);
}

#include "boxwood/contract/any_contractor.hpp"
#include "boxwood/contract/box_consistency.hpp"
#include "boxwood/contract/fixpoint.hpp"
#include "boxwood/contract/hansen_sengupta.hpp"
#include "boxwood/contract/hc4.hpp"
#include "boxwood/contract/portfolio.hpp"
#include "boxwood/contract/sequence.hpp"
#include "boxwood/io/text.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"
#include "support/seeds.hpp"

using namespace boxwood;
using I = Interval<double>;

static_assert(Contractor<Hc4> && Contractor<HansenSengupta, long double>);
static_assert(!Contractor<int> && !Contractor<AnyContractor<double>, long double>);

TEST_CASE("every contractor narrows, and keeps a planted solution") {
  const auto [label, contractor] = GENERATE(table<std::string, AnyContractor<>>({
      {"hc4", Hc4{}},
      {"bc3", Bc3{}},
      {"bc4", Bc4{}},
      {"newton", HansenSengupta{}},
      {"shaving", Shaving{}},
      {"linear", LinearRelaxation{.adaptive = false}},
      {"portfolio", Portfolio{.linear = {.adaptive = false, .pivots = 9}}},
      {"sequence", Hc4{} >> HansenSengupta{}},
      {"fixpoint", Fixpoint{HansenSengupta{} >> Hc4{}}},
  }));
  std::size_t narrowed = 0;
  for (unsigned seed = 0; seed < 1000 / test::thinning; ++seed) {
    INFO(label << ", seed " << seed);
    test::RandomModel model(seed, 1 + seed % 3);
    for (std::size_t i = 0; i < model.planted.size() + seed % 2; ++i) model.plant(Relation::equal);
    model.plant(Relation::within);
    Box<double> box(model.planted.size());
    const double radius = std::ldexp(1.0, -static_cast<int>(model.pick(20)));
    for (std::size_t i = 0; i < box.size(); ++i) {
      box[i] = model.planted[i] + I(-model.uniform(0, radius), model.uniform(0, radius));
    }
    const Box<double> before = box;
    REQUIRE(contract(model.problem, contractor, box) != Verdict::empty);
    REQUIRE(box.contains(model.planted));
    REQUIRE(before.contains(box));
    if (box != before) ++narrowed;
  }
  CHECK(narrowed > 300 / test::thinning);
}

TEST_CASE("HC4 propagates along a chain, against the order of the constraints") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y"), z = p.variable("z");
  p.add(z == y + 1, y == sqr(x), in(x, -1, 2));
  Box<double> box(3);
  CHECK(contract(p, Hc4{}, box) == Verdict::unknown);
  CHECK(box == Box<double>{I(-1, 2), I(0, 4), I(1, 5)});
  box[2] = I(6, 7);
  CHECK(contract(p, Hc4{}, box) == Verdict::empty);
}

TEST_CASE("HC4 narrows only the branch that must be taken") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(chi(x, sqrt(y), 5) == 2);
  Box<double> box{I(-1, 1), I(-9, 9)};
  contract(p, Hc4{}, box);
  CHECK(box == Box<double>{I(-1, 0), 4});
}

TEST_CASE("box consistency overcomes repeated occurrences, on any domain") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(x * (x - 3) * (x + 1) + 1 == y, sqr(y - 1) <= 0);
  const Box<double> wide{I(-9, 9), I::whole()};
  Box<double> by_hc4 = wide;
  contract(p, Hc4{}, by_hc4);
  CHECK(by_hc4[0] == wide[0]);
  for (const AnyContractor<>& contractor : {AnyContractor<>(Bc3{}), AnyContractor<>(Bc4{})}) {
    Box<double> box = wide;
    contract(p, contractor, box);
    CHECK(box[0].contains(I(-1, 3)));
    CHECK(I(-1.3, 3.3).contains(box[0]));
    CHECK(I(0.9, 1.1).contains(box[1]));
  }
}

TEST_CASE("BC4 is HC4 where each variable occurs once") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(sqr(x) + sqr(y) == 1, y == exp(x) - 1);
  Box<double> by_hc4(2), by_bc4(2);
  contract(p, Hc4{}, by_hc4);
  contract(p, Bc4{}, by_bc4);
  CHECK(by_bc4 == by_hc4);
}

TEST_CASE("Newton solves a coupled system on which HC4 gains nothing") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(x + y == 0, x - y + sqr(x) / 100 == 0);
  Box<double> box{I(-1, 1), I(-1, 1)};
  contract(p, Hc4{}, box);
  CHECK(box.width() > 1.9);
  CHECK(contract(p, Fixpoint{HansenSengupta{}}, box) == Verdict::near_root);
  CHECK(box.width() < 1e-15);
}

TEST_CASE("Newton leaves a box alone across a pole, a jump or the end of a domain") {
  Problem base;
  const Expr x = base.variable("x");
  for (const Expr& f : {1 / x + x, x + sign(x) - 0.5, sqrt(x) + x - 1e-6, chi(x, x + 1, x - 1)}) {
    Problem p = base;
    p.add(f == 0);
    Box<double> box{I(-3, 1)};
    CHECK(contract(p, HansenSengupta{}, box) == Verdict::unknown);
    CHECK(box[0] == I(-3, 1));
  }
}

TEST_CASE("bad settings of a contractor are refused") {
  Problem p;
  p.variable("x");
  Box<double> box(1);
  CHECK_THROWS_WITH(contract(p, Hc4{.ratio = 1}, box), Catch::Contains("ratio of Hc4"));
  CHECK_THROWS_WITH(contract(p, Fixpoint{Hc4{}, 0.0}, box), Catch::Contains("ratio of Fixpoint"));
  box = Box<double>(2);
  CHECK_THROWS_WITH(contract(p, Hc4{}, box), Catch::Contains("2 sides"));
}

TEST_CASE("the homotopy cuts a box to the hull of its roots, or leaves it alone") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  Problem curved = p;
  p.add(sqr(x) + sqr(y) == 25, x * y == 12);
  curved.add(sqr(x) + sqr(y) == 25, exp(x) == y);
  const Homotopy at_once{.adaptive = false};
  Box<double> box{I(0, 1e9), I::whole()};
  CHECK(contract(curved, at_once, box) == Verdict::unknown);
  CHECK(box == Box<double>{I(0, 1e9), I::whole()});
  CHECK(contract(p, at_once, box) == Verdict::unknown);
  for (const I& side : box) CHECK((side.contains(I(3, 4)) && side.width() < 1 + 1e-9));
  box[0] = I(3.1, 3.9);
  CHECK(contract(p, at_once, box) == Verdict::empty);
}

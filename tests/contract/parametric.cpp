#include "boxwood/contract/parametric_hansen_sengupta.hpp"
#include "boxwood/io/text.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"

using namespace boxwood;

static_assert(Contractor<ParametricHansenSengupta> &&
              Contractor<ParametricHansenSengupta, long double>);

TEST_CASE("parametric Newton keeps a planted solution, in boxes and in parallelepipeds") {
  std::size_t narrowed = 0;
  std::size_t proved = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    test::RandomModel model(seed, 2 + seed % 3);
    const std::size_t equations = 1 + model.pick(model.planted.size() - 1);
    for (std::size_t i = 0; i < equations; ++i) model.plant(Relation::equal);
    Box<double> box(model.planted.size());
    const double radius = std::ldexp(1.0, -static_cast<int>(model.pick(20)));
    for (std::size_t i = 0; i < box.size(); ++i) {
      box[i] = model.planted[i] + Interval(-model.uniform(0, radius), model.uniform(0, radius));
    }
    Workspace<double> workspace(model.problem);
    auto newton = ParametricHansenSengupta{}.start(workspace);

    Parallelepiped piece(box);
    REQUIRE(newton.reshape(piece) != Verdict::empty);
    REQUIRE(newton.contract(piece) != Verdict::empty);
    const Crossing crossing = newton.prove(piece);
    REQUIRE(crossing != Crossing::none);
    REQUIRE(piece.contains(model.planted));
    if (crossing == Crossing::proved) ++proved;

    const Box<double> before = box;
    REQUIRE(newton.contract(box) != Verdict::empty);
    if (box != before) ++narrowed;
    REQUIRE(newton.prove(box) != Crossing::none);
    REQUIRE(box.contains(model.planted));
  }
  CHECK(narrowed > 50);
  CHECK(proved > 50);
}

TEST_CASE("parametric Newton proves one root for each value of a parameter") {
  Problem p;
  const Expr x = p.variable("x", -9, 9), a = p.variable("a", -9, 9);
  p.add(sqr(x) == a);
  Workspace<double> workspace(p);
  auto newton = ParametricHansenSengupta{.parameters = {p.index_of(a)}}.start(workspace);

  // The roots fill [1.875, 2.125], which takes inflation.
  const Interval values(1.875 * 1.875, 2.125 * 2.125);
  Box<double> box{Interval(1.99, 2.01), values};
  REQUIRE(newton.prove(box) == Crossing::proved);
  CHECK(box[0].contains(Interval(1.875, 2.125)));
  CHECK(box[0].width() < 0.4);
  CHECK(box[1] == values);

  const Box<double> fold{Interval(-1, 1), Interval(-0.25, 0.25)};
  box = fold;
  CHECK(newton.prove(box) == Crossing::unknown);
  CHECK(box == fold);
  box = {Interval(3, 3.125), values};
  CHECK(newton.prove(box) == Crossing::none);

  // Left to choose, it solves for a at the fold.
  auto chooser = ParametricHansenSengupta{}.start(workspace);
  box = fold;
  CHECK(chooser.prove(box) == Crossing::proved);
  CHECK(chooser.unknowns()[0] == p.index_of(a));

  using Places = std::vector<std::size_t>;
  for (const Places& bad : {Places{0, 1}, Places{1, 1}, Places{2}}) {
    CHECK_THROWS_AS(ParametricHansenSengupta{bad}.start(workspace), std::invalid_argument);
  }
}

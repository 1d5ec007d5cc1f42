#include "boxwood/domain/parallelepiped.hpp"

#include "boxwood/domain/domain.hpp"
#include "boxwood/io/text.hpp"
#include "support/catch.hpp"
#include "support/random_model.hpp"

using namespace boxwood;

static_assert(Domain<Parallelepiped<double>> && Domain<Parallelepiped<long double>>);

TEMPLATE_TEST_CASE("a parallelepiped has a hull, a volume and members", "", double, long double) {
  using Point = std::vector<TestType>;
  using Side = Interval<TestType>;
  const Parallelepiped<TestType> piece(Point{1, 2}, Point{1, 2, -1, 2}, {Side(0, 1), Side(-1, 1)});
  CHECK(piece.hull() == Box<TestType>{Side(-1, 4), Side(-1, 4)});
  CHECK(piece.volume() == Side(8));
  CHECK(piece.contains(Point{4, 3}));
  CHECK_FALSE(piece.contains(Point{4, 4}));
  CHECK(piece.coordinates_of(Point{4, 3}) == Box<TestType>{Side(1), Side(1)});

  const Parallelepiped<TestType> flat(Point{0, 0}, Point{1, 1, 1, 1}, {Side(0, 1), Side(0, 1)});
  CHECK(flat.volume().contains(0));
  CHECK(flat.contains(Point{1, 1}));

  const Box<TestType> box{Side(0, 3), Side::whole()};
  CHECK(Parallelepiped(box).hull() == box);
  CHECK(Parallelepiped(box).halves(0)[1].hull()[0] == Side(1.5, 3));

  CHECK_THROWS_AS(piece.halves(2), std::invalid_argument);
  CHECK_THROWS_AS(Parallelepiped<TestType>(Point{0}, Point{1}, box), std::invalid_argument);
  CHECK_THROWS_AS(Parallelepiped<TestType>(Point{0}, Point{NAN}, {Side(0)}), std::invalid_argument);
}

TEST_CASE("the halves of a parallelepiped hold its vertices, wherever their centres are rounded") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    test::RandomModel random(seed, 0);
    // So far out that a centre is rounded by a fair share of the size.
    const std::vector<double> center{0x1p50, -0x1p51};
    const auto whole = [&] { return static_cast<double>(random.pick(3)); };
    const std::vector<double> axes{3 + whole(), whole(), -whole(), 3 + whole()};
    const double reach = random.uniform(1, 3);
    const Parallelepiped<double> piece(center, axes, {Interval(-1, reach), Interval(-reach, 2)}, 1);
    const auto [low, high] = piece.halves(1);
    const std::vector<double> vertex{center[0] - axes[0] + 2 * axes[1],
                                     center[1] - axes[2] + 2 * axes[3]};
    REQUIRE(high.contains(vertex));
    REQUIRE_FALSE(low.contains(vertex));
    REQUIRE(std::abs(high.coordinates()[1].midpoint()) < 0.5);
    REQUIRE((low.volume() + high.volume()).midpoint() == Approx(piece.volume().midpoint()));
  }
}

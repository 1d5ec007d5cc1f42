#include "boxwood/interval/union.hpp"

#include <array>
#include <random>
#include <vector>

#include "support/catch.hpp"

TEST_CASE("a union keeps its pieces apart and in order") {
  using boxwood::Interval;
  using Set = boxwood::IntervalUnion<double>;
  Set set{Interval(5, 6), Interval(1, 2), Interval<double>::empty(), Interval(2, 3), 9};
  REQUIRE(set.size() == 3);
  CHECK(set[0] == Interval(1, 3));
  CHECK(set.hull() == Interval(1, 9));
  CHECK_FALSE(set.contains(4));
  set &= {Interval(0.0, 1.5), Interval(2.5, 5.0)};
  CHECK(set == Set{Interval(1.0, 1.5), Interval(2.5, 3.0), 5});
  set &= {Interval(7, 8)};
  CHECK(set.hull().is_empty());
}

TEST_CASE("a full union fills its narrowest gap") {
  const boxwood::IntervalUnion<double> set{0, 10, 20, 30, 40, 50, 60, 70, 33};
  CHECK(set.size() == 8);
  CHECK(set[3] == boxwood::Interval(30, 33));
}

TEST_CASE("a union never loses a point") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    std::array<boxwood::IntervalUnion<double>, 2> sets;
    std::vector<unsigned> owners(110);
    for (unsigned piece = 0; piece < 24; ++piece) {
      const std::size_t lower = random() % 100, upper = lower + random() % 10;
      sets[piece % 2] |= {lower, upper};
      for (std::size_t point = lower; point <= upper; ++point) owners[point] |= 1U << (piece % 2);
    }
    sets[0] &= sets[1];
    for (std::size_t point = 0; point < owners.size(); ++point) {
      if (owners[point] == 3) REQUIRE(sets[0].contains(static_cast<double>(point)));
    }
    for (std::size_t i = 1; i < sets[0].size(); ++i)
      REQUIRE(sets[0][i - 1].upper() < sets[0][i].lower());
  }
}

// Volume, hull, point location and components, against brute force.

#include <cmath>
#include <random>
#include <vector>

#include "boxwood/io/text.hpp"
#include "boxwood/search/query/components.hpp"
#include "boxwood/search/query/measures.hpp"
#include "boxwood/search/query/point_index.hpp"
#include "support/catch.hpp"
#include "support/random_result.hpp"

namespace boxwood::test::queries {

constexpr double inf = detail::infinity<double>;

template <Scalar T>
Location locate_slowly(const Result<T>& result, const std::vector<T>& point) {
  Location location = Location::outside;
  for (const Region<T>& region : result) {
    if (!region.box.contains(point)) continue;
    if (region.kind == Kind::inner) return Location::inside;
    if (region.kind == Kind::unique && region.box.is_point()) return Location::inside;
    location = Location::undecided;
  }
  return location;
}

std::vector<std::vector<std::size_t>> flood(const Result<double>& result) {
  std::vector<std::vector<std::size_t>> groups;
  std::vector<bool> is_reached(result.regions.size());
  for (std::size_t seed = 0; seed < is_reached.size(); ++seed) {
    if (is_reached[seed]) continue;
    is_reached[seed] = true;
    std::vector<std::size_t>& group = groups.emplace_back(1, seed);
    for (std::size_t done = 0; done < group.size(); ++done) {
      for (std::size_t i = seed; i < is_reached.size(); ++i) {
        if (is_reached[i] || !result.regions[i].box.overlaps(result.regions[group[done]].box))
          continue;
        is_reached[i] = true;
        group.push_back(i);
      }
    }
    std::ranges::sort(group);
  }
  return groups;
}

TEST_CASE("the volume runs from the inner regions to all, and the hull holds them") {
  Result<double> result;
  result.variables = {"x", "y"};
  CHECK(volume(result) == Interval(0));
  CHECK(hull(result).is_empty());

  result.regions = {{Kind::inner, {{0, 2}, {0, 3}}},
                    {Kind::undecided, {{2, 3}, {-1, 1}}},
                    {Kind::pending, {5, {0, inf}}}};
  CHECK(volume(result) == Interval(6, 8));
  CHECK(hull(result) == Box<double>{{0, 5}, {-1, inf}});

  result.regions.push_back({Kind::inner, {{-1e-30, 0}, {0, 1}}});
  CHECK(volume(result) == Interval(6, std::nextafter(8.0, 9.0)));
  result.regions.push_back({Kind::pending, {{6, 7}, {0, inf}}});
  CHECK(volume(result) == Interval(6, inf));
}

TEMPLATE_TEST_CASE("a point is located as by looking at every region", "", double, long double) {
  std::mt19937 random(1);
  std::vector<int> answers(3);
  for (std::size_t round = 0; round < 40; ++round) {
    const std::size_t dimension = 1 + round % 4;
    const unsigned span = dimension == 1 ? 300 : 12;
    const auto result = random_result<TestType>(random, dimension, round * round / 4, span);
    const PointIndex index(result);
    for (int i = 0; i < 100; ++i) {
      std::vector<TestType> point(dimension);
      for (TestType& x : point) x = static_cast<TestType>(random() % (2 * span + 12)) / 2 - 1;
      const Location expected = locate_slowly(result, point);
      REQUIRE(index.locate(point) == expected);
      ++answers[static_cast<std::size_t>(expected)];
    }
  }
  CHECK(std::ranges::min(answers) > 200);
}

TEST_CASE("a unique region proves a point only if it holds no other") {
  Result<double> result;
  result.variables = {"x"};
  result.regions = {{Kind::unique, {Interval(1)}}, {Kind::unique, {Interval(2, 3)}}};
  const PointIndex index(result);
  CHECK(index.locate({1}) == Location::inside);
  CHECK(index.locate({2}) == Location::undecided);
  CHECK(index.locate({std::nextafter(1.0, 2.0)}) == Location::outside);
  CHECK_THROWS_AS(index.locate({1, 2}), std::invalid_argument);
  CHECK_THROWS_AS(index.locate({std::nan("")}), std::invalid_argument);
  result.variables.emplace_back("y");
  CHECK_THROWS_AS(PointIndex(result), std::invalid_argument);
}

TEST_CASE("components are what flooding from each region reaches") {
  std::mt19937 random(2);
  for (std::size_t round = 0; round < 36; ++round) {
    const std::size_t dimension = 1 + round % 3;
    const auto span = static_cast<unsigned>((dimension == 1 ? 80 : 8) * (1 + random() % 5));
    const auto result = random_result(random, dimension, 8 * round, span);
    std::vector<std::vector<std::size_t>> groups;
    for (const Component<double>& component : components(result)) {
      groups.push_back(component.regions);
      Result<double> part;
      part.variables = result.variables;
      for (const std::size_t i : component.regions) part.regions.push_back(result.regions[i]);
      REQUIRE(component.hull == hull(part));
      REQUIRE(component.has_solution == (part.count(Kind::inner) + part.count(Kind::unique) > 0));
    }
    REQUIRE(groups == flood(result));
  }
}

}  // namespace boxwood::test::queries

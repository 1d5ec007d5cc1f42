#include "boxwood/search/order/most_distant.hpp"

#include <cmath>
#include <numbers>
#include <random>

#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/solve.hpp"
#include "support/catch.hpp"

using namespace boxwood;

namespace {

using Point = std::vector<double>;

double min_dist(const Point& point, const std::vector<Point>& others) {
  double least = 1e9;
  for (const Point& other : others)
    least = std::min(least, std::hypot(point[0] - other[0], point[1] - other[1]));
  return least;
}

template <class O>
std::vector<Point> first_results(const Problem& problem, const O& order, std::size_t count,
                                 double precision) {
  BranchAndPrune search{problem, Dmbc{}, order, {.precision = precision}};
  std::vector<Point> points;
  while (points.size() < count) points.push_back(search.next().value().box.midpoint());
  return points;
}

}  // namespace

TEST_CASE("Proposition 1: the next result of MDFS is the most distant solution") {
  // On this ellipse HC4 gives the exact hull, as the proposition asks.
  constexpr double precision = 1e-4;
  constexpr int samples = 100'000;
  Problem p;
  const Expr x = p.variable("x", -9, 9), y = p.variable("y", -9, 9);
  p.add(sqr(x / 2) + sqr(y) == 1);

  std::vector<Point> found;
  for (const Point& next : first_results(p, Mdfs{}, 10, precision)) {
    double greatest = 0;
    for (int k = 0; k < samples; ++k) {
      const double angle = 2 * std::numbers::pi * k / samples;
      greatest = std::max(greatest, min_dist({2 * std::cos(angle), std::sin(angle)}, found));
    }
    CHECK(std::abs(min_dist(next, found) - greatest) <= 3 * precision);
    found.push_back(next);
  }
}

TEST_CASE("DMDFS spreads its results, and DFS does not") {
  Problem p;
  const Expr x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(sqr(x) + sqr(y) <= 1);
  const auto spread = [&](const auto& order) {
    const std::vector<Point> points = first_results(p, order, 50, 1e-5);
    double sum = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      std::vector<Point> others = points;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      sum += min_dist(points[i], others);
    }
    return sum / 50 / std::sqrt(std::numbers::pi / 50);
  };
  CHECK(spread(Dmdfs{}) > 0.85);
  CHECK(spread(Dfs{}) < 0.01);
}

TEST_CASE("the norm decides what is distant") {
  // The first result is the origin. From there each of the other points is farthest in one norm.
  const std::vector<Point> points{{0, 0}, {8, 8}, {10, 1}, {1, 9}};
  Problem p;
  const Expr x = p.variable("x", 0, 100), y = p.variable("y", 0, 10);
  Expr nearest = x + y;
  for (const Point& point : points) nearest = min(nearest, abs(x - point[0]) + abs(y - point[1]));
  p.add(nearest <= 0);
  const auto second = [&](const Norm& norm) {
    const std::vector<Point> found = first_results(p, Mdfs{norm}, 2, 1e-6);
    REQUIRE(min_dist(found[0], {points[0]}) < 1e-3);
    return Point{std::round(found[1][0]), std::round(found[1][1])};
  };
  CHECK(second({}) == points[1]);
  CHECK(second({.kind = Norm::Kind::max}) == points[2]);
  CHECK(second({.scaled = true}) == points[3]);
  CHECK(second({.variables = {p.index_of(y)}}) == points[3]);
  CHECK_THROWS_WITH(second({.variables = {2}}), Catch::Contains("variable 2"));
}

TEST_CASE("the tree of regions gives the distance that a scan gives") {
  const Norm norm{.kind = GENERATE(Norm::Kind::euclidean, Norm::Kind::max)};
  Problem p;
  for (const char* label : {"x", "y", "z"}) p.variable(label);
  Workspace<double> workspace(p);
  detail::FoundRegions<double, Norm> tree(norm, workspace);
  const auto distance = norm.start(workspace);

  std::mt19937 random(1);
  std::vector<Box<double>> regions;
  for (std::size_t count = 0; count < 300; ++count) {
    Box<double> box(3);
    for (auto& side : box)
      side = random() % 1000 + Interval<double>(0, random() % (count % 2 == 0 ? 3 : 200));
    const std::size_t first = random() % (count + 1);
    double least = 1e9;
    for (std::size_t k = first; k < count; ++k) {
      Point steps(3);
      for (std::size_t i = 0; i < 3; ++i) steps[i] = (box[i] - regions[k][i]).magnitude();
      least = std::min(least, distance.length(steps));
    }
    REQUIRE(tree.nearest(box, 1e9, first) == least);
    tree.insert(box);
    regions.push_back(box);
  }
}

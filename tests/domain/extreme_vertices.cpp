#include "boxwood/domain/extreme_vertices.hpp"

#include <limits>
#include <random>

#include "boxwood/io/text.hpp"
#include "support/catch.hpp"

using namespace boxwood;

namespace {

std::size_t count_holding(const std::vector<Box<double>>& boxes, const std::vector<double>& point) {
  return static_cast<std::size_t>(
      std::ranges::count_if(boxes, [&](const auto& box) { return box.contains(point); }));
}

}  // namespace

TEST_CASE("an L of three squares has six extreme vertices, and is two boxes") {
  ExtremeVertices<double> shape(2);
  shape.add({{0, 1}, {0, 1}});
  shape.add({{1, 2}, {0, 1}});
  shape.add({{0, 1}, {1, 2}});
  CHECK(shape.vertices() ==
        std::vector<std::vector<double>>{{0, 0}, {0, 2}, {1, 1}, {1, 2}, {2, 0}, {2, 1}});
  CHECK(shape.boxes() == std::vector<Box<double>>{{{0, 1}, {0, 2}}, {{1, 2}, {0, 1}}});
}

TEST_CASE("compaction ignores the variables that agree, and keeps infinite bounds") {
  const double far = std::numeric_limits<double>::infinity();
  CHECK(compact<double>({{5, {-far, 0}}, {5, {0, 1}}, {5, {1, far}}}) ==
        std::vector<Box<double>>{{5, {-far, far}}});
}

TEST_CASE("compaction keeps the point set exactly, in any dimension") {
  std::mt19937 random(1);
  std::size_t before = 0, after = 0;
  for (std::size_t trial = 0; trial < 120; ++trial) {
    // Cells of a grid; in odd trials, any boxes on it, overlapping and flat ones too.
    const std::size_t dimension = 1 + trial / 2 % 4;
    const bool are_cells = trial % 2 == 0;
    std::vector<Box<double>> boxes;
    for (std::size_t k = 0; k < 4 * dimension * dimension; ++k) {
      Box<double> box(dimension);
      for (auto& side : box)
        side = random() % 3 + Interval<double>(0, are_cells ? 1 : random() % 3);
      if (std::ranges::find(boxes, box) == boxes.end()) boxes.push_back(box);
    }
    const std::vector<Box<double>> fewer = compact(boxes);
    REQUIRE(fewer.size() <= boxes.size());
    before += boxes.size();
    after += fewer.size();

    // Half steps reach the inside of each cell, face, edge and corner.
    for (int sample = 0; sample < 200; ++sample) {
      std::vector<double> point(dimension), inside(dimension);
      for (double& x : point) x = static_cast<double>(random() % 9) / 2;
      for (double& x : inside) x = static_cast<double>(random() % 3) + 0.5;
      REQUIRE((count_holding(fewer, point) > 0) == (count_holding(boxes, point) > 0));
      if (are_cells) REQUIRE(count_holding(fewer, inside) <= 1);
    }
  }
  CHECK(after < before * 3 / 4);
}

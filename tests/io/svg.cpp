// Pictures are read back from their paths, and compared with the regions point by point.

#include "boxwood/io/svg.hpp"

#include <map>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "boxwood/io/svg/mask.hpp"
#include "support/catch.hpp"
#include "support/host_mode.hpp"
#include "support/random_result.hpp"

namespace boxwood::test::pictures {

namespace svg = detail::svg;

/// The inside of a path of M, h, v and z, by SVG's non-zero rule.
class Shape {
public:
  explicit Shape(const std::string& data) {
    std::istringstream in(data);
    int x = 0;
    int y = 0;
    int first_y = 0;
    for (char command = 0; in >> command;) {
      int step = command == 'z' ? first_y - y : 0;
      if (command == 'M') {
        in >> x >> y;
        first_y = y;
      } else if (command != 'z') {
        in >> step;
      }
      if (command == 'h') {
        x += step;
      } else {
        walls_.push_back({x, y, y + step});
        y += step;
      }
    }
  }

  /// How often the path winds round a cell.
  int winding(int x, int y) const {
    int sum = 0;
    for (const Wall& wall : walls_) {
      if (wall.x > x) sum += int{wall.to > y} - int{wall.from > y};
    }
    return sum;
  }

private:
  struct Wall {
    int x, from, to;
  };
  std::vector<Wall> walls_;
};

std::string drawn(const Result<double>& result, const SvgSettings& settings = {.size = 100}) {
  std::ostringstream out;
  write_svg(out, result, settings);
  return out.str();
}

Result<double> plane(const std::vector<Region<double>>& regions) {
  Result<double> result;
  result.variables = {"x", "y"};
  result.regions = regions;
  return result;
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

/// The shape of each kind, from the bottom up.
std::vector<std::pair<Kind, Shape>> shapes(const std::string& picture) {
  std::map<std::size_t, Kind> groups;
  for (const Kind kind : {Kind::unique, Kind::inner, Kind::undecided, Kind::pending}) {
    groups[picture.find("class=\"" + std::string(name(kind)))] = kind;
  }
  groups.erase(std::string::npos);
  std::vector<std::pair<Kind, Shape>> found;
  for (const auto& [at, kind] : groups) {
    const std::size_t start = picture.find(" d=\"", at) + 4;
    found.emplace_back(kind, picture.substr(start, picture.find('"', start) - start));
  }
  return found;
}

TEST_CASE("a mask's border winds once round each covered cell, and round no other") {
  std::mt19937 random(5);
  for (int round = 0; round < 60; ++round) {
    svg::Mask mask(20, 16);
    for (int i = 0; i < round; ++i) {
      mask.cover(
          {{static_cast<double>(random() % 24) - 2, static_cast<double>(random() % 20) - 2}});
    }
    mask.finish();
    const Shape shape(mask.border().data());
    for (int cell = 0; cell < 20 * 16; ++cell) {
      REQUIRE(shape.winding(cell % 20, cell / 20) == int{mask.is_covered(cell % 20, cell / 20)});
    }
  }
}

TEST_CASE("a slanted outline covers the cells that it touches, and none far away") {
  svg::Mask mask(20, 20);
  mask.cover({{10, -2}, {22, 10}, {10, 22}, {-2, 10}});
  mask.finish();
  for (int y = 0; y < 20; ++y) {
    for (int x = 0; x < 20; ++x) {
      const double nearest = std::abs(x - 9.5) + std::abs(y - 9.5) - 1;
      if (nearest != 12) REQUIRE(mask.is_covered(x, y) == (nearest < 12));
    }
  }
}

TEST_CASE("a point of a projection has the colour of the best region that falls on it") {
  std::mt19937 random(6);
  Result<double> result = random_result(random, 3, 300, 20);
  std::erase_if(result.regions, [](const auto& region) { return region.kind == Kind::unique; });
  const auto layers =
      shapes(drawn(result, {.axes = {"x2", "x0"}, .view = {{0, 20}, {0, 20}}, .size = 100}));
  const std::vector<Kind> best_first{Kind::inner, Kind::undecided, Kind::pending};
  for (int x = 0; x < 20; ++x) {
    for (int y = 0; y < 20; ++y) {
      const auto best = std::ranges::find_if(best_first, [&](Kind kind) {
        return std::ranges::any_of(result, [&](const Region<double>& region) {
          return region.kind == kind && region.box[2].contains(x + 0.5) &&
                 region.box[0].contains(y + 0.5);
        });
      });
      auto shown = best_first.end();
      for (const auto& [kind, shape] : layers) {
        if (shape.winding(10 * x + 5, 195 - 10 * y) != 0)
          shown = std::ranges::find(best_first, kind);
      }
      REQUIRE(shown - best == 0);
    }
  }
}

TEST_CASE("boxes below a pixel merge into one shape, with no markers") {
  Result<double> result = plane({});
  for (int i = 0; i < 2000; ++i) result.regions.push_back({Kind::inner, {{i, i + 1}, {0, 1}}});
  const std::string picture = drawn(result, {.view = {{0, 2000}, {-999, 999}}, .size = 100});
  CHECK(occurrences(picture, "d=\"M0 99h200v2h-200z\"") == 1);
  CHECK(occurrences(picture, "h.01") == 0);
}

TEST_CASE("edges are drawn, unless they would pile up") {
  const auto size = [](std::size_t copies, bool edges) {
    const std::vector<Region<double>> regions(copies, {Kind::inner, {{0, 1}, {0, 1}}});
    return drawn(plane(regions), {.size = 100, .edges = edges}).size();
  };
  CHECK(size(1, true) > size(1, false));
  CHECK(size(2000, true) == size(2000, false));
}

TEST_CASE("roots and lone specks get markers") {
  const Region<double> square{Kind::undecided, {{0, 1}, {0, 1}}};
  const auto markers = [&](Kind kind, double at) {
    return occurrences(drawn(plane({square, {kind, {at, at}}})), "h.01");
  };
  CHECK(markers(Kind::unique, 1) == 1);
  CHECK(markers(Kind::undecided, 2) == 1);
  CHECK(markers(Kind::inner, 2) == 1);
  CHECK(markers(Kind::undecided, 1) == 0);
  CHECK(markers(Kind::inner, 1) == 0);
}

TEST_CASE("any bounds give a view with ticks, in which the region shows") {
  const double inf = detail::infinity<double>;
  const double most = detail::largest<double>;
  for (const Interval<double>& side : std::vector<Interval<double>>{0,
                                                                    1,
                                                                    most,
                                                                    -most,
                                                                    1e-295,
                                                                    {0, 5e-324},
                                                                    {1, 1 + 1e-15},
                                                                    {1, 1 + 1e-12},
                                                                    {-most, most},
                                                                    {most, inf},
                                                                    {-inf, 3},
                                                                    {-inf, inf}}) {
    for (const Kind kind : {Kind::inner, Kind::pending}) {
      CAPTURE(side.lower(), side.upper());
      const std::string picture = drawn(plane({{kind, {side, side}}}), {.size = 250});
      CHECK(occurrences(picture, "d=\"\"") + occurrences(picture, "nan") == 0);
      CHECK(occurrences(picture, "text-anchor=\"end\"") >= 2);
      CHECK(occurrences(picture, "beyond the frame") == (side.is_bounded() ? 0 : 1));
    }
  }
  CHECK(occurrences(drawn(plane({})), "class=") == 0);
}

TEST_CASE("far pending regions do not dwarf what was found") {
  const auto result = plane({{Kind::inner, {{0, 4}, {0, 1}}}, {Kind::pending, {{4, 1e9}, {0, 1}}}});
  const svg::Range range = svg::fitting_range(result, 0);
  CHECK((range.lower < 0 && 4 < range.upper && range.upper < 6));
}

TEST_CASE("a remainder has its own layer, and does not widen the view") {
  const auto result = plane({{Kind::undecided, {{0, 4}, {0, 1}}, Reason::dependent},
                             {Kind::inner, {{-1e8, 0}, {0, 1}}},
                             {Kind::undecided, {{100, 1e8}, {0, 1}}, Reason::remainder}});
  const svg::Range range = svg::fitting_range(result, 0);
  CHECK((-2 < range.lower && range.lower < 0 && 4 < range.upper && range.upper < 6));
  CHECK(occurrences(drawn(result), ">1 undecided<") == 1);
  CHECK(occurrences(drawn(result), ">1 remainder<") == 1);
}

TEST_CASE("a parallelepiped is drawn as its projection, however far the view is magnified") {
  // The hexagon |x| ≤ 2, |y| ≤ 2, |x + y| ≤ 2, and a piece outside either view.
  const std::vector<double> axes{-1, 0, 1, 0, 1, -1, 0, 0, 1};
  Result<double> result;
  result.variables = {"x", "y", "z"};
  for (const double x : {0, 99}) {
    const auto piece = std::make_shared<const Parallelepiped<double>>(
        std::vector<double>{x, 0, 0}, axes, Box<double>(3, {-1, 1}), 1);
    result.regions.push_back({Kind::manifold, piece->hull(), Reason::none, true, piece});
  }
  for (const double radius : {4.0, 1e-6}) {
    const Interval side(1 - radius, 1 + radius);
    const std::string picture = drawn(result, {.view = {side, side}, .size = 100});
    const std::size_t path = picture.find(" d=\"", picture.find("class=\"manifold\"")) + 4;
    const Shape shape(picture.substr(path, picture.find('"', path) - path));
    for (int column = 0; column < 200; column += 7) {
      for (int row = 0; row < 200; row += 7) {
        const double x = 1 + radius * (column - 99.5) / 100, y = 1 - radius * (row - 99.5) / 100;
        const double excess = std::max({std::abs(x), std::abs(y), std::abs(x + y)}) - 2;
        if (excess <= 0) REQUIRE(shape.winding(column, row) != 0);
        if (excess > radius / 25) REQUIRE(shape.winding(column, row) == 0);
      }
    }
  }
}

TEST_CASE("ticks are round numbers") {
  const auto labels = [](svg::Range range) {
    std::string text;
    for (const svg::Tick& tick : svg::round_ticks(range, 200, 8)) text += tick.label + ' ';
    return text;
  };
  CHECK(labels({-0.1, 0.3}) == "-0.1 0 0.1 0.2 0.3 ");
  CHECK(labels({-7, 11}) == "-5 0 5 10 ");
  CHECK(labels({1000.00005, 1000.00025}) == "1000.0001 1000.0002 ");
  CHECK(labels({0, 5e20}) == "0 2e+20 4e+20 ");
}

TEST_CASE("a picture is the same in every floating-point mode") {
  std::mt19937 random(1);
  for (const Result<double>& result :
       {random_result(random, 2, 40, 10), plane({{Kind::inner, {{-0.1, 0.3}, {0.1, 0.7}}}}),
        plane({{Kind::inner, {{-1e-310, 0}, {0, 1e-310}}}, {Kind::unique, {3e-310, 1e-299}}})}) {
    CHECK(texts_in_every_mode([&] { return drawn(result, {}); }).size() == 1);
    const SvgSettings settings{.view = {{-0.1, 0.3}, {0, 0.7}}, .size = 100};
    CHECK(texts_in_every_mode([&] { return drawn(result, settings); }).size() == 1);
  }
}

TEST_CASE("names are drawn as text") {
  Result<double> result = plane({});
  result.variables = {"<b>&θ\x01\xFF"};
  CHECK(occurrences(drawn(result), ">&lt;b&gt;&amp;θ\uFFFDÿ<") == 1);
}

}  // namespace boxwood::test::pictures

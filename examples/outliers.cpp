// Locates a robot from its ranges to twelve beacons. Each range is good to 0.2 m, but a third of
// them are echoes, and far off. The point that fits the most ranges shows which.

#include <algorithm>
#include <array>
#include <boxwood/core.hpp>
#include <iostream>
#include <string>

struct Reading {
  double x;
  double y;
  double range;
};

constexpr std::array<Reading, 12> readings{{
    {0, 0, 33.98},
    {17, 0, 19.31},
    {33, 0, 16.14},
    {50, 0, 22.42},
    {50, 10, 18.88},
    {50, 20, 27.40},
    {50, 30, 25.44},
    {33, 30, 17.33},
    {17, 30, 29.14},
    {0, 30, 35.88},
    {0, 20, 32.26},
    {0, 10, 35.47},
}};

int main() {
  using namespace boxwood;
  Problem p;
  const Expr x = p.variable("x", 0, 50), y = p.variable("y", 0, 30);
  for (const Reading& beacon : readings) {
    const Expr error = sqrt(sqr(x - beacon.x) + sqr(y - beacon.y)) - beacon.range;
    p.add(in(error, -0.2_iv, 0.2_iv).labelled("beacon " + std::to_string(p.constraints().size())));
  }

  const Result result = satisfy_most(p, {.precision = 0.01});
  std::cout << result.satisfied.value().lower << " of " << readings.size() << " ranges fit within "
            << hull(result) << '\n';
  const auto best = std::ranges::find(result, Kind::inner, &Region<double>::kind);
  for (std::size_t c = 0; c < readings.size(); ++c) {
    if (!std::ranges::binary_search(best->satisfies, c))
      std::cout << "outlier: " << p.constraints()[c].label() << '\n';
  }
}

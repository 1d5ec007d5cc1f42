#include <boxwood/core.hpp>
#include <iostream>

int main() {
  boxwood::Problem p;
  auto x = p.variable("x", -2, 2), y = p.variable("y", -2, 2);
  p.add(sqr(x) + sqr(y) == 1, y == exp(x) - 1);
  for (const auto& region : boxwood::find_roots(p)) std::cout << region << '\n';
}

// Translation units for different instruction sets link, and can share run states.
#include "support/catch.hpp"
#include "unit.hpp"

using namespace boxwood;

TEST_CASE("a run state made for one instruction set works in code for another") {
  Problem p;
  const Expr x = p.variable("x", 0, 9), y = p.variable("y", 0, 9);
  p.add(x * y + x == 8, sqr(y) - x * y + sin(x - 2) == 3);
  Workspace<double> workspace(p);
  for (const Unit& maker : {plain_unit(), native_unit()}) {
    for (const Unit& user : {plain_unit(), native_unit()}) {
      State state = maker.start(workspace);
      Box<double> box = workspace.domain();
      user.contract(state, box);
      CHECK(box.contains(std::vector{2.0, 3.0}));
      CHECK(box.width() < 1e-9);
    }
  }
}

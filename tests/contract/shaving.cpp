#include "boxwood/contract/shaving.hpp"

#include "boxwood/contract/common/gain.hpp"
#include "boxwood/contract/fixpoint.hpp"
#include "boxwood/contract/hc4.hpp"
#include "boxwood/io/text.hpp"
#include "support/catch.hpp"

using namespace boxwood;

TEMPLATE_TEST_CASE("shaving solves what HC4 cannot narrow, on any domain", "", double,
                   long double) {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(x + y == 2, x - y == 0);
  Box<TestType> box(2, Interval<TestType>(-1e6, 1e6));
  contract(p, Hc4{}, box);
  REQUIRE(box.width() > 1e6);
  box[0] = Interval<TestType>::whole();
  CHECK(contract(p, Fixpoint{Shaving{.adaptive = false}}, box) == Verdict::unknown);
  CHECK(box.contains(std::vector<TestType>{1, 1}));
  CHECK(box.width() < 1e-7);
}

TEST_CASE("shaving one variable narrows another to the hull of the slices") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(y == x * (1 - x));
  Box<double> box{{0, 1}, {-9, 9}};
  contract(p, Shaving{.adaptive = false}, box);
  CHECK(box[0] == Interval<double>(0, 1));
  CHECK(box[1].contains(Interval<double>(0, 0.25)));
  CHECK(box[1].upper() <= 0.3125);
}

TEST_CASE("shaving passes on what one constraint learns of a shared part") {
  Problem p;
  const Expr x = p.variable("x"), y = p.variable("y");
  p.add(sin(x * y) >= 0.5, sin(x * y) <= 0.4);
  Box<double> box(2, Interval<double>(-1000, 1000));
  CHECK(contract(p, Hc4{}, box) == Verdict::unknown);
  CHECK(contract(p, Shaving{}, box) == Verdict::empty);
}

TEST_CASE(
    "a step that gains nothing gets a bounded share of the work, and one that pays gets all") {
  const auto share = [](double bits) {
    detail::WorkBudget account({.share_of_node = 0.5, .most_backoff = 16});
    detail::Effort effort;
    std::size_t runs = 0;
    for (; effort.nodes < 10'000; ++effort.nodes) {
      effort.work += 100;
      if (!account.is_due(effort)) continue;
      effort.work += 100;
      account.charge(effort, 100, bits);
      ++runs;
    }
    return static_cast<double>(runs) / 10'000;
  };
  CHECK(share(0) == Approx(1.0 / 16).epsilon(0.02));
  CHECK(share(2) == 1);
}

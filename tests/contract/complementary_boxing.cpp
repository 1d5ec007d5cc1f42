#include "boxwood/contract/complementary_boxing.hpp"

#include <cmath>

#include "boxwood/contract/box_consistency.hpp"
#include "boxwood/io/text.hpp"
#include "support/catch.hpp"

using namespace boxwood;

namespace {

struct Line {
  using I = Interval<double>;

  Problem p;
  Expr x = p.variable("x", -9, 9);

  /// Empty if the constraint holds on all of the side.
  template <Contractor C = Hc4>
  I complement(const Constraint& constraint, const I& side, C contractor = {}) const {
    Problem with = p;
    with.add(constraint);
    Workspace<double> workspace(with);
    Box<double> box{side};
    return ComplementaryBoxing(workspace, contractor).narrow(0, box) ? box[0] : I::empty();
  }
};

}  // namespace

TEST_CASE_METHOD(Line, "the constraint holds on the faces of a complementary box") {
  const double before_one = std::nextafter(1.0, 0.0);
  CHECK(complement(x < 1, {0, 2}) == I(before_one, 2));
  CHECK(complement(floor(x) <= 0, {0, 2}).lower() <= before_one);
  CHECK(complement(x < 1, {0, 1}) == I(before_one, 1));
  CHECK(complement(x <= 1, {0, 1}).is_empty());
}

TEST_CASE_METHOD(Line, "a complementary box keeps the points where the constraint is undefined") {
  CHECK(complement(ln(x) <= 1, {-1, 4}).contains(I(-1, 0)));
  CHECK(complement(ln(x) <= 1, {1, 4}).lower() > 2.7);
}

TEST_CASE_METHOD(Line, "a membership can fail on either side, and an equation anywhere") {
  CHECK(I(-3, -0.999).contains(complement(in(x, -1, 1), {-3, 0})));
  CHECK(complement(in(x, -1, 1), {-3, 3}) == I(-3, 3));
  CHECK(complement(x == 1, {0, 2}) == I(0, 2));
}

TEST_CASE_METHOD(Line, "a stronger contractor gives a smaller complementary box") {
  CHECK(complement(x * (4 - x) <= 4.5, {-9, 9}, Hc4{.ratio = 0.1}).width() > 1);
  CHECK(complement(x * (4 - x) <= 4.5, {-9, 9}, Bc4{}).is_empty());
}

TEST_CASE_METHOD(Line, "boxing a set takes the hull, and gives an inclusion test") {
  p.add(x <= 5, sqr(x - 3) >= 1);
  Workspace<double> workspace(p);
  ComplementaryBoxing boxing(workspace);
  Box<double> box{I(0, 6)};
  REQUIRE(boxing.narrow(box));
  CHECK(box[0] == I(std::nextafter(2.0, 0.0), 6));
  CHECK(boxing.test({I(0, 2)}) == Truth::everywhere);
  CHECK(boxing.test({I(0, 3)}) == Truth::unknown);
  CHECK(boxing.test({I(2.5, 3.5)}) == Truth::nowhere);
}

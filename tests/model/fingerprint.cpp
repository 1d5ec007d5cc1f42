#include "boxwood/model/fingerprint.hpp"
#include "boxwood/interval/constants.hpp"
#include "boxwood/interval/decimal.hpp"

#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "support/catch.hpp"

using namespace boxwood;

namespace {

constexpr bool is_long_double_wider = std::numeric_limits<long double>::digits > 53;

/// Models on the same two variables.
struct Models {
  Problem bare;
  Expr x = bare.variable("x", -9, 9);
  Expr y = bare.variable("y", -0.1_ivl, 9);

  template <class... Constraints>
  Problem with(const Constraints&... constraints) const {
    Problem p = bare;
    p.add(constraints...);
    return p;
  }
};

/// Version 0.1 gave all these models one fingerprint.
void check_told_apart(const std::string& former, const std::vector<Problem>& models) {
  for (std::size_t i = 0; i < models.size(); ++i) {
    CAPTURE(former, i);
    CHECK(detail::coarse_fingerprint(models[i]) == former);
    CHECK(fingerprint(models[i]).size() == 16);
    for (std::size_t j = 0; j < models.size(); ++j) {
      CAPTURE(j);
      CHECK((fingerprint(models[i]) == fingerprint(models[j])) == (i == j));
    }
  }
}

}  // namespace

TEST_CASE_METHOD(Models, "a model with no ambiguity has the fingerprint that version 0.1 gave it") {
  CHECK(fingerprint(with(sqr(x) + sqr(y) == 1, y <= exp(x) - 1)) == "54c0257ceb297b65");
  CHECK(fingerprint(with(0.1_ivl * x + Expr(1) / 3 < y / 3, x == pi<long double>())) ==
        "93132b24eaf7c138");
  CHECK(fingerprint(with(x == Interval(1, 2), in(y, 0.1_iv, 0.3_iv) || x > 1e25_ivl)) ==
        "b7066f05f150da67");
  CHECK(fingerprint(with(in(x, Interval(0, 1)).weighted(3), (pow(x, 3) != y).required())) ==
        "3bdf9693e462d23b");
}

TEST_CASE_METHOD(Models, "a fingerprint tells which inexact constants are the same number") {
  const Expr a = Interval(1, 2), b = Interval(1, 2), c = Interval(1, 2);
  const Expr shared = x + a;
  const Expr tenth = 0.1_ivl;
  check_told_apart("e45067906e29899b", {with(x == a, y == a), with(x == a, y == b)});
  check_told_apart("3c88ce7b597b2ec8",
                   {with(x * a + y * a == a), with(x * a + y * a == b), with(x * a + y * b == a),
                    with(x * a + y * b == b), with(x * a + y * b == c)});
  check_told_apart("c0c2a08798fb95af", {with(shared * shared == y), with(shared * (x + b) == y)});
  check_told_apart("ae7fc743537b130d",
                   {with(x == tenth, y == tenth), with(x == tenth, y == 0.1_ivl)});
  check_told_apart("eb51277ea7070c7a", {with(x == a || y == a), with(x == a || y == b)});

  SECTION("in constants that were computed from them") {
    check_told_apart("c7a385caf558c3a7", {with(x == a, y == a + 1), with(x == a, y == b + 1),
                                          with(x == a, y == 4 - a)});
    check_told_apart("1704e279d4742868", {with(x == a + -a), with(x == a + -b)});
  }
  SECTION("in the bounds of a membership") {
    check_told_apart("3e96ce3e1ca205b1", {with(in(x, a, 3), y == a), with(in(x, b, 3), y == a)});
    check_told_apart("fef301fc2d942fea", {with(in(x, a, a + 2)), with(in(x, a, b + 2))});
  }
  SECTION("and does not depend on which objects stand for them") {
    CHECK(fingerprint(with(x == a, y == b)) == fingerprint(with(x == c, y == a)));
    CHECK(fingerprint(with(shared * shared == y)) == fingerprint(with((x + b) * (x + b) == y)));
    CHECK(fingerprint(with(x * a == a * 6)) == fingerprint(with(x * a == a * (Expr(2) * 3))));
  }
}

TEST_CASE_METHOD(Models, "a fingerprint tells apart numbers between the same two doubles") {
  if constexpr (!is_long_double_wider) {
    // The models hold the same enclosure, so all that is proved of one is true of the other.
    CHECK(Expr(100'000'000'000'000'001).value() == Interval<long double>(1e17, 1e17 + 16));
    CHECK(Expr(100'000'000'000'000'002).value() == Interval<long double>(1e17, 1e17 + 16));
    return;
  }
  check_told_apart("34688379d7bb9748",
                   {with(x == 100'000'000'000'000'001), with(x == 100'000'000'000'000'002)});
  check_told_apart("b8e05b54179e0c2c",
                   {with(x == 1.00000000000000001_ivl), with(x == 1.00000000000000005_ivl)});
}

TEST_CASE_METHOD(Models, "a fingerprint tells apart the half lines that end at zero") {
  constexpr double endless = std::numeric_limits<double>::infinity();
  check_told_apart("755e9abf541c7cb1",
                   {with(in(x, Interval(0, endless))), with(in(x, Interval(-endless, 0)))});
}

TEST_CASE_METHOD(Models, "the fingerprint of an ambiguous model never changes either") {
  const Expr a = 0.1_ivl;
  CHECK(fingerprint(with(x == a, in(y, a / 3, 1e30_ivl), x < Interval(1, 2))) ==
        (is_long_double_wider ? "a1d0061bc2c27a94" : "30081aef811feec2"));
}

// Interval<T> as a user meets it: construction, queries, mixed operands, and Eigen matrices.
#include <cstdint>
#include <limits>
#include <sstream>
#include <type_traits>

#include "boxwood/interval/eigen.hpp"
#include "boxwood/interval/functions.hpp"
#include "support/catch.hpp"

using namespace boxwood;

TEMPLATE_TEST_CASE("bounds are checked", "[interval]", double, long double) {
  using I = Interval<TestType>;
  using Limits = std::numeric_limits<TestType>;
  CHECK(I() == I(0, 0));
  CHECK_THROWS_AS(I(2, 1), std::invalid_argument);
  CHECK_THROWS_AS(I(0, Limits::quiet_NaN()), std::invalid_argument);
  CHECK_THROWS_AS(I(Limits::infinity(), Limits::infinity()), std::invalid_argument);
  CHECK(I(Limits::quiet_NaN()) == I::whole());
  CHECK(I(Limits::infinity()) == I(Limits::max(), Limits::infinity()));
  CHECK(I(-Limits::infinity()) == I(-Limits::infinity(), Limits::lowest()));
}

TEMPLATE_TEST_CASE("a whole number of 64 bits gets its tightest enclosure", "[interval]", double,
                   long double) {
  using I = Interval<TestType>;
  constexpr std::int64_t big = std::int64_t{1} << 62;
  for (const int small : {-1025, -513, -1, 0, 1, 1023, 1024}) {
    CHECK(I(big + small) == I(0x1p62) + small);
    CHECK(I(-big + small) == I(-0x1p62) + small);
    CHECK(I(3 * std::uint64_t{big} + small) == I(0x3p62) + small);
    CHECK(I(std::int64_t{small}) == I(small));
  }
  CHECK(I(std::numeric_limits<std::int64_t>::min()) == I(-0x1p63));
}

TEST_CASE("conversions round outward", "[interval]") {
  using I = Interval<double>;
  CHECK(I((std::int64_t{1} << 53) + 1) == I(0x1p53, 0x1p53 + 2));
  CHECK(I(std::numeric_limits<std::uint64_t>::max()) == I(0x1p64 - 2048, 0x1p64));
  CHECK(I(-0.1_ivl) == -0.1_iv);
  CHECK(I(1e400_ivl) == 1e400_iv);
  CHECK(I(Interval<long double>::empty()).is_empty());
  STATIC_REQUIRE(std::is_convertible_v<I, Interval<long double>>);
  STATIC_REQUIRE(!std::is_convertible_v<Interval<long double>, I>);
  STATIC_REQUIRE(std::is_same_v<decltype(Interval(1, 2)), I>);
}

TEMPLATE_TEST_CASE("queries", "[interval]", double, long double) {
  using I = Interval<TestType>;
  using Limits = std::numeric_limits<TestType>;
  const I x(-3, 1);
  CHECK(x.width() == 4);
  CHECK(x.midpoint() == -1);
  CHECK(x.magnitude() == 3);
  CHECK(x.mignitude() == 0);
  CHECK(x.contains(I(-3, 0)));
  CHECK(x.contains(I::empty()));
  CHECK_FALSE(x.contains_in_interior(I(-3, 0)));
  CHECK(x.overlaps(I(1, 2)));
  CHECK(intersect(x, I(2, 3)) == I::empty());
  CHECK(hull(x, I(2, 3)) == I(-3, 3));
  CHECK(I::empty().width() == 0);
  CHECK(I(-Limits::min(), 1).width() == 1 + Limits::epsilon());
  CHECK(I::whole().midpoint() == 0);
  CHECK(I(-Limits::denorm_min(), Limits::denorm_min()).midpoint() == 0);
  CHECK(I(Limits::max()).midpoint() == Limits::max());
  CHECK(I(Limits::denorm_min()).midpoint() == Limits::denorm_min());
}

TEMPLATE_TEST_CASE("numbers mix with intervals", "[interval]", double, long double) {
  using I = Interval<TestType>;
  I x(1, 2);
  CHECK(2 * x - 0.5 == I(1.5, 3.5));
  CHECK(max(x, 1.5) == I(1.5, 2));
  CHECK(min(0, x) == I(0));
  CHECK(atan2(0, x) == I(0));
  CHECK(chi(x - 2, 7, I::empty()) == I(7));
  CHECK((x + I::empty()).is_empty());
  CHECK(sqrt(-x).is_empty());
  CHECK((((x += 1) *= 4) -= 2) == I(6, 10));
  CHECK((x /= 2) == I(3, 5));
}

TEST_CASE("pow takes a negative base unless the exponent is certainly not whole", "[interval]") {
  using I = Interval<double>;
  CHECK(pow(I(-2, 3), 3) == I(-8, 27));
  CHECK(pow(I(-2, 3), 2.0) == I(0, 9));
  CHECK(pow(I(0), 0) == I(1));
  CHECK(pow(I(-2), 0.5).is_empty());
  CHECK(pow(I(-2), 0.1_iv * 20).contains(4));
  CHECK(pow(I(-1), 1e20).contains(1));
}

TEMPLATE_TEST_CASE("Eigen's sums and products hold the exact result", "[eigen]", double,
                   long double) {
  using I = Interval<TestType>;
  using Matrix = Eigen::Matrix<I, Eigen::Dynamic, Eigen::Dynamic>;
  // The sizes take Eigen's coefficient-wise product and its blocked one.
  for (const int n : {3, 40}) {
    Eigen::MatrixXd whole(n, n);
    for (int k = 0; k < n * n; ++k) whole(k) = k * k % 19 - 9;
    const Eigen::MatrixX<long double> wide = whole.cast<long double>();
    const Eigen::MatrixX<long double> square = wide * wide;
    const Matrix thirds = whole.cast<I>() / 3;
    const Matrix triples = 3 * whole.cast<I>();
    const Matrix product = thirds * triples;
    const Eigen::Matrix<I, Eigen::Dynamic, 1> column = thirds * triples.col(1);
    const Matrix sum = thirds + thirds + thirds;
    const auto holds = [](const I& x, long double exact) {
      return x.contains(I(exact)) && x.width() < 1e-8;
    };
    CHECK(product
              .binaryExpr(square.cast<I>(),
                          [&](const I& x, const I& y) { return holds(x, y.lower()); })
              .all());
    CHECK(holds(column(2), square(2, 1)));
    CHECK(holds(sum.sum(), wide.sum()));
    CHECK_FALSE(product.sum().is_point());
  }
}

TEST_CASE("Eigen's small matrices work, and print", "[eigen]") {
  using I = Interval<double>;
  Eigen::Matrix<I, 2, 2> a;
  a << I(0, 1), 2, 3, 4;
  const Eigen::Matrix<I, 2, 1> v(3, 4);
  CHECK(a * Eigen::Matrix<I, 2, 2>::Identity() == a);
  CHECK(v.dot(v) == I(25));
  CHECK(v.norm() == I(5));
  std::ostringstream text;
  text << a * v;
  CHECK(text.str() == " [8, 11]\n[25, 25]");
  text.str("");
  text << Eigen::Matrix<I, 1, 1>(I(0.5)).format(Eigen::FullPrecision);
  CHECK(text.str() == "[0.5, 0.5]");
}

// Decimal text, read and written, against MPFR.
#include "boxwood/interval/decimal.hpp"

#include <array>
#include <cmath>
#include <iomanip>
#include <limits>
#include <locale>
#include <sstream>
#include <string>

#include "boxwood/interval/parse_number.hpp"
#include "expect.hpp"
#include "oracle.hpp"
#include "sampler.hpp"

using namespace boxwood;
using namespace boxwood::test;

namespace {

template <Scalar T>
void check_reading(const std::string& text) {
  const Bracket value = Bracket::of([&](mpfr_ptr result, mpfr_rnd_t direction) {
    return mpfr_strtofr(result, text.c_str(), nullptr, 10, direction);
  });
  const Interval<T> read = parse_decimal<T>(text);
  expect(read == value.tightest<T>(), text, "not tightest", read);
}

std::string printed(const char* format, int digits, const Real& x) {
  char* characters = nullptr;
  mpfr_asprintf(&characters, format, digits, x.get());
  std::string text = characters;
  mpfr_free_str(characters);
  return text;
}

/// Both ways of reading must give `expected`, or else the error.
void check_nearest(const std::string& text, double expected, std::errc error = {}) {
#if defined(__MINGW32__)  // whose strtod misrounds subnormals, and is not used
  for (const auto parse : {detail::parse_number<double>}) {
#else
  for (const auto parse : {detail::parse_number<double>, detail::parse_with_strtod}) {
#endif
    double value = 0;
    expect(parse(text, value) == error, text, "has the wrong outcome");
    const bool is_same = value == expected && std::signbit(value) == std::signbit(expected);
    expect(error != std::errc{} || is_same, text, "is read as", value);
  }
}

}  // namespace

TEST_CASE("a decimal is read as the nearest double, and a tie as the even one", "[decimal]") {
  Sampler<double> random;
  for (int trial = trials(300); trial > 0; --trial) {
    const double low = std::abs(random.number());
    const double high = std::nextafter(low, HUGE_VAL);
    if (low == 0 || std::isinf(high)) continue;
    check_nearest('-' + printed("%.*Rg", 17, low), -low);
    Real middle(low);
    mpfr_add(middle.get(), middle.get(), Real(high).get(), MPFR_RNDN);
    mpfr_div_2ui(middle.get(), middle.get(), 1, MPFR_RNDN);
    check_nearest(printed("%.*Re", 900, middle), middle.to<double>(MPFR_RNDN));
    mpfr_nextabove(middle.get());
    check_nearest(printed("%.*Re", 900, middle), high);
    mpfr_nextbelow(middle.get());
    mpfr_nextbelow(middle.get());
    check_nearest(printed("%.*Re", 900, middle), low);
  }
  check_nearest("-0", -0.0);
  check_nearest("0e99999999999999999999", 0);
  check_nearest("3e-324", 0x1p-1074);
  check_nearest(".5E+1", 5);
  for (const char* text : {"2e-324", "1.8e308", "-1e99999999999999999999"}) {
    check_nearest(text, 0, std::errc::result_out_of_range);
  }
  for (const char* text : {"", "-", "+1", "1e", " 1", "1 ", "1,5", "0x10", "inf", "nan"}) {
    check_nearest(text, 0, std::errc::invalid_argument);
  }
}

TEMPLATE_TEST_CASE("a decimal is read as its tightest enclosure", "[decimal]", double,
                   long double) {
  for (const char* text : {"0",
                           "-0.000",
                           "+1",
                           "1.",
                           ".5",
                           "007",
                           "0.1",
                           "1E-3",
                           "1e+22",
                           "1e23",
                           "9007199254740993",
                           "18446744073709551617",
                           "1.7976931348623157e308",
                           "1.7976931348623159e308",
                           "4.9e-324",
                           "5e-324",
                           "1e-400",
                           "-1e400",
                           "1.18e4932",
                           "1.19e4932",
                           "3e-4951",
                           "4e-4951",
                           "1e-5000",
                           "0e99999999999999999999999",
                           "1e99999999999999999999999",
                           "-1e-99999999999999999999999"}) {
    check_reading<TestType>(text);
  }
  check_reading<TestType>("1." + std::string(100'000, '0') + "1");
  check_reading<TestType>("0." + std::string(100'000, '0') + "3e100001");
  check_reading<TestType>(std::string(100'000, '9') + "e-100000");

  Sampler<TestType> random;
  for (int trial = trials(3000); trial > 0; --trial) {
    std::string text;
    for (int left = random.whole(1, 30); left > 0; --left)
      text += std::to_string(random.whole(0, 9));
    text.insert(random.whole(0, static_cast<int>(text.size())), 1, '.');
    const int reach = random.one_in(10) ? std::numeric_limits<TestType>::max_exponent10 + 40 : 30;
    check_reading<TestType>(text + 'e' + std::to_string(random.whole(-reach, reach)));
  }
}

TEMPLATE_TEST_CASE("all the digits of a number give it back as a point", "[decimal]", double,
                   long double) {
  Sampler<TestType> random;
  for (int trial = trials(100); trial > 0; --trial) {
    const TestType x = random.number();
    CHECK(parse_decimal<TestType>(printed("%.*Rg", 12'000, x)) == Interval<TestType>(x));
  }
}

TEST_CASE("text that is not one decimal is refused", "[decimal]") {
  for (const char* text : {"", ".", "-", "+-1", "--1", "e5", ".e5", "1e", "1e+", "1.2.3", "1e1.5",
                           " 1", "1 ", "1,5", "0x10", "inf", "nan", "1'000"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_decimal(text), std::invalid_argument);
  }
}

TEST_CASE("literals mean the decimal as written", "[decimal]") {
  CHECK(0.1_iv == Interval(0x1.9999999999999p-4, 0x1.999999999999ap-4));
  CHECK(0.1_ivl == parse_decimal<long double>("0.1"));
  CHECK(1'000_iv == Interval(1000));
  CHECK(9007199254740993_iv == Interval(0x1p53, 0x1p53 + 2));
}

TEMPLATE_TEST_CASE("bounds are printed outward, as by %g", "[decimal]", double, long double) {
  Sampler<TestType> random;
  for (int trial = trials(500); trial > 0; --trial) {
    const Interval<TestType> x = random.interval();
    const int digits = random.whole(1, 25);
    const std::string expected = '[' + printed("%.*RDg", digits, x.lower()) + ", " +
                                 printed("%.*RUg", digits, x.upper()) + ']';
    expect(to_string(x, digits) == expected, expected, "printed as", to_string(x, digits));
  }
}

TEST_CASE("streams print outward at their precision, in any locale", "[decimal]") {
  struct Commas : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
  };
  std::ostringstream text;
  text.imbue(std::locale(text.getloc(), new Commas));
  text << std::setprecision(3) << 1_iv / 3 << Interval(-0.0, 999.5) << std::setw(8)
       << Interval<double>::empty();
  CHECK(text.str() == "[0.333, 0.334][0, 1e+03] [empty]");
  CHECK(to_string(Interval<double>::whole()) == "[-inf, inf]");
  CHECK(to_string(0.1_iv) == "[0.099999999999999991, 0.10000000000000001]");
  CHECK(to_string(Interval(2.5), 0) == "[2, 3]");
}

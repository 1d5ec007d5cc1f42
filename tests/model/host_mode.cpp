// No answer of the intervals, the domains or the models depends on the host's floating-point mode.
#include "support/host_mode.hpp"

#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

#include "boxwood/domain/extreme_vertices.hpp"
#include "boxwood/domain/parallelepiped.hpp"
#include "boxwood/interval/decimal.hpp"
#include "boxwood/interval/union.hpp"
#include "boxwood/model/fingerprint.hpp"
#include "support/catch.hpp"

using namespace boxwood;

namespace {

constexpr double least = std::numeric_limits<double>::denorm_min();
constexpr double most = std::numeric_limits<double>::max();
constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

/// Answers, written down exactly, with no arithmetic of their own that a mode could sway.
struct Answers {
  std::vector<std::string> lines;

  template <class... X>
  void operator()(const X&... answers) {
    (add(answers), ...);
  }
  template <class Call>
  void refusal(Call call) {
    try {
      static_cast<void>(call());
      lines.emplace_back("accepted");
    } catch (const std::invalid_argument& error) {
      lines.emplace_back(error.what());
    }
  }

  void add(const std::string& text) { lines.push_back(text); }
  void add(detail::Number auto number) { add(Interval<long double>(number)); }
  template <Scalar T>
  void add(const Interval<T>& x) {
    add(detail::format_bound(x.lower(), 40, false) + ' ' +
        detail::format_bound(x.upper(), 40, true));
  }
  void add(const std::ranges::range auto& parts) {
    add(std::string("list"));
    for (const auto& part : parts) add(part);
  }
};

template <class Ask>
void check_same_in_every_mode(Ask ask) {
  const auto answers = [ask] {
    Answers all;
    ask(all);
    return all.lines;
  };
  const std::vector<std::string> usual = answers();
  test::in_every_mode(answers, [&](const auto& lines) { CHECK(lines == usual); });
}

/// Intervals whose bounds a mode would flush, or whose midpoints would round, overflow or trap.
template <Scalar T>
std::vector<Interval<T>> awkward() {
  constexpr T inf = std::numeric_limits<T>::infinity();
  return {0,        least,       {0, least},    {-3 * least, -least}, {-0.0, 0.0},
          {0.1, 3}, {most, inf}, {-inf, least}, Interval<T>::empty()};
}

}  // namespace

TEMPLATE_TEST_CASE("an interval answers alike in every mode", "", double, long double) {
  using I = Interval<TestType>;
  check_same_in_every_mode([](Answers& note) {
    for (const I& x : awkward<TestType>()) {
      note(x.is_empty(), x.is_point(), x.is_bounded(), x.width(), x.magnitude(), x.mignitude());
      note(x.contains(0), x.contains(least), x.contains(no_number), to_string(x, 3));
      note(Interval<double>(x), Interval<long double>(x), sign(x), ceil(x), pow(I(-2), x));
      if (!x.is_empty()) note(x.midpoint());
      for (const I& y : awkward<TestType>()) {
        note(x == y, x.contains(y), x.contains_in_interior(y), x.overlaps(y));
        note(hull(x, y), intersect(x, y), x / y, IntervalUnion<TestType>{x, y});
      }
    }
    note(I(1e-45F), I(1e-310L), I(no_number), I(~0ULL), parse_decimal<TestType>("1e-310"));
    note.refusal([] { return I(least, 0); });
    note.refusal([] { return I(no_number, 0); });
    note(IntervalUnion<TestType>{0, 1, 2, 3, 4, 5, 6, 7, -least});
  });
}

TEMPLATE_TEST_CASE("a domain answers alike in every mode", "", double, long double) {
  using B = Box<TestType>;
  using P = Parallelepiped<TestType>;
  using Point = std::vector<TestType>;
  check_same_in_every_mode([](Answers& note) {
    const Point origin{0, 0}, beside{least, 0}, axes{3, 0.1, least, 1};
    for (const auto& x : awkward<TestType>()) {
      const B box{x, {0, least}}, zero{0, 0};
      note(box.is_point(), box.width(), box.volume(), box == zero, zero.contains(box));
      note(box.contains(beside), box.overlaps(zero), B(box) &= zero, B(box) |= zero);
      note(compact<TestType>({box, {x, {least, 2 * least}}, {x, {3 * least, 1}}}));
      if (x.is_empty()) continue;
      const P p(beside, axes, box);
      note(box.midpoint(), p.hull(), p.volume(), p.coordinates_of(origin), p.contains(origin));
      note(p == P(origin, axes, box), p.recentred().coordinates(), p.halves(0)[1].hull());
    }
    note.refusal([&] { return P(Point{no_number, 0}, axes, B{0, 0}); });
  });
}

TEST_CASE("a model is the same in every mode") {
  check_same_in_every_mode([](Answers& note) {
    Problem p;
    const Expr x = p.variable("x", 0, 1e-310);
    p.variable("y", -0.1_iv, Interval(least, 0.3));
    p.integer_variable("n", least, 2.5);
    p.enumerated_variable("e", {2 * least, 0, least, 0.1_iv});
    p.set_precision(x, least);
    p.add(in(x, Interval(0, least)), in(x, 0, least), pow(x, least) == 0.1_ivl * x + 0.1_ivl,
          (chi(Expr(least), x, 1) < Expr(least) / 3).weighted(2.0));
    for (const Variable& v : p.variables()) note(v.domain, v.certain_domain, v.values);
    for (const Constraint& c : p.constraints()) note(static_cast<int>(c.relation()), c.weight());
    note(fingerprint(p), exp(Expr(0.1) / least / most).value().has_value(),
         *sin(Expr(least)).value());

    note.refusal([&] { return p.variable("z", least, 0); });
    note.refusal([&] { return p.variable("z", no_number, 0); });
    note.refusal([&] { return p.integer_variable("z", least, 0.5); });
    note.refusal([&] { return p.set_precision(x, no_number); });
    note.refusal([&] { return in(x, least, 0); });
    note.refusal([&] { return Expr(no_number); });
    note.refusal([&] { return (x <= 0).weighted(2.9); });
    note.refusal([&] { return (x <= 0).weighted(no_number); });
  });
}

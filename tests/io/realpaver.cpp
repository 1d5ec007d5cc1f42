// What the RealPaver reader makes of good and bad models, and how the language is told.
#include <algorithm>
#include <cmath>
#include <sstream>
#include <string>
#include <vector>

#include "boxwood/io/model_file.hpp"
#include "io/evaluate.hpp"
#include "support/catch.hpp"

using namespace boxwood;
using Catch::Contains;

namespace realpaver_test {

Problem read(const std::string& text, const OnNotice& on_notice = {}) {
  std::istringstream input(text);
  return read_model(input, "m", on_notice);
}

/// In plain doubles, so the tests keep to numbers that are exact.
bool holds(const Constraint& constraint, const test::Point& point) {
  const auto part_holds = [&](const Constraint& part) { return holds(part, point); };
  const auto parts = constraint.parts();
  const double body = test::evaluate(constraint.body(), point);
  switch (constraint.relation()) {
    case Relation::disjunction: return std::ranges::any_of(parts, part_holds);
    case Relation::conjunction: return std::ranges::all_of(parts, part_holds);
    case Relation::negation: return !part_holds(parts.front());
    case Relation::below: return body < 0;
    default: break;
  }
  return (!constraint.lower() || constraint.lower()->lower() <= body) &&
         (!constraint.upper() || body <= constraint.upper()->upper());
}

const std::string head = "Variables x in [-9, 9], y in [-inf, +inf];\n";

double value(const std::string& expression, const std::string& before = "") {
  return test::residuals(read(head + before + "Constraints " + expression + " == 0;"), {2, -3})[0];
}

/// The '@' in `text` is taken out, and marks the place that the error must have.
void refuses(std::string text, const std::string& cause) {
  CAPTURE(text);
  const std::size_t mark = text.find('@');
  const std::size_t line_start = text.rfind('\n', mark) + 1;
  try {
    read(text.erase(mark, 1));
    FAIL("the model was accepted");
  } catch (const ModelError& error) {
    CHECK_THAT(error.cause(), Contains(cause));
    CHECK(error.column() == mark - line_start + 1);
  }
}

TEST_CASE("RealPaver: expressions") {
  CHECK(value("x^3^2") == 512);
  CHECK(value("-x^2") == -4);
  CHECK(value("x^-1^2*4") == 2);
  CHECK(value("||y| - 5| * |x - |y||") == 2);
  CHECK(value("sgn(y) + MIN(x, y) + max(x, y) + pow(y, 2)") == 7);
  CHECK(value("log(x) + cos(PI)") == Approx(std::log(2) - 1));
  CHECK(value("g(a, c)",
              "Constants c = 4, d = c/2; Aliases a = x - y; "
              "Functions f(x) = d*x, g(u, c) = f(u) - c^2;") == -6);
}

TEST_CASE("RealPaver: conditional, table and piecewise constraints") {
  const Problem p = read(head + R"(Constraints
    x <= 0 -> y in [1, 2],
    table({x, y}, {1, 2,  -1, [0, 1]}),
    piecewise(x, {[-inf, 0]: y == -x, [0, 1]: y >= 2});)");
  REQUIRE(p.constraints().size() == 3);
  CHECK(p.constraints()[2].label() == "line 5");
  for (int i = -2; i <= 2; ++i) {
    for (int j = -1; j <= 3; ++j) {
      const test::Point point{1.0 * i, 1.0 * j};
      CAPTURE(point);
      CHECK(holds(p.constraints()[0], point) == (i > 0 || j == 1 || j == 2));
      CHECK(holds(p.constraints()[1], point) ==
            ((i == 1 && j == 2) || (i == -1 && (j == 0 || j == 1))));
      CHECK(holds(p.constraints()[2], point) ==
            ((i <= 0 && j == -i) || ((i == 0 || i == 1) && j >= 2)));
    }
  }
}

TEST_CASE("RealPaver: sets, and comments that could mislead") {
  using realpaver_test::read;
  CHECK_THROWS_WITH(read("Variables x in {2*[1,2]};"), Contains("not one computed"));
  const Problem set = read("Variables x in {[0,1],[2,3]}; Constraints x>=2.5;");
  REQUIRE(set.constraints().size() == 2);
  CHECK((!set.constraints()[0].is_required() && set.constraints()[1].is_required()));
  const Problem one = read("Variables x in [1,2]; Constraints x==1 # a\u2028+1\n;\n#1 is the end");
  CHECK(realpaver_test::holds(one.constraints().at(0), {1}));
}

TEST_CASE("a Minibex objective is skipped with a notice") {
  std::string notice;
  const Problem p = realpaver_test::read("Variables x;\nMinimize x^2;\nConstraints x>=1; end",
                                         [&](const std::string& text) { notice = text; });
  CHECK(p.constraints().size() == 1);
  CHECK_THAT(notice, Contains("m:2: notice: the objective is skipped"));
}

TEST_CASE("RealPaver: variables, tolerances and notices") {
  std::vector<std::string> notices;
  const Problem p = read(R"(Variables b binary, n integer in [-1.5, 1e1], e in {0.1, 3, 0.1};
    Objectives MIN b + n, MAX e;
    Variables x real in [100, 200] tol(0.5, 1), y in [0, 1] tol(0.5, 0), u integer in {1, [4, 6]},
    z in [0, 1] tol(0, 0);)",
                         [&](const std::string& notice) { notices.push_back(notice); });
  const std::vector<Variable>& v = p.variables();
  CHECK((v[0].type == VariableType::integer && v[0].domain == Interval<long double>(0, 1)));
  CHECK((v[1].type == VariableType::integer && v[1].domain == Interval<long double>(-1, 10)));
  CHECK((v[2].type == VariableType::enumerated && v[2].values.size() == 2));
  CHECK((v[3].type == VariableType::real && v[3].precision == 50 && !v[4].precision));
  CHECK((v[3].relative_precision == 0.5 && v[4].relative_precision == 0.5));
  CHECK(v[5].type == VariableType::integer);
  CHECK(holds(p.constraints().at(0), {0, 0, 0, 0, 0, 5, 0}));
  CHECK(!holds(p.constraints().at(0), {0, 0, 0, 0, 0, 2, 0}));
  REQUIRE(notices.size() == 2);
  CHECK_THAT(notices[0], Contains("m:2: notice: the objective is skipped"));
  CHECK_THAT(notices[1], Contains("m:4: notice: this tolerance"));
}

TEST_CASE("RealPaver: files as people save them") {
  const std::string clean = "Variables a in [-1, 1]; Constraints 0.001*a^2 - 0.5 <= log(a);";
  const std::string pasted =
      "\xEF\xBB\xBF# caf\xC3\xA9\rVARIABLES\t\xCE\xB1 IN [\xE2\x88\x92"
      "1,\xC2\xA0"
      "1];\r\nconstraints 1E-3*\xCE\xB1**2 - .5 \xE2\x89\xA4 LN(\xCE\xB1);";
  std::string utf16 = "\xFF\xFE";
  for (const char c : clean) utf16 += {c, '\0'};
  for (const std::string& text : {pasted, utf16, "# caf\xE9\n" + clean}) {
    CHECK(test::residuals(read(text), {0.5}) == test::residuals(read(clean), {0.5}));
  }
}

TEST_CASE("RealPaver: refusals name the cause and the place") {
  refuses("Variables @a, b, c in [0, 1];", "each variable needs its own");
  refuses("Constants R = 8@,314;" + head, "a decimal takes a point");
  refuses(head + "Constraints x == 0@,5, y == 1;", "a decimal takes a point");
  refuses(head + "Constraints x == (0@,5);", "a decimal takes a point");
  refuses(head + "Constraints 2@x == 1;", "a product is written with '*'");
  refuses(head + "Constraints x@(1) == 1;", "a product is written with '*'");
  refuses(head + "Constraints @sinn(x) == 1;", "did you mean 'sin'");
  refuses(head + "@Constrains x == 1;", "did you mean 'Constraints'");
  refuses(head + "Constraints x == 1, y @= 2;", "'=='");
  refuses(head + "Constraints x == 1@; y == 2;", "between items, write ','");
  refuses(head + "Constraints 0 <= x @<= 1;", "chained");
  refuses(head + "Constraints |x @== 1;", "'|'");
  refuses(head + "Constraints @table({x, y}, {1, 2, 3});", "rows of 2");
  refuses(head + "Constraints table({x}, {@y});", "must be constant");
  refuses(head + "Aliases a = x; Functions f(u) = @a;", "cannot see the alias");
  refuses("Variables @n integer in [0.2, 0.8];", "no whole number");
  refuses("Variables n integer in {1, @2.5};", "whole number");
  refuses("Variables x in [0, 1] tol(0, @-1);", "negative");
  std::string nest;
  for (int level = 0; level < 16; ++level) nest += "piecewise(x, {[0, 1]: ";
  refuses(head + "Constraints " + nest + "@" + nest, "limit of 16");
}

TEST_CASE("the text tells the language") {
  const auto power = [](const std::string& text) { return test::residuals(read(text), {2})[0]; };
  CHECK(power("Variables x in [0, 9]; Constraints x^3^2 <= 0; end") == 64);
  CHECK(power("Variables x in [0, 9]; Constraints x^3^2 == #0 END; // RealPaver") == 64);
  CHECK(power("Variables x in [0, 9]; Constraints x^3^2 <= 0;") == 512);
  CHECK(power("Variables x in [0, 9]; Constraints x^3^2 <= 0; # the end") == 512);
  CHECK(power("Variables end in [0, 9]; Constraints -end^3^2 >= 0*end;") == 512);
  CHECK_THROWS_WITH(read("Variables x in [0, 9]; Constraints x = 1;"), Contains("'end'"));
  CHECK_THROWS_WITH(read("# a\nVariables x; Constraints x = 1; end"), Contains("'//'"));
}

}  // namespace realpaver_test

// What the Minibex reader makes of good models.
#include <cmath>
#include <set>
#include <string>
#include <vector>

#include "boxwood/io/minibex.hpp"
#include "boxwood/io/reader/value.hpp"
#include "evaluate.hpp"
#include "support/catch.hpp"

using namespace boxwood;
using test::Point;
using test::residuals;
using Enclosure = Interval<long double>;

namespace {

Problem in_xy(const std::string& constraints) {
  return read_minibex("Variables x; y; Constraints " + constraints + " end");
}

double value(const std::string& expression, double x = 2, double y = 3) {
  return residuals(in_xy(expression + " = 0;"), {x, y}).at(0);
}

/// At v = (1; 2; 3) and M = ((4, 5, 6); (7, 8, 9)).
Point with_arrays(const std::string& constraints) {
  return residuals(read_minibex("Variables v[3]; M[2][3]; Constraints " + constraints + " end"),
                   {1, 2, 3, 4, 5, 6, 7, 8, 9});
}

Enclosure domain(const std::string& text) {
  return read_minibex("Variables x in " + text + "; Constraints end").variables().at(0).domain;
}

/// How many different numbers the tape will take the inexact constants for.
std::size_t inexact_constants(const Problem& problem) {
  std::set<const detail::ExprNode*> found;
  for (const Constraint& constraint : problem.constraints()) {
    detail::reader::for_each_node(constraint.body(), [&](const detail::ExprNode& node) {
      if (!node.operands[0] && node.value && !node.value->is_point()) found.insert(&node);
    });
  }
  return found.size();
}

std::string repeat(const std::string& text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) result += text;
  return result;
}

}  // namespace

TEST_CASE("operators bind and group as documented") {
  const auto [text, expected] = GENERATE(table<std::string, double>({
      {"1+x*y", 7},          {"x-y-1", -2},          {"12/x/y", 2},
      {"x^y^2", 64},         {"-x^2", -4},           {"(-x)^2", 4},
      {"2^-2*(2^2)", 1},     {"x^-1^2", .25},        {"x^--2^3", 64},
      {"x^-(1)^2", .25},     {"12/-x*y", -18},       {"x*-y^2", -18},
      {"x- -y", 5},          {"+x++y", 5},           {"x**3", 8},
      {"-x+y", 1},           {"x^(-y^2)", 1. / 512}, {".5*x", 1},
      {"25E-2+1.e1", 10.25}, {"x/*a*b*/+y//c\n", 5}, {"#3ff8000000000000", 1.5},
  }));
  CAPTURE(text);
  CHECK(value(text) == expected);
}

TEST_CASE("each name calls its function") {
  const double x = 0.25;
  const auto [text, expected] = GENERATE_COPY(table<std::string, double>({
      {"sqr(x)", x * x},
      {"sqrt(x)", 0.5},
      {"exp(x)", std::exp(x)},
      {"ln(x)", std::log(x)},
      {"log(x)", std::log(x)},
      {"sin(x)", std::sin(x)},
      {"COS (x)", std::cos(x)},
      {"tan(x)", std::tan(x)},
      {"asin(x)", std::asin(x)},
      {"acos(x)", std::acos(x)},
      {"atan(x)", std::atan(x)},
      {"sinh(x)", std::sinh(x)},
      {"cosh(x)", std::cosh(x)},
      {"tanh(x)", std::tanh(x)},
      {"asinh(x)", std::asinh(x)},
      {"acosh(y)", std::acosh(3)},
      {"atanh(x)", std::atanh(x)},
      {"atan2(y,x)", std::atan2(3, x)},
      {"abs(-x)", x},
      {"sign(-x)", -1},
      {"floor(x)", 0},
      {"ceil(x)", 1},
      {"min(y,1,x)", x},
      {"max(x,1,y)", 3},
      {"pow(x,y)", x * x * x},
      {"chi(-x,1,y)", 1},
      {"chi(x,1,y)", 3},
      {"Pi", std::acos(-1)},
      {"inf([1,4])", 1},
      {"sup(<1,4>)", 5},
      {"mid([1,4])", 2.5},
  }));
  CAPTURE(text);
  CHECK(value(text, x) == Approx(expected).epsilon(1e-14));
}

TEST_CASE("nothing is simplified away") {
  CHECK(std::isnan(value("x+0/x", 0)));
  CHECK(std::isnan(value("0*ln(x)", -1)));
}

TEST_CASE("a domain is the outer hull of its bounds") {
  const Enclosure tenth = parse_decimal<long double>("0.1");
  REQUIRE(!tenth.is_point());
  CHECK(domain("[-0.1, 0.1]") == Enclosure(-tenth.upper(), tenth.upper()));
  CHECK(domain("[0.1, 0.1]") == tenth);
  CHECK(domain("[-oo, +oo]") == Enclosure::whole());
  CHECK(domain("[1, oo]") == Enclosure(1, INFINITY));
  CHECK(domain("[0, pi]").upper() == pi<long double>().upper());
  CHECK(domain("2*[1, 3]") == Enclosure(2, 6));
  CHECK(domain("<1, 2>") == Enclosure(-1, 3));
}

TEST_CASE("a decimal is one number, and each interval is a number of its own") {
  CHECK(inexact_constants(in_xy("0.1*x = pi; 0.1*y = PI;")) == 2);
  CHECK(inexact_constants(in_xy("x = [0,1] + [0,1];")) == 2);
  CHECK(inexact_constants(in_xy("for i=1:3; x = [0,1]; end")) == 3);
  const std::string rest = " Variables x[4]; Constraints x = c; x = c; end";
  CHECK(inexact_constants(read_minibex("Constants c[4] in [0,1];" + rest)) == 4);
  CHECK(inexact_constants(read_minibex("Constants c[4] in 2*[0,1];" + rest)) == 4);
  CHECK(inexact_constants(read_minibex("Constants c[4] = 0.1;" + rest)) == 1);
}

TEST_CASE("relations") {
  const Problem problem = in_xy("x = y;\nx <= y; x >= y;\n\nx < y; ((x > y)); integer(x/4);");
  CHECK(residuals(problem, {2, 3}) == Point{-1, -1, 1, -1, 1, 0.5});
  std::vector<Relation> relations;
  std::string labels;
  for (const Constraint& constraint : problem.constraints()) {
    relations.push_back(constraint.relation());
    labels += constraint.label() + ';';
  }
  using enum Relation;
  CHECK(relations == std::vector{equal, within, within, below, below, equal});
  CHECK(labels == "line 1;line 2;line 2;line 4;line 4;line 4;");
}

TEST_CASE("in is membership, with the enclosure of each bound") {
  const Problem problem = in_xy(
      "x in [0.1, 2]; x in [1, oo]; x in [-oo, 5]; ln(x) in [-oo, oo]; x in [0.1, 0.1];"
      "(x; y) in ([0, 1]; [2, 3]); (x, y) in [4, 5];");
  const std::vector<Constraint>& all = problem.constraints();
  REQUIRE(all.size() == 9);
  CHECK(all[0].lower() == parse_decimal<long double>("0.1"));
  CHECK(all[0].upper() == Enclosure(2));
  CHECK(test::evaluate(all[1].body(), {2, 3}) == -1);
  CHECK(test::evaluate(all[2].body(), {2, 3}) == -3);
  CHECK((!all[3].lower() && !all[3].upper()));
  CHECK(all[4].relation() == Relation::equal);
  CHECK(all[6].lower() == Enclosure(2));
  CHECK(all[8].upper() == Enclosure(5));
}

TEST_CASE("variables are named in the order of declaration, row by row") {
  const Problem problem = read_minibex(
      "CONSTANTS n = 2; big = oo; VARIABLES a, b; c in [0,big], v[n] IN ([1,2];[3,4]);"
      "M[n][n] in [5,6]; T[2][1][2]; CONSTRAINTS END");
  std::string names;
  for (const Variable& variable : problem.variables()) names += variable.name + ' ';
  CHECK(names ==
        "a b c v(1) v(2) M(1,1) M(1,2) M(2,1) M(2,2) T(1,1,1) T(1,1,2) T(2,1,1) T(2,1,2) ");
  CHECK(problem.variables()[1].domain == Enclosure::whole());
  CHECK(problem.variables()[2].domain == Enclosure(0, INFINITY));
  CHECK(problem.variables()[4].domain == Enclosure(3, 4));
  CHECK(problem.variables()[8].domain == Enclosure(5, 6));
}

TEST_CASE("subscripts") {
  CHECK(with_arrays("v(2) = 0; v[2] = 0; v'(3) = 0;") == Point{2, 3, 3});
  CHECK(with_arrays("M(2,1) = 0; M[0][2] = 0; M(2)(3) = 0; M'(3,1) = 0;") == Point{7, 6, 9, 6});
  CHECK(with_arrays("v(2:3) = (0;0); v(:) = 0*v;") == Point{2, 3, 1, 2, 3});
  CHECK(with_arrays("M(:,2) = (0;0); M(2,2:3) = (0,0);") == Point{5, 8, 8, 9});
  CHECK(with_arrays("M'(2:3,:)(2)' = (0;0);") == Point{6, 9});
  const Problem stack = read_minibex(
      "Constants c[2][2][3] = (((0,1,2);(3,4,5)); ((6,7,8);(9,10,11))); Variables x; Constraints "
      "c(2,1,3) = x; c[0][1][2] = x; c(2)(2,1) = x; c(1,2) = (x,x,x); end");
  CHECK(residuals(stack, {0}) == Point{8, 5, 9, 3, 4, 5});
}

TEST_CASE("products and concatenation") {
  CHECK(with_arrays("v'*v = 0; M*v = (0;0);") == Point{14, 32, 50});
  CHECK(with_arrays("M*M' = ((0,0);(0,0));") == Point{77, 122, 122, 194});
  CHECK(with_arrays("v(1:2)*v(2:3)' = ((0,0);(0,0));") == Point{2, 3, 4, 6});
  CHECK(with_arrays("2*v + v*3 - v/2 = -v;") == Point{5.5, 11, 16.5});
  CHECK(with_arrays("(M(:,1), v(1:2)) = ((0,0);(0,0));") == Point{4, 1, 7, 2});
  CHECK(with_arrays("(M; v')(:,3) = 0*v;") == Point{6, 9, 3});
}

TEST_CASE("loops, sums and temporaries") {
  CHECK(with_arrays("for i=1:2; for j=i+1:3; M(i,j) = i; end; end") == Point{4, 5, 7});
  CHECK(with_arrays("for i=1:0; v(9) = 0; end v(1) = 0") == Point{1});
  CHECK(with_arrays("sum(i=1:2, sum(j=i:3, j*M(i,j))) = sum(i=1:0, v(i));") == Point{75});
  CHECK(with_arrays("sum(i=1:2, M(i)) = v';") == Point{10, 11, 12});
  CHECK(with_arrays("for i=2:3; t = 2*v(i); t = 1; end t := 5; v(1) = t;") == Point{3, 5, -4});
}

TEST_CASE("functions") {
  const Problem problem = read_minibex(R"(
    Constants c = 10; * d = 100;
    function norm2(v[2]) return v'*v; end
    Variables x; y;
    function turn(x, y)
      c = x + c;
      c = 2*c;
      return (-y; c + d)
    end
    function twice(x) return 2*x; end
    Constraints
      norm2((x, y)) = c;
      turn(y, x) = (0; 0);
      twice(twice(x)) + twice(y) = norm2(turn(-c, 0));
    end)");
  CHECK(residuals(problem, {2, 3}) == Point{3, -2, 126, -9986});
}

TEST_CASE("a declared name hides a built-in one") {
  CHECK(residuals(read_minibex("Constants Pi = 3; Variables Sum; Constraints Sum = Pi; end"),
                  {5}) == Point{2});
}

TEST_CASE("diff agrees with a difference quotient") {
  const std::string text = GENERATE(
      "x*y*x", "y/x", "x/y-x", "x^3", "x^-2", "x^0", "x^1.5", "y^x", "sqr(x)", "sqrt(x)",
      "exp(2*x)", "ln(x)", "sin(x)", "cos(x)", "tan(x)", "asin(x)", "acos(x)", "atan(x)", "sinh(x)",
      "cosh(x)", "tanh(x)", "asinh(x)", "acosh(x+y)", "atanh(x)", "y", "x", "diff(sin(x*y),y)");
  CAPTURE(text);
  const double quotient = (value(text, 0.5 + 1e-6) - value(text, 0.5 - 1e-6)) / 2e-6;
  CHECK(value("diff(" + text + ",x)", 0.5) == Approx(quotient).margin(1e-7));
}

TEST_CASE("diff keeps the domain of definition, and gives Jacobians") {
  CHECK(std::isnan(value("diff(ln(x),x)", -1)));
  CHECK(std::isnan(value("diff(sqrt(y),x)", 1, -1)));
  CHECK(with_arrays("diff(M*v, v) = 0*M;") == Point{4, 5, 6, 7, 8, 9});
  CHECK(residuals(in_xy("diff(x*y, x, y) = (0,0);"), {2, 3}) == Point{3, 2});
}

TEST_CASE("a file means the same however it was saved") {
  const std::u16string model =
      u"// caf\u00E9 \U0001F600\r\nVariables\u00A0\u03B8\u2081 \u2208 [\u22121, \u221E];\r"
      u"Constraints\r\n\t2\u00D7\u03B8\u2081 \u2264 25e\u22122; \u03B8\u2081 \u2265 0*\u03C0;\nend";
  const std::string utf8 =
      "// café 😀\r\nVariables\u00A0θ₁ ∈ [−1, ∞];\rConstraints\r\n\t2×θ₁ ≤ 25e−2; θ₁ ≥ 0*π;\nend";
  const auto utf16 = [](const std::u16string& text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
      bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
      bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    }
    return bytes;
  };
  for (const std::string& bytes :
       {utf8, "\uFEFF" + utf8 + '\x1A', utf16(model, false), utf16(model, true),
        utf16(u'\uFEFF' + model, false), utf16(u'\uFEFF' + model, true)}) {
    const Problem problem = read_minibex(bytes);
    CHECK(problem.variables().at(0).name == "θ₁");
    CHECK(problem.variables().at(0).domain == Enclosure(-1, INFINITY));
    CHECK(problem.constraints().at(0).label() == "line 4");
    CHECK(residuals(problem, {1}) == Point{1.75, -1});
  }
  const Problem latin1 =
      read_minibex("/* \xE0 */ Variables \xE9t\xE9; Constraints \xE9t\xE9=\xA0\x96 1; end");
  CHECK(latin1.variables().at(0).name == "été");
  CHECK(residuals(latin1, {1}) == Point{2});
}

TEST_CASE("nothing is too deep or too long") {
  constexpr int depth = 100'000;
  CHECK(value("x" + repeat("+x", 999'999)) == 2'000'000);
  CHECK(value(repeat("(", depth) + "x" + repeat(")", depth)) == 2);
  CHECK(value(repeat("-", depth + 1) + "x") == -2);
  CHECK(value(repeat("sin(", depth) + "x" + repeat(")", depth)) ==
        Approx(std::sqrt(3.0 / depth)).epsilon(1e-3));

  std::string functions = "function f0(x) return x; end ";
  std::string loops;
  for (int i = 1; i <= depth; ++i) {
    const std::string number = std::to_string(i);
    functions += "function f" + number + "(x) return f" + std::to_string(i - 1) + "(x)+1; end ";
    loops += "for i" + number + "=1:1; ";
  }
  const Problem nested = read_minibex(functions + "Variables x; Constraints " + loops +
                                      "f100000(x) = i1; " + repeat("end ", depth + 1));
  CHECK(residuals(nested, {2}) == Point{depth + 1});
}

TEST_CASE("a loop that is long only once is not taken for one that always is") {
  CHECK(value("sum(i=1:10000, sum(j=1:chi(i-1, 10000, 0), x))") == 20'000);
}

TEST_CASE("a subscript does not copy its array") {
  // Copies would be 10^10 operations, far beyond the limit.
  const Problem problem =
      read_minibex("Variables x[100000]; Constraints sum(i=1:100000, x'(:)(i)) = 0; end");
  CHECK(residuals(problem, Point(100'000, 2)) == Point{200'000});
}

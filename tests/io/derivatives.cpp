// What `diff` costs, where its result is defined, and that saved results still match it.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "boxwood/io/minibex.hpp"
#include "boxwood/model/fingerprint.hpp"
#include "boxwood/tape/compiler.hpp"
#include "io/evaluate.hpp"
#include "support/catch.hpp"

namespace boxwood::test::derivatives {

using detail::Index;

/// The program of each constraint.
struct Compiled {
  detail::Tables tables;
  std::vector<detail::Program> programs;
  std::size_t slots = 0;

  explicit Compiled(const Problem& problem, bool all_hold = false) {
    const detail::UpwardRounding<long double> rounding;
    const std::span<const Constraint> constraints = problem.constraints();
    std::vector<Expr> bodies;
    for (const Constraint& constraint : constraints) bodies.push_back(constraint.body());
    detail::Compiler compiler(problem.variables().size(), bodies, tables,
                              constraints.first(all_hold ? constraints.size() : 0));
    for (Index i = 0; i < bodies.size(); ++i) programs.push_back(compiler.program(std::array{i}));
    slots = compiler.slots();
  }

  std::size_t cost() const {
    std::size_t total = 0;
    for (const detail::Program& program : programs) total += program.cost;
    return total;
  }

  /// In plain doubles, with NaN where it is undefined.
  double value(std::size_t constraint, Point values) const {
    values.resize(slots);
    const auto constant = [&](auto place) {
      return static_cast<double>(tables.constants.at(static_cast<std::size_t>(place)).midpoint());
    };
    const auto operand = [&](Index slot) { return slot == detail::no_index ? 0 : values[slot]; };
    for (const detail::Instruction& in : programs[constraint].instructions) {
      double& result = values[in.result];
      if (in.operation == detail::Operation::constant) {
        result = constant(in.immediate);
      } else if (in.operation == detail::Operation::sum) {
        result = constant(in.immediate);
        for (const auto& [slot, coefficient, negative] : tables.terms_of(in)) {
          const double size = coefficient == detail::no_index ? 1 : constant(coefficient);
          result += (negative ? -size : size) * values[slot];
        }
      } else {
        detail::ExprNode node;
        node.operation = in.operation;
        node.exponent = in.immediate;
        const auto [x, y, z] = in.operands;
        result = test::apply(node, operand(x), operand(y), operand(z));
      }
    }
    return values[programs[constraint].outputs[0]];
  }
};

Problem model(const std::string& constraints, int size) {
  return read_minibex("Constants n = " + std::to_string(size) +
                      "; function well(a, b) return (b - a^2)^2; end "
                      "Variables x[n] in [1, 2]; Constraints " +
                      constraints + " end");
}

TEST_CASE("a derivative costs what it does when written by hand") {
  const auto [derived, by_hand] = GENERATE(table<std::string, std::string>({
      {"diff(sum(i=1:n, x(i)^4), x)' = x;", "for i=1:n; 4*x(i)^3 = x(i); end"},
      {"diff(x'*x/2, x)' = 2*x;", "x = 2*x;"},
      {"diff(sum(i=1:n/2, well(x(2*i - 1), x(2*i))), x)' = x;",
       "for i=1:n/2; a := x(2*i - 1); b := x(2*i); -4*a*(b - a^2) = a; 2*(b - a^2) = b; end"},
      {"diff(diff(sum(i=1:n, exp(x(i))), x), x)*x = x;", "for i=1:n; exp(x(i))*x(i) = x(i); end"},
      {"diff((x'*x; sum(i=1:n, sin(x(i)))), x)'*(1; 3) = x;",
       "for i=1:n; 2*x(i) + 3*cos(x(i)) = x(i); end"},
  }));
  CAPTURE(derived);
  CHECK(Compiled(model(derived, 40)).cost() <= Compiled(model(by_hand, 40)).cost() * 5 / 4);
}

TEST_CASE("a loop over the entries of a gradient does not derive it anew for each") {
  // That would take 10^8 operations.
  const Problem problem = model("f := x'*x; for i=1:n; diff(f, x(i)) = 0; end", 2500);
  CHECK(test::evaluate(problem.constraints().back().body(), Point(2500, 3)) == 6);
}

TEST_CASE("where all constraints must hold, one checks that the function is defined") {
  const Problem entropy = model("diff(sum(i=1:n, x(i)*ln(x(i))), x)' = x;", 20);
  const Compiled apart(entropy);
  const Compiled together(entropy, true);
  for (std::size_t i = 0; i < 20; ++i) {
    CHECK(apart.programs[i].variables.size() == 20);
    CHECK(together.programs[i].variables.size() == (i == 0 ? 20 : 1));
  }

  const auto last_reads = [](const std::string& first) {
    const Problem problem = model(first + "; diff(sqrt(x(1)) + x(2)^2, x(2)) = 0;", 3);
    return Compiled(problem, true).programs.back().variables;
  };
  CHECK(last_reads("sqrt(x(1)) = 1") == std::vector<Index>{1});
  const Problem bounded = model("sqrt(x(1)) = 1; diff(sqrt(x(1)) + x(2)^2, x(2)) <= 0;", 3);
  CHECK(Compiled(bounded, true).programs.back().variables == std::vector<Index>{0, 1});
  CHECK(last_reads("sqrt(x(1)) <= 1") == std::vector<Index>{0, 1});
  CHECK(last_reads("chi(x(3), sqrt(x(1)), 1) = 1") == std::vector<Index>{0, 1});
}

std::string random_expression(std::mt19937& random, int depth) {
  if (depth == 0) return std::array{"x(1)", "x(2)", "x(3)", "x(1)", "2", "0"}[random() % 6];
  const std::string a = random_expression(random, depth - 1);
  if (random() % 3 == 0)
    return std::array{"sqrt(", "sin(", "asin(", "sqr("}[random() % 4] + a + ')';
  const char operation = "+-**"[random() % 4];
  return '(' + a + operation + random_expression(random, depth - 1) + ')';
}

TEST_CASE("a compiled derivative has the value and the domain of its expression") {
  std::mt19937 random(13);
  std::uniform_real_distribution<double> coordinate(-1, 1.5);
  std::array<int, 2> outcomes{};
  for (int trial = 0; trial < 200; ++trial) {
    const std::string gradient = "diff(" + random_expression(random, 3) + ", x)";
    CAPTURE(gradient);
    const Problem problem = model(gradient + "' = x; diff(" + gradient + ", x)*x = x;", 3);
    const Point point{coordinate(random), coordinate(random), coordinate(random)};
    const Point expected = residuals(problem, point);
    const Compiled apart(problem);
    const Compiled together(problem, true);
    bool is_defined_so_far = true;
    for (std::size_t i = 0; i < expected.size(); ++i) {
      const auto agrees = [&](double found) {
        return std::isnan(expected[i]) ? std::isnan(found)
                                       : found == Approx(expected[i]).margin(1e-9);
      };
      CHECK(agrees(apart.value(i, point)));
      if (is_defined_so_far) CHECK(agrees(together.value(i, point)));
      is_defined_so_far = is_defined_so_far && !std::isnan(expected[i]);
    }
    ++outcomes.at(is_defined_so_far ? 1 : 0);
  }
  CHECK(std::ranges::min(outcomes) > 20);
}

TEST_CASE("models with diff keep the fingerprints that version 0.1 saved") {
  const auto [constraints, saved] = GENERATE(table<std::string, std::string>({
      {"diff(sum(i=1:3, x(i)^4), x)' = x;", "12401b75dd524777"},
      {"diff(ln(x(1))*x(2)/(0.1 + x(3)^1.5), x) = x';", "abd6eb8efd388134"},
      {"diff(diff(sin(x'*x)*sqrt(x(1)), x), x)*x = x;", "0a0974b472afb713"},
      {"f := exp(x'*x); for i=1:3; diff(f, x(i)) = i; end", "ee951ce4a340fc78"},
  }));
  CAPTURE(constraints);
  CHECK(detail::coarse_fingerprint(model(constraints, 3)) == saved);
}

}  // namespace boxwood::test::derivatives

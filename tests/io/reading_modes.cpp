// A model is the same in whatever floating-point mode it is read.
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "boxwood/io/model_file.hpp"
#include "boxwood/model/fingerprint.hpp"
#include "support/catch.hpp"
#include "support/host_mode.hpp"

namespace boxwood::test::reading_modes {

TEST_CASE("subnormal numbers survive any floating-point mode") {
  const std::string text = R"(Constants least = #0000000000000001; small = 1e-310;
    Variables x in [least, 2*small]; y in <0, small/3>; z in [0.1, 1e-4940 + 1];
    Constraints x = y + least; chi(least, x, y) <= mid([0, small]); diff(small*z^3, z) = 1; end)";
  const Problem expected = read_minibex(text);
  CHECK(expected.variables().at(0).domain.lower() == 0x1p-1074L);
  for (const HostMode& mode : host_modes()) {
    const Problem problem = mode.run([&] { return read_minibex(text); });
    CHECK(fingerprint(problem) == fingerprint(expected));
    for (std::size_t i = 0; i < 3; ++i) {
      CHECK(problem.variables().at(i).domain == expected.variables().at(i).domain);
    }
  }
}

/// Where a long double is only a double, a decimal is known no better than by the doubles around
/// it.
bool is_nearest(std::optional<double> found, double wanted) {
  constexpr bool is_short = std::numeric_limits<long double>::digits == 53;
  return found == wanted || (is_short && found == std::nextafter(wanted, 1.0));
}

TEST_CASE("a tolerance is the nearest double in any mode, and notices come in the caller's") {
  const std::string text = R"(Variables a in [0, 1] tol(0, 0.1), b in [0, 1] tol(0, 0.3),
    c in [3, 4] tol(0.1, 0), d in {1e-310, 2e-310}, e in [0, 1] tol(0, 1e-310);
    Objectives MIN a;)";
  for (const HostMode& mode : host_modes()) {
    std::vector<HostMode> seen;
    const auto note = [&](const std::string& /*notice*/) { seen.push_back(HostMode::current()); };
    const Problem problem = mode.run([&] { return read_realpaver(text, "m", note); });
    CHECK((seen == std::vector{mode}));
    const std::vector<Variable>& variables = problem.variables();
    CHECK(is_nearest(variables.at(0).precision, 0.1));
    CHECK(is_nearest(variables.at(1).precision, 0.3));
    CHECK(is_nearest(variables.at(2).precision, 0.3));
    CHECK(variables.at(3).values.size() == 2);
    CHECK(is_nearest(variables.at(4).precision, 1e-310));
    CHECK_THROWS_AS(mode.run([] { return read_realpaver("Variables x in [2e-310, 1e-310];"); }),
                    ModelError);
  }
}

}  // namespace boxwood::test::reading_modes

#include "boxwood/io/json.hpp"

#include <limits>
#include <set>
#include <sstream>
#include <string>

#include "boxwood/io/json_reader.hpp"
#include "boxwood/io/text.hpp"
#include "support/catch.hpp"
#include "support/host_mode.hpp"

TEST_CASE("JSON keeps bounds exact, and names as text") {
  using namespace boxwood;
  const double infinity = std::numeric_limits<double>::infinity();
  const Result<double> result{
      .status = Status::time_limit,
      .method = "roots",
      .precision = 1e-8,
      .variables = {"a\"b\\", "line\nθ"},
      .regions = {{Kind::undecided, {{0.1 + 0.2, 1e300}, {-0.0, 5e-324}}, Reason::domain_edge},
                  {Kind::pending, {{-infinity, 3}, {1, infinity}}}},
      .stats = {.nodes = 7, .splits = 3, .seconds = 0.5}};
  std::ostringstream out;
  write_json(out, result);
  CHECK(out.str() == R"({"format": 1, "status": "time-limit", "method": "roots", "precision": 1e-08,
 "variables": ["a\"b\\", "line\u000aθ"],
 "regions": [
  {"kind": "undecided", "reason": "domain-edge", "box": [[0.30000000000000004, 1e+300], [0, 5e-324]]},
  {"kind": "pending", "box": [["-inf", 3], [1, "inf"]]}],
 "stats": {"nodes": 7, "splits": 3, "gap_splits": 0, "seconds": 0.5}}
)");
}

TEST_CASE("a region is printed outward") {
  using namespace boxwood;
  std::ostringstream out;
  out << Region<double>{Kind::undecided, {2.0 / 3, {-1, 1}}, Reason::singular};
  CHECK(out.str() == "undecided (singular) [0.666666, 0.666667] x [-1, 1]");
}

TEST_CASE("JSON and text are the same in every floating-point mode") {
  using namespace boxwood;
  const Result<double> result{.status = Status::complete,
                              .method = "roots",
                              .precision = 2e-310,
                              .variables = {"x", "y"},
                              .regions = {{Kind::inner, {{-5e-324, 1e-310}, {0.1, 0.3}}}},
                              .stats = {.seconds = 0.1}};
  const std::set<std::string> files = test::texts_in_every_mode([&] {
    std::stringstream first;
    write_json(first, result);
    std::ostringstream second;
    write_json(second, read_json(first));
    return first.str() + second.str();
  });
  REQUIRE(files.size() == 1);
  CHECK_THAT(*files.begin(), Catch::Contains("[[-5e-324, 1e-310], [0.1, 0.3]]"));

  const auto print = [&] { return (std::ostringstream() << result.regions[0]).str(); };
  CHECK(test::texts_in_every_mode(print) ==
        std::set<std::string>{"inner [-4.94066e-324, 1e-310] x [0.1, 0.3]"});
}

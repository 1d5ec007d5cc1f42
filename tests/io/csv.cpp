#include "boxwood/io/csv.hpp"

#include <set>
#include <sstream>
#include <string>

#include "support/catch.hpp"
#include "support/host_mode.hpp"

TEST_CASE("CSV has exact bounds, and names that stay text") {
  using namespace boxwood;
  Result<double> result;
  result.variables = {"M(1,2)", "=\"a\""};
  const Box<double> box{{0.1, 0.30000000000000004}, Interval<double>::whole()};
  result.regions.push_back({Kind::undecided, box, Reason::singular});
  std::ostringstream text;
  write_csv(text, result);
  CHECK(text.str() ==
        "kind,reason,\"M(1,2) lower\",\"M(1,2) upper\",\"'=\"\"a\"\" lower\",\"'=\"\"a\"\" "
        "upper\"\r\n"
        "undecided,singular,0.1,0.30000000000000004,-inf,inf\r\n");
}

TEST_CASE("CSV is the same in every floating-point mode") {
  using namespace boxwood;
  Result<double> result;
  result.variables = {"x"};
  result.regions.push_back({Kind::inner, {{-5e-324, 1e-310}}});
  const std::set<std::string> tables = test::texts_in_every_mode([&] {
    std::ostringstream text;
    write_csv(text, result);
    return text.str();
  });
  REQUIRE(tables.size() == 1);
  CHECK_THAT(*tables.begin(), Catch::EndsWith("inner,,-5e-324,1e-310\r\n"));
}

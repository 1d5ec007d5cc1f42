// What is written is read back exactly, and what is not a result is refused with its place.

#include "boxwood/io/json_reader.hpp"

#include <bit>
#include <cfenv>
#include <cstdint>
#include <new>
#include <random>
#include <sstream>
#include <string>

#include "support/catch.hpp"
#include "support/host_mode.hpp"
#include "support/random_result.hpp"

namespace boxwood::test::json_files {

std::string written(const Result<double>& result) {
  std::ostringstream out;
  write_json(out, result);
  return out.str();
}

Result<double> parsed(const std::string& text) {
  std::istringstream in(text);
  return read_json(in, "f");
}

std::string with_regions(const std::string& regions) {
  return R"({"format": 1, "status": "complete", "variables": ["x"], "regions": [)"
         "\n" +
         regions + "]}";
}

/// It has bounds of every size, and short decimals, for which readers take a faster path.
Result<double> sample(std::size_t count) {
  std::mt19937 random(3);
  std::mt19937_64 bits(4);
  Result<double> result = random_result(random, 3, count, 9);
  result.status = Status::node_limit;
  result.method = "dmbc+";
  result.precision = 0.1;
  result.variables = {"a\"b\\", "line\nθ", "M(1,2)"};
  result.stats = {.nodes = 7, .splits = 3, .gap_splits = 1, .seconds = 0.3};
  for (Region<double>& region : result.regions) {
    const auto any = std::bit_cast<double>(bits() % 0x7FF0000000000000);
    region.box[0] = {-any, 5e-324};
    region.box[1] = static_cast<double>(random() % 1000) / 1000;
    if (region.kind == Kind::undecided) region.reason = static_cast<Reason>(1 + random() % 6);
  }
  return result;
}

TEST_CASE("what Max-NCSP adds is read back") {
  Result<double> result = sample(0);
  result.satisfied = {2, 3};
  result.regions.push_back({.kind = Kind::inner, .box = {1, 2, 3}, .satisfies = {0, 4}});
  const Result<double> copy = parsed(written(result));
  CHECK(copy.satisfied == result.satisfied);
  CHECK(copy.regions.at(0).satisfies == result.regions[0].satisfies);
}

TEST_CASE("a result is read back exactly, in any floating-point mode") {
  const Result<double> result = sample(200);
  const std::string text = written(result);
  for (const HostMode& mode : host_modes()) {
    const Result<double> copy = mode.run([&] { return parsed(text); });
    CHECK(std::ranges::equal(copy, result, {}, &Region<double>::box, &Region<double>::box));
    CHECK((written(copy) == text));
    CHECK(copy.stats.results == 200 - result.count(Kind::pending));
    const std::string reversed = with_regions(R"({"kind": "inner", "box": [[2e-310, 1e-310]]})");
    CHECK_THROWS_WITH(mode.run([&] { return parsed(reversed); }),
                      Catch::Contains("no number lies between"));
  }
}

TEST_CASE("the stream is read in the caller's mode, and a lack of memory has a place") {
  struct Starved : std::stringbuf {
    using std::stringbuf::stringbuf;
    int direction = 0;

    std::streamsize xsgetn(char* target, std::streamsize count) override {
      direction = std::fegetround();
      if (in_avail() <= 0) throw std::bad_alloc();
      return std::stringbuf::xsgetn(target, count);
    }
  } buffer("{\n\"a\": [1, ");
  std::istream in(&buffer);
  CHECK_THROWS_WITH((HostMode{FE_DOWNWARD, false}.run([&] { return read_json(in, "f"); })),
                    "f:2:10: error: memory ran out while reading the result");
  CHECK(buffer.direction == FE_DOWNWARD);
}

TEST_CASE("a parallelepiped is read back exactly") {
  const auto piece = std::make_shared<const Parallelepiped<double>>(
      std::vector{0.1, -1e300}, std::vector{1 / 3.0, 2.0, -5e-324, 0.7},
      Box<double>{{-0.1, 0.2}, {1, 3}}, 1);
  Result<double> result;
  result.variables = {"x", "y"};
  result.status = Status::complete;
  result.regions = {{Kind::manifold, piece->hull(), Reason::none, true, piece},
                    {Kind::manifold, piece->hull(), Reason::none, false, piece}};
  const Result<double> copy = parsed(written(result));
  CHECK(*copy.regions.at(0).parallelepiped == *piece);
  CHECK(copy.regions.at(0).is_interior);
  CHECK_FALSE(copy.regions.at(1).is_interior);
}

TEST_CASE("a stream of regions is a result only once it is finished") {
  const Result<double> result = sample(3);
  Result<double> overview = result;
  overview.status = Status::running;
  std::ostringstream out;
  JsonWriter writer(out, overview);
  for (const Region<double>& region : result) {
    const std::size_t before = out.str().size();
    writer.write(region);
    CHECK(out.str().size() > before);
  }
  writer.finish(result);
  const std::string text = out.str();
  CHECK(written(parsed(text)) == written(result));
  for (std::size_t size = 0; size + 1 < text.size(); ++size) {
    REQUIRE_THROWS_WITH(parsed(text.substr(0, size)), Catch::Contains("cut off"));
  }
}

TEST_CASE("a result may have been through other programs") {
  const std::string text = R"({"regions":[{"box":[[-1E+0,2.50]],"new":{"a":[true,null,"]"]},
    "kind":"inner"}], "extra": [-1e999, false], "variables":["\u03B8\ud835\udc65\/\t"],
    "status":"complete", "stats": {"more": {}}, "format":1})";
  std::string utf16 = "\xFF\xFE";
  for (const char c : text) utf16 += {c, '\0'};
  for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text + "\r\n", utf16}) {
    const Result<double> result = parsed(bytes);
    CHECK(result.variables == std::vector<std::string>{"θ𝑥/\t"});
    CHECK(result.regions.at(0).kind == Kind::inner);
    CHECK(result.regions.at(0).box[0] == Interval(-1, 2.5));
  }
}

TEST_CASE("a bad result file is refused at its fault") {
  const auto with_box = [](const std::string& box) {
    return with_regions(R"({"kind": "inner", "box": )" + box + "}");
  };
  const std::vector<std::pair<std::string, std::string>> cases{
      {"[]", "f:1:1: error: expected an object"},
      {R"({"format": 2, "regions": 0})", "f:1:12: error: the file has format 2"},
      {R"({"format": 1.5})", "f:1:12: error: expected a whole number"},
      {R"({"format": 1})", "f:1:1: error: this object lacks \"status\""},
      {R"({"format": 1, "format": 1})", "f:1:25: error: \"format\" is given twice"},
      {R"({"θ": "\ud835"})", "f:1:9: error: this is half of a surrogate pair"},
      {R"({"a": )" + std::string(100000, '['),
       "f:1:72: error: lists and objects are nested beyond the limit of 64"},
      {with_regions("") + "{}", "f:2:3: error: expected the end of the file"},
      {with_regions(R"({"kind": "outer"})"), "f:2:10: error: unknown kind 'outer'"},
      {with_regions(R"({"kind": "inner"})"), "f:2:1: error: this object lacks \"box\""},
      {with_box("[[0, 1], [0, 1]]"), "f:2:26: error: expected one item for each variable"},
      {with_box(R"([[0, 1]], "interior": 1)"), "f:2:48: error: expected true or false"},
      {with_box(R"([[0, 1]], "parallelepiped": {"axes": [[1, 0]]})"),
       "f:2:64: error: expected one"},
      {with_box(R"([[0, 1]], "parallelepiped": {"axes": [[1]]})"),
       "f:2:54: error: this object lacks"},
      {with_box("[0, 1]"), "f:2:27: error: expected a list"},
      {with_box("[[0, 1, 2]]"), "f:2:27: error: expected a pair of bounds"},
      {with_box("[[1, 0]]"), "f:2:27: error: no number lies between"},
      {with_box(R"([["inf", "inf"]])"), "f:2:27: error: no number lies between"},
      {with_box(R"([["nan", 1]])"), "f:2:28: error: expected a number"},
      {with_box("[[NaN, 1]]"), "f:2:28: error: expected a number"},
      {with_box("[[0, 1e999]]"), "f:2:31: error: this number is out of range"}};
  for (const auto& [text, message] : cases) {
    CHECK_THROWS_WITH(parsed(text), Catch::StartsWith(message));
  }
}

}  // namespace boxwood::test::json_files

// An oversized model is refused before it is built, and one that just fits is read.
#include <sys/resource.h>
#include <unistd.h>

#include <cstddef>
#include <fstream>
#include <sstream>
#include <string>

#include "boxwood/io/model_file.hpp"
#include "boxwood/io/reader/minibex_reader.hpp"
#include "boxwood/io/reader/realpaver_reader.hpp"
#include "support/catch.hpp"

namespace boxwood::test::oversized {

namespace reader = detail::reader;
using Catch::Contains;
using reader::Budget;
using reader::MinibexReader;
using reader::RealPaverReader;

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (; count > 0; --count) result += text;
  return result;
}

/// The error must be at the '@', which is taken out, and come before any real work.
template <class Reader = MinibexReader>
void refuses_at_once(std::string text, const std::string& cause,
                     const Budget& budget = Budget(100'000, 500'000)) {
  CAPTURE(text.substr(0, 200));
  const std::size_t mark = text.find('@');
  const reader::Source source(text.erase(mark, 1), "m");
  Reader refuser(source, budget);
  CHECK_THROWS_WITH(refuser.read(),
                    Contains("m:1:" + std::to_string(mark + 1) + ": error: ") && Contains(cause));
  CHECK(refuser.budget.spent().operations < 5000);
  CHECK(refuser.budget.spent().steps < 5000);
}

std::string with_arrays(const std::string& constraints) {
  return "Constants n = 1e5; A[20][20] = 2; S[2][3][4] = 1; "
         "function id(a) return a; end "
         "function upto(k, a) half := floor(k/2); return sum(j=0:half, j*a); end "
         "function norm(u[3]) return u'*u; end "
         "Variables x; v[400]; Constraints " +
         constraints + " end";
}

TEST_CASE("loops, sums and matrices that expand too far are refused before they run") {
  for (const char* constraints : {
           "@for i=1:n; for j=1:i; x <= j; end end",
           "@for i=1:1000; for j=i:1000; x <= j; end end",
           "@for i=1:1000; for j=1:1000; end end",
           "@for i=1:1000; m := min(i^2, 2*i - 1); for j=-m:id(m); end end",
           "x = @sum(i=1:100, sum(j=1:i, sum(k=1:j, k*x)));",
           "@for i=1:1000; x = upto(i, x); end",
           "@for i=1:400; v(1:i)'*v(1:i) = 1; end",
           "@for i=1:10; A*A = A; end",
           "v@*v' = v*v';",
           "for i=1:9000; x = i; end @for i=1:9000; x = i; end",
       }) {
    refuses_at_once(with_arrays(constraints), "limit of 100000 operations");
  }
  refuses_at_once(with_arrays("@for i=1:9e4; for j=1:0; end for j=1:0; end end"),
                  "limit of 500000 steps");
  refuses_at_once(with_arrays("x = @1e4900;"), "limit of 500000 steps");
  refuses_at_once(with_arrays("w := (v; v; v); @diff(w, w) = 0;"), "limit of 1000000 entries");
}

TEST_CASE("calls that double at each level are refused before they run") {
  const auto minibex = [](const std::string& rest) {
    std::string text = "function a(x) return x; end ";
    for (std::string inner = "a"; inner.size() < 40; inner += 'a') {
      text += "function " + inner + "a(x) return " + inner + '(' + inner + rest + "); end ";
    }
    return text + "Variables x; Constraints @" + std::string(40, 'a') + "(x) = 0; end";
  };
  refuses_at_once(minibex("(x)*x*x"), "limit of 10000000 operations", Budget());
  refuses_at_once(minibex("(x)"), "limit of 50000000 steps", Budget());

  std::string realpaver = "Variables x in [0, 1]; Functions a(y) = y + 1";
  for (std::string inner = "a"; inner.size() < 40; inner += 'a') {
    realpaver += ", " + inner + "a(y) = " + inner + "(y) - " + inner + "(y)";
  }
  for (const char* call : {"(x) == 0;", "(1) == x;"}) {
    refuses_at_once<RealPaverReader>(realpaver + "; Constraints @" + std::string(40, 'a') + call,
                                     "limit of 100000 operations");
  }
}

TEST_CASE("the dry run counts what running does, or less where it cannot know") {
  const auto [expression, is_exact] = GENERATE(table<std::string, bool>({
      {"-x + 2*x - x/3 + x^2 + sin(x) + max(x, 1, 2) + [0, 1] + <1, 2>", true},
      {"A*A' + x*A - A/x", true},
      {"((A, v(1:20)); v(5:25)')*v(1:21)", true},
      {"S(2)*S(1, :, :)' + S[0][0:2, 1:3]", true},
      {"sum(i=1:9, sum(j=ceil(-i/2):floor(-i/4) + abs(-i), A(i, :)))", true},
      {"sum(i=1:9, sum(j=chi(i - 4, 1, i):max(i, 6/2) + sqr(i) + 2^i, x))", true},
      {"sum(i=1:9, upto(i, x) + norm(v(i:i + 2)') + norm(v(1:3)) + id(id(x)))", true},
      {"sum(i=1:0, x) + sum(i=1:sum(j=1:4, j), x)", true},
      {"sum(i=1:A(1, 1), x)", false},
      {"sum(i=1:sqrt(16), A)*A", false},
      {"v(1:A(1, 1))'*v(1:2)", false},
      {"upto(9, x) + upto(A(1, 1), x) + upto(A(1, 1), x) + upto(0, x)", false},
      {"diff(A*v(1:20), v, x)", false},
  }));
  CAPTURE(expression);
  // The reader stops after its 'end', where the expression waits.
  const std::string text = with_arrays("") + ' ' + expression;
  const reader::Source source(text, "m");
  MinibexReader context(source, Budget());
  CHECK_THROWS_WITH(context.read(), Contains("text after the final 'end'"));

  const std::size_t start = context.program.code.size();
  context.expressions.parse();
  reader::Place place = 0;
  const Budget::Cost counted =
      reader::DryRun(context.program, place).check(start, context.budget).spent();
  context.interpreter.run(start);
  const Budget::Cost spent = context.budget.spent();
  CHECK(counted.operations <= spent.operations);
  CHECK(counted.steps <= spent.steps);
  CHECK((counted.operations == spent.operations && counted.steps == spent.steps) == is_exact);
}

TEST_CASE("a model that takes the whole budget is read") {
  const reader::Source source(
      with_arrays("for i=1:30; t := upto(i, x); v(1:i) = t*v(1:i); integer(t); end"), "m");
  MinibexReader counter(source, Budget());
  counter.read();
  const auto [operations, steps] = counter.budget.spent();
  CHECK_NOTHROW(reader::read_with<MinibexReader>(source, {}, Budget(operations, steps)));
  CHECK_THROWS_WITH(reader::read_with<MinibexReader>(source, {}, Budget(operations - 1, steps)),
                    Contains("operations"));
}

TEST_CASE("a long run of tokens is refused before it is parsed") {
  const Budget small(1000);
  for (const char* run : {"(", "[", "{", "|", "-", "−", "x+", "sin(", "1,", "x=1;", "(1)", "'"}) {
    CAPTURE(run);
    const reader::Source source(repeated(run, 1002), "m");
    const auto limit = Contains("limit of 1000 operators, separators and open brackets");
    CHECK_THROWS_WITH(MinibexReader(source, small), limit);
    CHECK_THROWS_WITH(RealPaverReader(source, small), limit);
  }
  CHECK_THROWS_WITH(MinibexReader(reader::Source(repeated("(", 2000), "m"), small),
                    Catch::StartsWith("m:1:1001: error:"));

  const std::string rule(2000, '-');
  const reader::Source commented("/*" + rule + "*/ Variables x in [0, 1]; //" + rule + "\n#" + rule,
                                 "m");
  CHECK_NOTHROW(reader::read_with<RealPaverReader>(commented, {}, small));
}

TEST_CASE("the language of a long text is told from its two ends") {
  const auto language = [](const std::string& text) {
    return reader::language_of(reader::Source(text, "m"));
  };
  const std::string start = "Variables end in [0, 1]; Constraints x == x" + repeated("+x", 60'000);
  CHECK(language(start + "; end; /* ; */ // x;") == reader::Language::minibex);
  CHECK(language(start + " - end; # ; end") == reader::Language::realpaver);
}

// Sanitisers and emulators need more address space than any such limit leaves.
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define BOXWOOD_TEST_IS_SANITIZED
#endif
#endif
#if defined(__linux__) && defined(__x86_64__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__) && !defined(BOXWOOD_TEST_IS_SANITIZED)
TEST_CASE("if memory runs out, the error says so and has a place") {
  std::istringstream input("Constants a = 1;\nVariables x[1000000];\nConstraints end");
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  rlimit before{};
  REQUIRE(getrlimit(RLIMIT_AS, &before) == 0);
  const rlimit tight{pages * static_cast<rlim_t>(getpagesize()) + 30'000'000, before.rlim_max};
  REQUIRE(setrlimit(RLIMIT_AS, &tight) == 0);
  CHECK_THROWS_WITH(read_model(input, "m"),
                    Catch::StartsWith("m:2:21: error: memory ran out while reading the model"));
  REQUIRE(setrlimit(RLIMIT_AS, &before) == 0);
}
#endif

}  // namespace boxwood::test::oversized

// What the Minibex reader says of bad models, and where it points.
#include <algorithm>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>

#include "boxwood/io/model_file.hpp"
#include "boxwood/io/reader/limits.hpp"
#include "support/catch.hpp"

using namespace boxwood;
using Catch::Contains;
using Catch::EndsWith;

namespace {

ModelError error_in(const std::string& text) {
  try {
    read_minibex(text, "m.bch");
  } catch (const ModelError& error) {
    return error;
  }
  throw std::logic_error("the model was accepted");
}

/// The '@' in `text` is taken out, and marks the place that the error must have.
void refuses(std::string text, const std::string& cause) {
  CAPTURE(text);
  const std::size_t mark = text.find('@');
  const std::string before = text.substr(0, mark);
  const ModelError error = error_in(text.erase(mark, 1));
  CHECK_THAT(error.cause(), Contains(cause));
  CHECK(error.line() ==
        static_cast<std::size_t>(1 + std::count(before.begin(), before.end(), '\n')));
  CHECK(error.column() == mark - (before.rfind('\n') + 1) + 1);
}

void refuses_constraint(const std::string& text, const std::string& cause) {
  refuses("Variables x; speed; v[3]; M[2][3];\nConstraints\n" + text + "\nend", cause);
}

void refuses_variable(const std::string& text, const std::string& cause) {
  refuses("Variables\n" + text + "\nConstraints end", cause);
}

void refuses_constant(const std::string& text, const std::string& cause) {
  refuses("Constants\n" + text + "\nVariables x; Constraints end", cause);
}

void refuses_function(const std::string& text, const std::string& cause) {
  refuses("Variables x;\n" + text + "\nConstraints end", cause);
}

}  // namespace

TEST_CASE("a message has the place, the cause, the line and a caret") {
  CHECK(std::string(
            error_in("Variables θ;\r\nConstraints\r\n\tθ + zz = 1; // \x1B[2J\r\nend").what()) ==
        "m.bch:3:6: error: unknown name 'zz'\n\tθ + zz = 1; // ?[2J\n\t    ^");
  CHECK_THAT(error_in("Variables 速; Constraints 速 = zz; end").what(),
             EndsWith('\n' + std::string(31, ' ') + '^'));
}

TEST_CASE("a long line is cut to a window round the place") {
  const std::string blanks(5000, ' ');
  const ModelError error = error_in("Variables x; Constraints" + blanks + "$" + blanks + "end");
  CHECK(error.what() == "m.bch:1:5025: error: unexpected character '$'\n..." +
                            std::string(60, ' ') + '$' + std::string(39, ' ') + "...\n" +
                            std::string(63, ' ') + '^');
}

TEST_CASE("faults of structure") {
  refuses("@", "holds no model");
  refuses("@ // nothing\n", "holds no model");
  refuses("@Constraints 1 = 1; end", "no 'Variables' section");
  refuses("@Variables Constraints end", "declares no variable");
  refuses("@Varaibles x; Constraints end", "did you mean 'Variables'?");
  refuses("Variables x;\n@Constraint\nx = 1; end", "did you mean 'Constraints'?");
  refuses("Variables x;@", "expected 'Constraints', found the end of the file");
  refuses("Variables x; Constraints for i=1:2; x = 1; end@\n", "expected a constraint or 'end'");
  refuses("Variables x; Constraints x = 1; end\n@x = 2;", "text after the final 'end'");
  refuses("Variables x; Minimize @y; Constraints end", "y");
  refuses("Variables x; @Parameters p; Constraints end", "'Parameters' is not supported");
  refuses("Variables x; @/* Constraints end", "comment is never closed");
  refuses_constraint("for i=1:2@:9; end", "a loop with a step is not supported");
}

TEST_CASE("faults of syntax") {
  refuses_constraint("x = 1@\nspeed = 2;", "expected ';' before 'speed'");
  refuses_constraint("2@x = 1;", "a product is written with '*'");
  refuses_constraint("x = 2@(x+1);", "a product is written with '*'");
  refuses_constraint("x@(x+1) = 1;", "a product is written with '*'");
  refuses_constraint("x + @= 1;", "expected an expression, found '='");
  refuses_constraint("x + 1@;", "expected one of =");
  refuses_constraint("0 <= x @<= 1;", "cannot be chained");
  refuses_constraint("x = sin(x@;", "expected ')', found ';'");
  refuses_constraint("x = @(x + 1;\nspeed = 2;", "'(' is never closed");
  refuses_constraint("x = @(x + 1;", "'(' is never closed");
  refuses_constraint("x = 1@);", "expected ';', found ')'");
  refuses_constraint("M = (1,2@;3,4);", "cannot share parentheses");
  refuses_constraint("x = @sin x;", "'(' must follow it");
  refuses_constraint("x = @atan2(x);", "'atan2' takes 2 arguments, not 1");
  refuses_constraint("x = @max(v);", "at least 2 arguments");
  refuses_constraint("x = @sum(v);", "sum(i = first:last, term)");
  refuses_constraint("x@² = 1;", "a power is written with '^'");
  refuses_constraint("@% note", "a comment starts with '//'");
  refuses_constraint("x = @\x01;", "control character U+0001");
  refuses_constraint("x = @#7ff8000000000000;", "finite double");
}

TEST_CASE("a decimal comma is named wherever it falls") {
  const std::string cause = "a decimal takes a point, not a comma";
  refuses_constraint("x = 0@,5;", cause);
  refuses_constraint("0@,5*x = 1;", cause);
  refuses_constraint("x = @sin(0,5);", cause);
  refuses_constraint("x @+ (0,5*x) = 1;", cause);
  refuses_constraint("(0,5)*x @<= 1;", cause);
  refuses_variable("x in @[0,5, 1,5];", cause);
  refuses_variable("x in [0,5@; 1,5];", cause);
  refuses_constant("c = 3@,14;", cause);
}

TEST_CASE("faults of names") {
  refuses_constraint("x = @spede;", "unknown name 'spede'; did you mean 'speed'?");
  refuses_constraint("x = @sqtr(x);", "did you mean 'sqrt'?");
  refuses_constraint("x = @X;", "did you mean 'x'?");
  refuses_constraint("@sped = 1;", "as a temporary it is never used; did you mean 'speed'?");
  refuses_constraint("for i=1:2; x = i; end x = @i;", "unknown name 'i'");
  refuses_constraint("x = sum(@x=1:2, x);", "'x' is already declared, on line 1");
  refuses_variable("a;\n@a[2];", "'a' is already declared, on line 2");
  refuses_function("function f(a, @a) return a; end", "already declared");
  refuses_function("function f(a) return a + @x; end", "cannot see the variable 'x'");
  refuses_function("function f(a) return @f(a); end", "unknown name 'f'");
  refuses_function("function f(n, a[@n]) return n; end", "unknown name 'n'");
}

TEST_CASE("faults of declarations") {
  refuses_variable("@a, b, c in [0,1];", "write 'a in [...], c in [...];' to bound both, or 'a; c");
  refuses_variable("a in [0,1], @b, c in [0,1];", "would apply to 'c' alone");
  refuses_variable("x in @[2, 1];", "the lower bound is above the upper bound");
  refuses_variable("x in [@oo, oo];", "a lower bound cannot be +oo");
  refuses_variable("x in [-@inf, 0];", "infinity is written 'oo'");
  refuses_variable("x in [@ln(-1), 1];", "a bound must be defined");
  refuses_variable("x; y in [0, @2*x];", "a bound must be constant");
  refuses_variable("x in @(0, 1);", "an interval takes square brackets");
  refuses_variable("x[2] in @(0, 1);", "'x' is a column of 2, but this is a row of 2");
  refuses_variable("x in <0, @-1>;", "a radius cannot be negative");
  refuses_variable("x[@0];", "at least 1");
  refuses_variable("x[@2.5];", "exactly a whole number");
  refuses_variable("x[1][1][1][@1];", "at most three dimensions");
  refuses_constant("c = @1/0;", "a constant must be defined");
  refuses_constant("c[3] = @(1; 2);", "'c' is a column of 3, but this is a column of 2");
}

TEST_CASE("faults of shapes and values") {
  refuses_constraint("v(@4) = 0;", "the index 4 is outside 1:3");
  refuses_constraint("v[@3] = 0;", "square brackets count from 0");
  refuses_constraint("for i=1:3; M(1,@i+1) = 0; end", "the index 4 is outside 1:3");
  refuses_constraint("v(@0.1*10) = 0;", "exactly a whole number");
  refuses_constraint("v(@x) = 0;", "an index must be constant");
  refuses_constraint("v(@3:2) = 0;", "range of indices is empty");
  refuses_constraint("M@(1,1,1) = 0;", "three indices are too many for a 2x3 matrix");
  refuses_constraint("v @+ 1 = v;", "cannot add a column of 3 and a scalar");
  refuses_constraint("v@*v = 0;", "as in x'*y");
  refuses_constraint("v @= v';", "cannot compare a column of 3 and a row of 3");
  refuses_constraint("@(v, M) = 0;", "cannot join a column of 3 and a 2x3 matrix side by side");
  refuses_constraint("sin(@v) = 0;", "must be a scalar");
  refuses_constraint("x/@v = 0;", "a divisor must be a scalar");
  refuses_constraint("x <= @-oo;", "'oo' can only be a bound");
  refuses_constraint("x in @2*[0,1];", "an interval written [a, b]");
  refuses_constraint("x = sup(@[0,oo]);", "unbounded");
  refuses("function f(a[2]) return a(1); end Variables x; Constraints f(@x) = 0; end",
          "the parameter 'a' is a column of 2, but this is a scalar");
}

TEST_CASE("diff refuses what it cannot do soundly") {
  refuses_constraint("@diff(abs(x), x) = 0;", "this one holds 'abs'");
  refuses_constraint("@diff(max(x, 0), x) = 0;", "this one holds 'max'");
  refuses_constraint("@diff(chi(x, 0, 1), x) = 0;", "this one holds 'chi'");
  refuses_constraint("diff(x, @2*x) = 0;", "needs a variable");
  refuses_function("function f(a) return @diff(a, a); end", "not supported inside a function");
}

TEST_CASE("a model beyond a limit is refused before the work is done") {
  refuses_variable("@x[100000][100000];", "limit of 1000000 entries");
  refuses_variable("y; @x[1000000];", "limit of 1000000 variables");
  refuses_variable('@' + std::string(256, 'x') + ';', "limit of 255 bytes");
  refuses_constraint("x = @" + std::string(10'001, '1') + ';', "limit of 10000 bytes");
  refuses_constraint("@for i=1:1e9; x = i; end", "beyond the limit of");
  refuses_constraint("x = @sum(i=-1e15:1e15, i);", "beyond the limit of");
  refuses_constraint("for i=1:@1e99; end", "between -1e15 and 1e15");
  refuses("Variables M[200][200]; Constraints M@*M = M; end", "limit of 10000000 operations");
}

TEST_CASE("of two faults the first is named, even if only running shows it") {
  refuses_constraint("v(@4) = 0; x = $;", "the index 4 is outside 1:3");
}

TEST_CASE("files and streams") {
  namespace fs = std::filesystem;
  const fs::path folder =
      fs::temp_directory_path() / ("boxwood-" + std::to_string(std::random_device()()));
  fs::create_directory(folder);
  const std::string path = (folder / "m.bch").string();
  CHECK_THROWS_WITH(read_model(path),
                    path + ": error: cannot open the file: No such file or directory");
  CHECK_THROWS_WITH(read_model(folder), EndsWith("this is a folder, not a model file"));
  std::ofstream(path) << "Variables x;" << std::string(200'000, '\n') << "Constraints x = 1; end";
  CHECK(read_model(path).constraints().at(0).label() == "line 200001");
  fs::remove_all(folder);

  std::istringstream input("Variables x; Constraints x = y; end");
  CHECK_THROWS_WITH(read_model(input, "<input>"), Catch::StartsWith("<input>:1:30: error:"));
  input.setstate(std::ios::failbit);
  CHECK_THROWS_WITH(read_model(input, "<input>"), "<input>: error: cannot read the file");
  CHECK_THROWS_WITH(read_minibex(std::string(detail::reader::most_bytes + 1, ' ')),
                    Contains("limit of 64000000 bytes"));
}

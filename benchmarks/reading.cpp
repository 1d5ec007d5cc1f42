// How the time to read a model grows with its size, in both languages. The largest public models
// have about 1.4 MB, in sums of cubes like these. Then, how soon oversized models are refused.
#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <ctime>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/io/model_file.hpp"

namespace {

/// Each equation has a term in every variable, and numbers of its own.
std::string dense_model(std::size_t bytes, bool is_minibex) {
  constexpr std::size_t variables = 400;
  const char* const separator = is_minibex ? ";\n" : ",\n";
  std::ostringstream text;
  text << "Variables\n";
  for (std::size_t i = 0; i < variables; ++i) {
    text << (i > 0 ? separator : "") << 'x' << i << " in [-10, 10]";
  }
  text << ";\nConstraints\n";
  for (std::size_t row = 0; static_cast<std::size_t>(text.tellp()) < bytes; ++row) {
    text << (row > 0 ? separator : "") << row << ".5*x0";
    for (std::size_t i = 1; i < variables; ++i) text << " + x" << i << "^3";
    text << (is_minibex ? " = " : " == ") << row << ".1";
  }
  text << (is_minibex ? ";\nend\n" : ";\n");
  return text.str();
}

double seconds_since(std::clock_t start) {
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// The best of three, in processor time.
double seconds_to_read(const std::string& text) {
  double best = 1e9;
  for (int run = 0; run < 3; ++run) {
    std::istringstream input(text);
    const std::clock_t start = std::clock();
    const boxwood::Problem problem = boxwood::read_model(input, "generated");
    best = std::min(best, seconds_since(start));
  }
  return best;
}

/// Each should be refused within a second.
std::vector<std::pair<const char*, std::string>> oversized_models() {
  std::ostringstream calls;
  calls << "function f0(x) return x; end\n";
  for (int i = 1; i <= 40; ++i) {
    calls << "function f" << i << "(x) return f" << i - 1 << "(x) + f" << i - 1 << "(x); end\n";
  }
  const std::string head = "Variables x; Constraints ";
  constexpr std::size_t bytes = 60'000'000;
  return {{"triangular loops", head + "for i=1:1e5; for j=1:i; x <= j; end end end"},
          {"empty loops", head + "for i=1:9e6; for j=1:0; end for j=1:0; end end end"},
          {"doubling calls", calls.str() + head + "f40(x) = 0; end"},
          {"60 MB of (", std::string(bytes, '(')}};
}

}  // namespace

int main() {
  std::printf("%-10s %8s %8s %8s\n", "language", "MB", "seconds", "s/MB");
  for (const bool is_minibex : {true, false}) {
    for (const double megabytes : {1.42, 4.5, 14.2}) {
      const double seconds =
          seconds_to_read(dense_model(static_cast<std::size_t>(megabytes * 1e6), is_minibex));
      std::printf("%-10s %8.2f %8.3f %8.3f\n", is_minibex ? "Minibex" : "RealPaver", megabytes,
                  seconds, seconds / megabytes);
    }
  }
  std::printf("\n%-18s %8s  %s\n", "oversized model", "seconds", "refusal");
  for (const auto& [name, text] : oversized_models()) {
    std::istringstream input(text);
    const std::clock_t start = std::clock();
    try {
      boxwood::read_model(input, "generated");
      return 1;
    } catch (const boxwood::ModelError& error) {
      std::printf("%-18s %8.3f  %s\n", name, seconds_since(start), error.cause().c_str());
    }
  }
}

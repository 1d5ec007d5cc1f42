// Table 1 of Christie, Normand and Truchet, "Computing Inner Approximations of Numerical MaxCSP",
// with Boxwood's default beside their three algorithms. Their random instances are not published:
// ours are of the same sizes, so only the pattern of the times compares.
//
// Usage: benchmark_max_ncsp [SECONDS], the limit for one run.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <exception>
#include <string>

#include "boxwood/boxwood.hpp"

namespace {

using namespace boxwood;

constexpr std::array precisions{0.1, 0.01, 0.001};

struct Published {
  const char* name;
  std::array<const char*, 3> seconds;  // of SplitEval, Mid and CLS, at each precision
};

constexpr std::array<Published, 6> published{{
    {"circle5", {"0.49 0.09 0.22", "3.87 1.9 1.8", "24.87 3.92 7.56"}},
    {"circle25", {"0.96 0.13 0.05", "16.14 0.54 0.51", "127.64 2.0 1.72"}},
    {"circle100", {"3.99 1.3 0.9", "133.04 1.02 1.62", ">600 4.31 3.80"}},
    {"circle1000", {"", "", ""}},
    {"sphere10", {"10.19 1.21 1.21", "107.76 75.6 77.31", ""}},
    {"sphere100", {"157.74 9.29 2.39", ">600 3.64 3.63", ">600 71.53 72.52"}},
}};

/// Prints the best time of a few runs, with the bounds on the optimum.
template <Strategy S, class O>
void measure(const Problem& problem, const S& strategy, const O& order, const Settings& settings) {
  double best = 1e9;
  double spent = 0;
  Result<double> result;
  for (int run = 0; run < 20 && spent < 0.5; ++run) {
    BranchAndPrune search{problem, strategy, order, settings};
    search.run([](const Region<double>& /*region*/) {});
    result = search.overview();
    spent += result.stats.seconds;
    best = std::min(best, result.stats.seconds);
  }
  const auto [lower, upper] = result.satisfied.value();
  const std::string bounds =
      std::to_string(lower) + (lower == upper ? "" : "-" + std::to_string(upper));
  if (result.status == Status::complete) {
    std::printf(" %9.4f %-8s", best, bounds.c_str());
  } else {
    std::printf(" %9s %-8s", "stopped", bounds.c_str());
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const double time_limit = argc > 1 ? std::stod(argv[1]) : 10;
  const MaxNcspSettings as_published{.extend = true, .relax = false};
  std::printf("Seconds, and the optimum\n%12s%-19s%-19s%-19s%-19s| the paper's three\n", "",
              "  SplitEval", "  midpoint", "  local search", "  default");
  for (std::size_t k = 0; k < precisions.size(); ++k) {
    std::printf("precision %g\n", precisions[k]);
    const Settings settings{
        .precision = precisions[k], .time_limit = time_limit, .memory_limit = 4'000'000'000};
    for (const Published& paper : published) {
      const Problem problem = read_model(std::string(BOXWOOD_MODELS "/") + paper.name + ".bch");
      std::printf("  %-10s", paper.name);
      measure(problem, SplitEval{}, Dfs{}, settings);
      measure(problem, MaxNcsp{Midpoint{}, LargestFirst{}, as_published}, Dfs{}, settings);
      measure(problem, MaxNcsp{LocalSearch{}, LargestFirst{}, as_published}, Dfs{}, settings);
      measure(problem, MaxNcsp{}, BestFirst{}, settings);
      std::printf("| %s\n", paper.seconds[k]);
      std::fflush(stdout);
    }
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

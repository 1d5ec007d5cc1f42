#include "summary.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iomanip>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "boxwood/io/text.hpp"

namespace boxwood::command {
namespace {

constexpr std::size_t most_lines = 48;
constexpr std::size_t most_variables = 12;
constexpr int digits = 15;

std::string counted(std::size_t count, const std::string& one, const std::string& many) {
  return std::to_string(count) + " " + (count == 1 ? one : many);
}

std::string_view meaning(Kind kind, Reason reason) {
  switch (reason) {
    case Reason::boundary: return "may hold solutions and other points; a smaller --eps thins them";
    case Reason::overdetermined:
      return "at most one solution in each; surplus equations cannot be proved";
    case Reason::domain_edge:
      return "too close to the domain's edge to tell on which side; widen the domain";
    case Reason::singular:
      return "a multiple root, close roots, an infinite slope or too much rounding noise";
    case Reason::undefined: return "an expression is undefined or jumps there";
    case Reason::overflow:
      return "values overflow or underflow there; bound or rescale the variables";
    case Reason::none: break;
  }
  if (kind == Kind::unique) return "each holds exactly one solution";
  return kind == Kind::inner ? "every point is a solution" : "not explored";
}

void print_problem(std::ostream& out, const Options& options, const Problem& problem,
                   const Result<double>& result) {
  const auto equations = static_cast<std::size_t>(
      std::ranges::count(problem.constraints(), Relation::equal, &Constraint::relation));
  const std::size_t inequalities = problem.constraints().size() - equations;
  out << options.model << ": " << counted(problem.variables().size(), "variable", "variables")
      << ", " << counted(equations, "equation", "equations") << ", "
      << counted(inequalities, "inequality", "inequalities") << '\n'
      << "Method " << result.method
      << (options.method == Method::automatic ? " (chosen automatically)" : "") << ", precision "
      << result.precision << "\n\n";
}

void print_region(std::ostream& out, const Region<double>& region, const Result<double>& result,
                  std::size_t variables) {
  out << region.kind;
  if (region.reason != Reason::none) out << " (" << region.reason << ')';
  out << '\n';
  for (std::size_t i = 0; i < variables; ++i) {
    out << "  " << result.variables[i] << " in " << to_string(region.box[i], digits) << '\n';
  }
  if (variables < region.box.size()) {
    out << "  and " << counted(region.box.size() - variables, "more variable", "more variables")
        << '\n';
  }
}

/// Roots are listed as far as they fit a screen. Of a paving's many boxes, a few say nothing.
void print_regions(std::ostream& out, const Result<double>& result, bool all) {
  const std::size_t variables = std::min(result.variables.size(), all ? SIZE_MAX : most_variables);
  std::size_t room = all ? SIZE_MAX : most_lines / (variables + 1);
  if (result.count(Kind::unique) == 0 && result.stats.results > room) room = 0;

  std::size_t listed = 0;
  for (const Region<double>& region : result) {
    if (listed == room || (region.kind == Kind::pending && !all)) continue;
    print_region(out, region, result, variables);
    ++listed;
  }
  if (listed == 0) return;
  if (listed < result.stats.results) {
    out << "and " << result.stats.results - listed << " more; --all or --json gives every region\n";
  }
  out << '\n';
}

void print_totals(std::ostream& out, const Result<double>& result) {
  std::map<std::pair<Kind, Reason>, std::size_t> counts;
  Interval<double> inner = 0;
  Interval<double> outer = 0;
  for (const Region<double>& region : result) {
    ++counts[{region.kind, region.reason}];
    const Interval<double> volume = region.box.volume();
    outer += volume;
    if (region.kind == Kind::inner) inner += volume;
  }
  for (const auto& [group, count] : counts) {
    const auto [kind, reason] = group;
    out << count << ' ' << kind;
    if (reason != Reason::none) out << " (" << reason << ')';
    out << ": " << meaning(kind, reason) << '\n';
  }
  if (inner.lower() > 0) {
    out << "The solutions' volume lies in " << Interval(inner.lower(), outer.upper()) << '\n';
  }
}

}  // namespace

void print_summary(std::ostream& out, const Options& options, const Problem& problem,
                   const Result<double>& result) {
  print_problem(out, options, problem, result);
  print_regions(out, result, options.list_all);
  print_totals(out, result);
  if (result.status == Status::complete) {
    out << "Complete";
  } else {
    out << "Stopped early (" << result.status << ')';
  }
  out << " after " << counted(result.stats.nodes, "node", "nodes") << " and " << std::fixed
      << std::setprecision(3) << result.stats.seconds << " s: "
      << (result.regions.empty() ? "there is no solution" : "these regions hold every solution")
      << ".\n";
}

}  // namespace boxwood::command

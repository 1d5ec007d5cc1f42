#include "summary.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iomanip>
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
      return "a singular place, an infinite slope, rounding noise, or too coarse an --eps";
    case Reason::undefined: return "an expression is undefined or jumps there";
    case Reason::overflow:
      return "values overflow or underflow there; bound or rescale the variables";
    case Reason::underdetermined:
      return "there are fewer equations than unknowns; leave out --method, or add equations";
    case Reason::dependent: return "the equations seem dependent, and hold on a curve or surface";
    case Reason::remainder: return "far out, and not settled";
    case Reason::none: break;
  }
  if (kind == Kind::unique) return "each holds exactly one solution";
  if (kind == Kind::manifold) return "the equations' solutions cross each parallelepiped once";
  return kind == Kind::inner ? "every point is a solution" : "not explored";
}

void print_problem(std::ostream& out, const Options& options, const Problem& problem,
                   const Result<double>& result) {
  const auto equations = static_cast<std::size_t>(
      std::ranges::count(problem.constraints(), Relation::equal, &Constraint::relation));
  const auto compounds = static_cast<std::size_t>(
      std::ranges::count_if(problem.constraints(), &Constraint::is_compound));
  const auto discrete = std::ranges::count_if(problem.variables(), &Variable::is_discrete);
  const std::size_t inequalities = problem.constraints().size() - equations - compounds;
  out << options.model << ": " << counted(problem.variables().size(), "variable", "variables")
      << (discrete > 0 ? " (" + std::to_string(discrete) + " discrete)" : "") << ", "
      << counted(equations, "equation", "equations") << ", "
      << counted(inequalities, "inequality", "inequalities")
      << (compounds > 0 ? ", " + counted(compounds, "compound constraint", "compound constraints")
                        : "")
      << '\n'
      << "Method " << result.method
      << (options.method == Method::automatic && !options.resume ? " (chosen automatically)" : "")
      << ", precision " << result.precision << "\n\n";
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

}  // namespace

Summary::Summary(const Options& options, const Problem& problem)
    : options_(&options),
      problem_(&problem),
      variables_(std::min(problem.variables().size(), lists_all() ? SIZE_MAX : most_variables)),
      room_(lists_all() ? SIZE_MAX : most_lines / (variables_ + 1)),
      volume_(problem) {}

void Summary::add(Region<double>&& region) {
  ++counts_[{region.kind, region.reason}];
  volume_.add(region);
  has_unbounded_rest_ |= region.kind == Kind::pending && !region.box.is_bounded();
  if (options_->method == Method::max_ncsp || !region.satisfies.empty()) conflicts_.add(region);
  if (listed_.size() < room_ && (region.kind != Kind::pending || lists_all())) {
    listed_.push_back(std::move(region));
  }
}

/// Roots are listed as far as they fit a screen. Of a paving's many boxes, a few say nothing.
void Summary::print_regions(std::ostream& out, const Result<double>& overview) const {
  const std::size_t results = overview.stats.results;
  if (listed_.empty() || (results > room_ && !counts_.contains({Kind::unique, Reason::none}))) {
    return;
  }
  for (const Region<double>& region : listed_) print_region(out, region, overview, variables_);
  if (listed_.size() < results) {
    out << "and " << results - listed_.size() << " more; --all or --json gives every region\n";
  }
  out << '\n';
}

void Summary::print_totals(std::ostream& out) const {
  for (const auto& [group, count] : counts_) {
    const auto [kind, reason] = group;
    out << count << ' ' << kind;
    if (reason != Reason::none) out << " (" << reason << ')';
    out << ": " << meaning(kind, reason) << '\n';
  }
  if (const Interval<double> volume = volume_.bounds(); volume.lower() > 0) {
    out << "The solutions' volume lies in " << volume << '\n';
  }
}

void Summary::print(std::ostream& out, const Result<double>& overview) const {
  print_problem(out, *options_, *problem_, overview);
  print_regions(out, overview);
  if (overview.satisfied && !counts_.empty())
    conflicts_.print(out, *problem_, *overview.satisfied, lists_all());
  if (overview.satisfied) out << "A solution here is a point that reaches the lower bound.\n";
  print_totals(out);
  if (overview.status == Status::complete) {
    out << "Complete";
  } else {
    out << "Stopped early (" << overview.status << ')';
  }
  out << " after " << counted(overview.stats.nodes, "node", "nodes") << " and " << std::fixed
      << std::setprecision(3) << overview.stats.seconds
      << " s: " << (counts_.empty() ? "there is no solution" : "these regions hold every solution")
      << ".\n";
  if (has_unbounded_rest_) {
    out << "What is left is unbounded, so it may never end: bound the variables.\n";
  }
  if (counts_.empty() && !overview.satisfied && problem_->constraints().size() > 1) {
    out << "To learn which constraints conflict, try --method max-ncsp.\n";
  }
}

}  // namespace boxwood::command

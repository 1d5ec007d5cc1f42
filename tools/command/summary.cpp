#include "summary.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iomanip>
#include <string>
#include <utility>

#include "boxwood/io/text.hpp"
#include "summary/numbers.hpp"

namespace boxwood::command {
namespace {

constexpr std::size_t most_lines = 48;
constexpr std::size_t most_variables = 12;
constexpr int bound_digits = 15;

void print_name(std::ostream& out, Kind kind, Reason reason) {
  out << kind;
  if (reason != Reason::none) out << " (" << reason << ')';
}

void print_sides(std::ostream& out, const Box<double>& box, const Result<double>& result,
                 std::size_t variables, bool is_rough) {
  for (std::size_t i = 0; i < variables; ++i) {
    out << "  " << result.variables[i] << " in "
        << (is_rough ? rough_interval(box[i]) : to_string(box[i], bound_digits)) << '\n';
  }
  if (variables < box.size()) {
    out << "  and " << counted(box.size() - variables, "more variable", "more variables") << '\n';
  }
}

/// The others are told of in other ways: as roots, by their hull, or by how far out they lie.
bool is_listed_as_box(const Region<double>& region) {
  return region.kind != Kind::unique && region.kind != Kind::pending &&
         region.reason != Reason::dependent && region.reason != Reason::remainder;
}

}  // namespace

Summary::Summary(const Options& options, const Problem& problem)
    : options_(&options),
      model_(problem),
      variables_(std::min(problem.variables().size(), lists_all() ? SIZE_MAX : most_variables)),
      room_(lists_all() ? SIZE_MAX : most_lines / (variables_ + 1)),
      roots_(lists_all()),
      volume_(problem) {}

void Summary::add(Region<double>&& region) {
  if (region.kind == Kind::pending) region.reason = Reason::none;  // it is only a mark for resuming
  groups_[{region.kind, region.reason}].add(region.box, model_.problem().variables());
  volume_.add(region);
  if (options_->method == Method::max_ncsp || !region.satisfies.empty()) conflicts_.add(region);
  if (region.kind == Kind::unique) roots_.add(region.box);
  if ((lists_all() || is_listed_as_box(region)) && ++listable_ <= room_) {
    listed_.push_back(std::move(region));
  }
}

const Group& Summary::group(Kind kind, Reason reason) const {
  static const Group none;
  const auto found = groups_.find({kind, reason});
  return found == groups_.end() ? none : found->second;
}

void Summary::print_heading(std::ostream& out, const Result<double>& overview) const {
  out << options_->model << ": ";
  model_.print(out, overview.satisfied.has_value());
  const bool is_automatic = options_->method == Method::automatic && !options_->resume;
  out << "\nMethod " << overview.method << (is_automatic ? " (chosen automatically)" : "")
      << ", precision ";
  if (overview.relative_precisions.empty()) {
    out << overview.precision;
  } else {
    out << rough_number(std::ranges::max(overview.relative_precisions)) << " relative or "
        << rough_number(overview.precision) << " absolute";
  }
  out << (overview.is_precision_adaptive ? ", and finer where that helps" : "") << "\n\n";
}

/// Clusters are listed as far as they fit a screen. Of a paving's many boxes, a few say nothing.
void Summary::print_regions(std::ostream& out, const Advice& advice) const {
  if (listed_.empty() || (listable_ > room_ && !advice.seeks_roots())) return;
  for (const bool are_roots : {true, false}) {
    for (const Region<double>& region : listed_) {
      if ((region.kind == Kind::unique) != are_roots) continue;
      print_name(out, region.kind, region.reason);
      print_sides(out << '\n', region.box, advice.overview, variables_, false);
    }
  }
  if (listable_ > room_) {
    out << "and " << listable_ - room_ << " more; --all or --json gives every region\n";
  }
  out << '\n';
}

void Summary::print_totals(std::ostream& out, const Advice& advice) const {
  for (const auto& [key, regions] : groups_) {
    const auto [kind, reason] = key;
    print_name(out << regions.count << ' ', kind, reason);
    const auto [meaning, action] = advice.about(kind, reason, regions);
    const bool is_curve = reason == Reason::dependent;
    out << ": " << meaning << (is_curve ? " within\n" : "\n");
    if (is_curve) print_sides(out, regions.hull, advice.overview, variables_, true);
    if (!action.empty()) out << "  " << action << '\n';
    if (is_curve) out << "  " << advice.to_plot() << '\n';
  }
  // Where integer(n) may be left out, n is real, and the sum over its values is no volume.
  const bool has_volume = !advice.overview.satisfied || model_.integralities == 0;
  if (const Interval<double> volume = volume_.bounds(); has_volume && volume.lower() > 0) {
    out << "The solutions' volume lies in " << volume << '\n';
  }
}

/// Says how far out the remainder begins.
void Summary::print_reach(std::ostream& out, const Advice& advice) const {
  const Group& remainder = group(Kind::undecided, Reason::remainder);
  if (remainder.count == 0 || remainder.least_norm == 0) return;
  const bool has_roots = group(Kind::unique).count > 0;
  const std::string thing = advice.seeks_roots() ? "root" : "solution";
  if (groups_.size() > (has_roots ? 2U : 1U)) {
    out << "No " << thing << " outside the other regions";
  } else {
    out << (has_roots ? "No other " : "No ") << thing;
  }
  const std::vector<Variable>& variables = model_.problem().variables();
  if (std::ranges::count(variables, false, &Variable::is_fixed) == 1) {
    out << " has |" << std::ranges::find(variables, false, &Variable::is_fixed)->name << '|';
  } else {
    out << " has all |x_i|";
  }
  out << " below " << round_number_below(remainder.least_norm) << ".\n";
}

void Summary::print_ending(std::ostream& out, const Advice& advice) const {
  const Result<double>& overview = advice.overview;
  const bool is_complete = overview.status == Status::complete;
  if (is_complete) {
    out << "Complete";
  } else {
    out << "Stopped early (" << overview.status << ')';
  }
  out << " after " << counted(overview.stats.nodes, "node", "nodes") << " and " << std::fixed
      << std::setprecision(3) << overview.stats.seconds
      << " s: " << (groups_.empty() ? "there is no solution" : "these regions hold every solution")
      << ".\n";
  std::string hint;
  if (groups_.empty()) {
    hint = advice.without_solution();
  } else if (!is_complete) {
    hint = advice.to_go_on(group(Kind::pending));
  }
  if (!hint.empty()) out << hint << '\n';
}

void Summary::print(std::ostream& out, const Result<double>& overview,
                    bool are_files_written) const {
  const Advice advice{*options_, model_, overview, are_files_written};
  print_heading(out, overview);
  roots_.print(out, model_);
  print_regions(out, advice);
  if (overview.satisfied && !groups_.empty())
    conflicts_.print(out, model_, *overview.satisfied, lists_all());
  if (overview.satisfied) out << "A solution here is a point that reaches the lower bound.\n";
  print_totals(out, advice);
  print_reach(out, advice);
  print_ending(out, advice);
}

}  // namespace boxwood::command

#include "advice.hpp"

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

namespace boxwood::command {

Explanation Advice::about(Kind kind, Reason reason, const Group& group) const {
  switch (reason) {
    case Reason::boundary: return about_boundary(group);
    case Reason::domain_edge: return about_edge(group);
    case Reason::singular: return about_singular(group);
    case Reason::overdetermined:
      return {"at most one solution in each, but surplus equations cannot be proved",
              "Drop the equations that follow from the others."};
    case Reason::undefined:
      return {"an expression is undefined or jumps there",
              "Keep away from there by bounds, or by a constraint such as abs(d) >= 1e-9 for a "
              "divisor d."};
    case Reason::overflow:
      return {"values overflow or underflow there",
              group.hull.is_bounded() ? "Leave that part out of the domain, or rescale the model."
                                      : "Bound the variables."};
    case Reason::underdetermined:
      return {"there are fewer equations than unknowns",
              "Add equations, or start again with --method auto."};
    case Reason::dependent:
      return {"the equations seem dependent, and hold on a curve or surface",
              "To have it proved, drop the redundant equation, or divide out the common factor."};
    case Reason::remainder:
      return {"far out, and not settled",
              "To search there, give the variables bounds round the range of interest."};
    case Reason::none: break;
  }
  if (kind == Kind::unique) return {"each holds exactly one solution"};
  if (kind == Kind::manifold) return {"the equations' solutions cross each parallelepiped once"};
  return {kind == Kind::inner ? "every point is a solution" : "not explored"};
}

/// Once Roots has enclosed a root, it has narrowed all that it can.
Explanation Advice::about_boundary(const Group& group) const {
  const bool has_equations = model.unknowns > 0 && model.equations > 0;
  if (seeks_roots() && model.compounds > 0) {
    return {"on the edge of an inequality, or where alternatives meet",
            "Loosen the inequality, or solve for each alternative alone."};
  }
  if (seeks_roots() && has_equations && model.inequalities > 0) {
    return {"a root lies too close to the edge of an inequality to tell on which side",
            "Loosen that inequality."};
  }
  const std::string meaning = "may hold solutions and other points";
  const Method method = method_named(overview.method);
  const bool is_unfit = method == Method::parallelepiped ? model.equations >= model.unknowns
                                                         : method != Method::max_ncsp;
  if (has_equations && is_unfit && !seeks_roots() &&
      (options.method != Method::automatic || options.resume)) {
    return {meaning, "This method cannot prove the equations. Start again with --method auto."};
  }
  if (group.is_thin || (seeks_roots() && has_equations)) {
    return {"rounding errors hide whether a constraint holds there",
            "Give it a tolerance, as in: a - b in [-1e-9, 1e-9];"};
  }
  return {meaning, to_thin(group)};
}

Explanation Advice::about_edge(const Group& group) const {
  const std::string meaning = "too close to the domain's edge to tell on which side";
  const std::vector<Variable>& variables = model.problem().variables();
  std::vector<std::string> touched;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Variable& variable = variables[i];
    const Interval<double> domain(variable.domain);
    const Interval<double> certain(variable.certain_domain);
    if (variable.is_fixed || certain.contains_in_interior(group.hull[i])) continue;
    if (certain != domain && !certain.contains(group.hull[i])) {
      return {meaning,
              "A bound of " + variable.name + " is only roughly known. Write it as a number."};
    }
    touched.push_back(variable.name);
  }
  return {meaning, "Widen the domain" + (touched.size() == 1 ? " of " + touched[0] : "") + '.'};
}

Explanation Advice::about_singular(const Group& group) const {
  if (!seeks_roots()) {
    std::string action = group.is_thin ? "Solve for each branch alone." : to_thin(group);
    if (model.equations > 1) {
      action += (action.empty() ? "" : " ") +
                std::string("Drop any equation that follows from the others.");
    }
    return {"branches meet, a slope is infinite, or the boxes are too large for a proof", action};
  }
  if (model.has_interval_constant()) {
    return {"a multiple root, or roots that merge for some values of the interval constants",
            "Narrow those constants, or divide out a repeated factor."};
  }
  if (!overview.is_precision_adaptive && !group.is_thin && is_at_precision(group)) {
    const std::string flag = options.precision ? "--eps" : "--rel-eps";
    return {"roots closer together than the precision, or a multiple root",
            options.precision || options.relative_precision
                ? "Leave out " + flag + ", or give a smaller one."
                : "Give a smaller --eps, or a smaller tol if a variable has one."};
  }
  return {"a multiple root, an infinite slope, or terms that cancel to rounding noise",
          "Divide out a repeated factor, or for a multiple root solve for the derivative's root."};
}

/// What makes undecided boxes thinner. If this search stopped early, a finer one would only be
/// further from its end.
std::string Advice::to_thin(const Group& group) const {
  if (overview.status != Status::complete) return "";
  std::string action = "A smaller --eps";
  if (options.relative_precision) {
    action = options.precision ? "A smaller --eps with a smaller --rel-eps" : "A smaller --rel-eps";
  }
  const std::vector<Variable>& variables = model.problem().variables();
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if ((variables[i].precision || variables[i].relative_precision) && group.widths[i] > 0) {
      action += ", with a smaller tol on " + variables[i].name + ',';
      break;
    }
  }
  action += " thins them";
  if (!options.never_split.empty()) action += " in the variables that --never-split leaves out";
  return action +
         (model.has_interval_constant() ? ", as far as the interval constants allow." : ".");
}

/// A cluster that is far wider than the precision did not end there for lack of it. A finer search
/// would only cut it into more pieces.
bool Advice::is_at_precision(const Group& group) const {
  constexpr double most_boxes_across = 64;
  for (std::size_t i = 0; i < group.widths.size(); ++i) {
    const double share = overview.relative_precisions.empty() ? 0 : overview.relative_precisions[i];
    const double precision = std::max(overview.precisions[i], share * group.hull[i].magnitude());
    if (group.widths[i] > most_boxes_across * precision) return false;
  }
  return true;
}

std::string Advice::to_go_on(const Group& pending) const {
  std::string limit;
  if (overview.status == Status::memory_limit || overview.status == Status::result_limit) {
    limit = "a higher --" + std::string(name(overview.status));
  }
  if (overview.status == Status::memory_limit && options.list_all) limit += ", or without --all";

  const std::string to_save =
      "With --checkpoint FILE, each run goes on where the last one stopped.";
  std::string hint;
  if (options.checkpoint && are_files_written) {
    hint = "To go on, run the same command again" + (limit.empty() ? "" : " with " + limit) + '.';
  } else if (has_json_file()) {
    hint = "To go on, run it again with --resume " + *options.json +
           (limit.empty() ? "" : " and " + limit) + '.';
  } else if (overview.status == Status::interrupted) {
    hint = to_save;
  } else {
    if (limit.empty()) limit = "a higher --" + std::string(name(overview.status));
    hint = "To get further, run it with " + limit + ".\n" + to_save;
  }
  if (pending.count > 0 && !pending.hull.is_bounded()) {
    return hint + "\nFor a shorter search, bound the variables.";
  }
  const bool paves = !seeks_roots() && model.equations < model.unknowns;
  return paves ? hint + "\nFor a shorter search, give a larger --eps." : hint;
}

/// Max-NCSP proves no equation, so it tells little of a system that has nothing else.
std::string Advice::without_solution() const {
  if (overview.satisfied) return "";
  if (model.problem().constraints().size() > 1 && model.inequalities + model.compounds > 0) {
    return "To learn which constraints conflict, try --method max-ncsp.";
  }
  const auto has_bound = [](const Variable& variable) {
    return !variable.is_fixed && !variable.is_discrete() &&
           variable.domain != Interval<long double>::whole();
  };
  return std::ranges::any_of(model.problem().variables(), has_bound)
             ? "To look beyond the domain, widen the bounds or leave them out."
             : "";
}

std::string Advice::to_plot() const {
  if (has_json_file()) return "To see it: boxwood plot " + *options.json + " -o curve.svg";
  return "To see it, add --json out.json, and then: boxwood plot out.json -o curve.svg";
}

}  // namespace boxwood::command

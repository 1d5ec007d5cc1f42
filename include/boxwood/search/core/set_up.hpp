// Sets a search up: its description, its workspace, its precisions and its root. It needs upward
// rounding.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/algebra/linear.hpp"
#include "boxwood/search/core/any_driver.hpp"
#include "boxwood/search/core/resumption.hpp"

namespace boxwood::detail {

/// Throws std::invalid_argument unless such a search can go on from the former result, if any.
template <Scalar T>
[[gnu::cold]] Result<T> describe_search(const Problem& problem, const std::string& method,
                                        const Result<T>* former) {
  Result<T> result;
  result.method = method;
  for (const Variable& variable : problem.variables()) result.variables.push_back(variable.name);
  result.fingerprint = fingerprint(problem);
  if (former) require_resumable(problem, *former, result);
  return result;
}

/// What the variables get that have no precision from the user: that of the former result, or else
/// the strategy's.
template <Scalar T>
Precisions<T> implied_precisions(Workspace<T>& workspace, const Policies<T>& policies,
                                 const Result<T>* former) {
  const std::size_t size = workspace.domain().size();
  if (former) return precisions_of(*former);
  if (!policies.default_precisions)
    return {std::vector<T>(size, usual_precision), std::vector<T>(size)};
  std::vector<T> chosen = policies.default_precisions(workspace);
  if (chosen.size() < size || !std::ranges::all_of(chosen, [](T width) { return width > 0; })) {
    throw std::invalid_argument("default_precisions must give a positive number for each variable");
  }
  const bool is_adaptive = policies.has_adaptive_precision;
  chosen.resize(size);
  return {std::move(chosen), std::vector<T>(size, is_adaptive ? usual_precision : 0), is_adaptive};
}

/// No side that holds zero is relatively thin, so a relative precision needs an absolute one.
template <Scalar T>
T absolute_beside(double relative, const Interval<T>& domain) {
  const T size = domain.contains(0) ? std::min(T{1}, domain.width()) / 1024 : domain.mignitude();
  return std::clamp<T>(relative * size, smallest_normal<double>, largest<double>);
}

/// A variable's precision is its own, or else that of the settings, or else the implied one.
template <Scalar T>
[[gnu::cold]] std::unique_ptr<Workspace<T>> make_workspace(const Problem& problem,
                                                           const Policies<T>& policies,
                                                           const Settings& settings,
                                                           const Result<T>* former) {
  const Alarm alarm{.time_limit = settings.time_limit, .interrupt = settings.interrupt};
  auto workspace = std::make_unique<Workspace<T>>(
      policies.drops_constraints ? with_optional_constraints(problem) : problem,
      settings.precision.value_or(usual_precision), policies.is_conjunction);
  Precisions<T> precisions = workspace->precisions();
  workspace->configure(precisions, alarm);
  if (!settings.precision && !settings.relative_precision)
    precisions = implied_precisions(*workspace, policies, former);

  for (std::size_t i = 0; i < problem.variables().size(); ++i) {
    const Variable& variable = problem.variables()[i];
    const bool has_own = variable.precision || variable.relative_precision;
    const auto& absolute = has_own ? variable.precision : settings.precision;
    const auto& relative = has_own ? variable.relative_precision : settings.relative_precision;
    if (!absolute && !relative) continue;
    precisions.absolute[i] =
        absolute ? *absolute : absolute_beside(*relative, workspace->domain()[i]);
    precisions.relative[i] = relative.value_or(0);
    precisions.is_adaptive = false;
  }
  workspace->configure(std::move(precisions), alarm);
  return workspace;
}

/// What exact linear combinations leave of the domain, which may be nothing. The domain
/// itself stays, as it tells which roots are on an edge and which variables are unknowns.
template <Scalar T>
[[gnu::cold]] Box<T> narrowed_domain(const Workspace<T>& workspace) {
  const Box<long double> sides = combine_linearly(workspace.problem());
  Box<T> root = workspace.domain();
  for (std::size_t i = 0; i < root.size(); ++i) root[i] = intersect(root[i], Interval<T>(sides[i]));
  return root;
}

/// The tree of a fresh search, with its root. Only such a search is planned: a former result has
/// its precisions, and its regions say where its window was.
template <Scalar T>
[[gnu::cold]] std::unique_ptr<AnyTree<T>> start_afresh(std::unique_ptr<Workspace<T>> workspace,
                                                       const Policies<T>& policies,
                                                       const Settings& settings) {
  Precisions<T> precisions = workspace->precisions();
  Plan<T> plan{policies.narrows_root ? narrowed_domain(*workspace) : workspace->domain()};
  if (policies.plan && !plan.window.is_empty()) {
    std::vector<bool> is_given;
    for (const Variable& variable : workspace->problem().variables()) {
      is_given.push_back(settings.precision || settings.relative_precision || variable.precision ||
                         variable.relative_precision);
    }
    plan = policies.plan(*workspace, plan.window, is_given);
    precisions.absolute = std::move(plan.precisions);
    workspace->configure(std::move(precisions), workspace->alarm());
  }
  std::unique_ptr<AnyTree<T>> tree = policies.make_main_tree(std::move(workspace));
  tree->outside = std::move(plan.outside);
  if (plan.window == tree->workspace->domain()) {
    tree->add_root();
  } else if (!plan.window.is_empty()) {
    tree->add_root_within(plan.window);
  }
  return tree;
}

/// It has no node yet if there is a former result.
template <Scalar T>
std::unique_ptr<AnyTree<T>> start_main_tree(const Problem& problem, const Policies<T>& policies,
                                            const Settings& settings, const Result<T>* former) {
  std::unique_ptr<Workspace<T>> workspace = make_workspace(problem, policies, settings, former);
  if (former) return policies.make_main_tree(std::move(workspace));
  return start_afresh(std::move(workspace), policies, settings);
}

template <Scalar T>
void record(const Precisions<T>& precisions, Result<T>& result) {
  result.precisions.assign(precisions.absolute.begin(), precisions.absolute.end());
  result.precision = std::ranges::max(result.precisions);
  if (std::ranges::max(precisions.relative) > 0)
    result.relative_precisions.assign(precisions.relative.begin(), precisions.relative.end());
  result.is_precision_adaptive = precisions.is_adaptive;
}

}  // namespace boxwood::detail

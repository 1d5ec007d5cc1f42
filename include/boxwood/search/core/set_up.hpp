// Sets a search up: its description, its workspace and its precisions. It needs upward rounding.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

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

/// A variable's precision is its own, or else that of the settings, the former result or the
/// strategy.
template <Scalar T>
[[gnu::cold]] std::unique_ptr<Workspace<T>> make_workspace(const Problem& problem,
                                                           const Policies<T>& policies,
                                                           const Settings& settings,
                                                           const Result<T>* former) {
  const Alarm alarm{.time_limit = settings.time_limit, .interrupt = settings.interrupt};
  auto workspace = std::make_unique<Workspace<T>>(
      problem, settings.precision.value_or(usual_precision), policies.is_conjunction);
  std::vector<T> precisions = workspace->precisions();
  workspace->configure(precisions, alarm);
  if (settings.precision || (!former && !policies.default_precisions)) return workspace;

  const std::vector<T> chosen =
      former ? std::vector<T>(former->precisions.begin(), former->precisions.end())
             : policies.default_precisions(*workspace);
  for (std::size_t i = 0; i < precisions.size(); ++i) {
    if (i >= chosen.size() || !(chosen[i] > 0)) {
      throw std::invalid_argument(
          "default_precisions must give a positive number for each variable");
    }
    if (!problem.variables()[i].precision) precisions[i] = chosen[i];
  }
  workspace->configure(std::move(precisions), alarm);
  return workspace;
}

}  // namespace boxwood::detail

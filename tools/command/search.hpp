// Runs the search that the options describe.
#pragma once

#include <optional>

#include "boxwood/search/settings.hpp"
#include "options.hpp"
#include "report.hpp"

namespace boxwood::command {

class SavedSearch;

struct Job {
  std::optional<Result<double>> former{};  ///< to go on from
  Report* report = nullptr;                ///< may get the regions as they come
  SavedSearch* checkpoint = nullptr;
};

/// The problem with the weights and requirements that the options give. Throws UsageError.
Problem weighted(const Problem& problem, const Options& options);

/// The result lacks the regions that the report has had already. Throws UsageError.
Result<double> search(const Problem& problem, const Options& options, const Settings& settings,
                      Job job);

}  // namespace boxwood::command

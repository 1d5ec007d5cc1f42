// Turns the options into policies, and runs the search.
#pragma once

#include "boxwood/model/problem.hpp"
#include "boxwood/search/result.hpp"
#include "boxwood/search/settings.hpp"
#include "options.hpp"
#include "report.hpp"

namespace boxwood::command {

/// The problem with the weights and requirements of the options.
Problem weighted(const Problem& problem, const Options& options);

/// Passes the regions to `report`, and gives the result without them.
Result<double> search(Problem problem, const Options& options, const Settings& settings,
                      Report& report);

}  // namespace boxwood::command

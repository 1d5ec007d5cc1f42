// Turns the options into policies, and runs the search.
#pragma once

#include "boxwood/model/problem.hpp"
#include "boxwood/search/result.hpp"
#include "boxwood/search/settings.hpp"
#include "options.hpp"

namespace boxwood::command {

Result<double> search(Problem problem, const Options& options, const Settings& settings);

}  // namespace boxwood::command

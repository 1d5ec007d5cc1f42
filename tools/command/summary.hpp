// A short account of a result, for people.
#pragma once

#include <ostream>

#include "boxwood/model/problem.hpp"
#include "boxwood/search/result.hpp"
#include "options.hpp"

namespace boxwood::command {

void print_summary(std::ostream& out, const Options& options, const Problem& problem,
                   const Result<double>& result);

}  // namespace boxwood::command

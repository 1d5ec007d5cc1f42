// `boxwood plot`: draws a result file.
#pragma once

#include "options.hpp"

namespace boxwood::command {

/// Throws UsageError for bad settings, and JsonError for a bad result file.
void plot(const PlotOptions& options);

}  // namespace boxwood::command

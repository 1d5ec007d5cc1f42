// The settings of a search: those that the user gave, and for the rest what this process may have.
#pragma once

#include "boxwood/search/settings.hpp"
#include "options.hpp"

namespace boxwood::command {

Settings settings_of(const Options& options);

}  // namespace boxwood::command

// JsonError: why a result file was refused, and where.
#pragma once

#include <stdexcept>

namespace boxwood {

/// what() is "file:line:column: error: cause", or "file: error: cause" if it cannot be read at all.
struct JsonError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace boxwood

// A model's fingerprint, by which a saved result is matched with the problem that it came from.
#pragma once

#include <string>

#include "boxwood/interval/linkage.hpp"
#include "boxwood/model/problem.hpp"

namespace boxwood {
namespace detail {

/// The fingerprint that a result of release 0.1 has for this problem.
BOXWOOD_API std::string coarse_fingerprint(const Problem& problem);

}  // namespace detail

/// Sixteen hexadecimal digits. Labels, precisions and wishes about splitting do not count.
BOXWOOD_API std::string fingerprint(const Problem& problem);

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/model/fingerprint_definitions.hpp"
#endif

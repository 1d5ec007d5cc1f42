// The definitions of fingerprint.hpp.
#pragma once

#include <string>

#include "boxwood/model/digests.hpp"
#include "boxwood/model/fingerprint.hpp"

namespace boxwood {

BOXWOOD_API std::string detail::coarse_fingerprint(const Problem& problem) {
  const UpwardRounding<long double> rounding;
  return Digests(problem).coarse();
}

BOXWOOD_API std::string fingerprint(const Problem& problem) {
  const detail::UpwardRounding<long double> rounding;
  return detail::Digests(problem).fingerprint();
}

}  // namespace boxwood

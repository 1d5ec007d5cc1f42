// Boxes and regions as text for people. Bounds are rounded outward, at the stream's precision.
#pragma once

#include <cstddef>
#include <ostream>

#include "boxwood/interval/decimal.hpp"
#include "boxwood/search/result.hpp"

namespace boxwood {

inline std::ostream& operator<<(std::ostream& out, Kind kind) { return out << name(kind); }
inline std::ostream& operator<<(std::ostream& out, Reason reason) { return out << name(reason); }
inline std::ostream& operator<<(std::ostream& out, Status status) { return out << name(status); }

template <Scalar T>
std::ostream& operator<<(std::ostream& out, const Box<T>& box) {
  for (std::size_t i = 0; i < box.size(); ++i) out << (i == 0 ? "" : " x ") << box[i];
  return out;
}

template <Scalar T>
std::ostream& operator<<(std::ostream& out, const Region<T>& region) {
  out << region.kind;
  if (region.reason != Reason::none) out << " (" << region.reason << ')';
  return out << ' ' << region.box;
}

}  // namespace boxwood

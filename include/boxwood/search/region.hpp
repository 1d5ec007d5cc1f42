// Region: a part of a result, and what is proved about it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/domain/parallelepiped.hpp"

namespace boxwood {

enum class Kind : std::uint8_t {
  unique,     ///< Exactly one solution lies in the box, and in no other `unique` region.
  inner,      ///< Every point of the box is a solution.
  manifold,   ///< For each value of the parallelepiped's last n − m coordinates, exactly one of
              ///< its points satisfies the m equations.
  undecided,  ///< Nothing is proved; the box reached the precision, or splitting it is no use.
  pending,    ///< Nothing is proved; a limit or an interrupt came first.
};

/// Why a region is undecided.
enum class Reason : std::uint8_t {
  none,
  boundary,         ///< The boundary of the solution set, or of an inequality, may cross it.
  overdetermined,   ///< It holds at most one solution, but surplus equations cannot be proved.
  domain_edge,      ///< A root lies too close to the edge of the domain to tell on which side.
  singular,         ///< The Jacobian is singular or unbounded nearby, or roots lie too close.
  undefined,        ///< An expression is undefined or discontinuous nearby.
  overflow,         ///< Values leave the floating-point range.
  underdetermined,  ///< Isolated roots were sought, but there are fewer equations than unknowns.
  dependent,        ///< The equations seem dependent: a curve or surface of solutions runs here.
  remainder,        ///< It lies far out in an unbounded or huge domain, and was not settled.
};

template <Scalar T = double>
struct Region {
  Kind kind = Kind::pending;
  Box<T> box;
  Reason reason = Reason::none;
  /// Of a `manifold` region: all of it lies in the domain and satisfies the inequalities.
  bool is_interior = false;
  /// If there is one, it is the region, and the box is its hull.
  std::shared_ptr<const Parallelepiped<T>> parallelepiped{};
  /// In an inner region of Max-NCSP: the constraints that hold on all of it, counted from 0.
  std::vector<std::size_t> satisfies = std::vector<std::size_t>(0);  // {} crashes GCC 12
  /// Of such a region: it is there only to show the lower bound, and other regions cover it.
  bool is_redundant = false;
  /// Of a pending region far out. Other regions cover its points at which a variable with a huge
  /// side has a greater magnitude than this one.
  std::optional<std::uint32_t> leading{};
};

constexpr std::string_view name(Kind kind) {
  switch (kind) {
    case Kind::unique: return "unique";
    case Kind::inner: return "inner";
    case Kind::manifold: return "manifold";
    case Kind::undecided: return "undecided";
    case Kind::pending: return "pending";
  }
  return {};
}

constexpr std::string_view name(Reason reason) {
  switch (reason) {
    case Reason::none: return "none";
    case Reason::boundary: return "boundary";
    case Reason::overdetermined: return "overdetermined";
    case Reason::domain_edge: return "domain-edge";
    case Reason::singular: return "singular";
    case Reason::undefined: return "undefined";
    case Reason::overflow: return "overflow";
    case Reason::underdetermined: return "underdetermined";
    case Reason::dependent: return "dependent";
    case Reason::remainder: return "remainder";
  }
  return {};
}

}  // namespace boxwood

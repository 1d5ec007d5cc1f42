// Where an operation's operands are cut so that each part has a preimage in one piece.
//
// Any cuts at all are sound, since the parts cover the operand. Good ones make the gaps show.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "boxwood/tape/instruction.hpp"

namespace boxwood::detail {

/// The parts of an operand.
template <Kernel K>
class Branches {
  using T = typename K::Bound;

public:
  /// The parts of operand `position` of an instruction, whose value is x and whose result is z.
  Branches(const Instruction& in, std::size_t position, K x, K z) : parts_{x} {
    if (x.contains_in_interior(K(0)) && excludes_zero(in, position, z)) {
      cut_at(0);
    } else if (in.operation == operation_of<rule::Cos>) {
      cut_at_turns(0);
    } else if (in.operation == operation_of<rule::Sin> || in.operation == operation_of<rule::Tan>) {
      cut_at_turns(0.5);
    }
  }

  std::size_t size() const { return size_; }
  const K* begin() const { return parts_.data(); }
  const K* end() const { return parts_.data() + size_; }

private:
  /// Whether the operand may take both signs, but not zero.
  static bool excludes_zero(const Instruction& in, std::size_t position, K z) {
    const Operation operation = in.operation;
    if (operation == operation_of<rule::Multiply> || operation == operation_of<rule::Sqr> ||
        operation == operation_of<rule::Abs>) {
      return !z.contains(0);
    }
    if (operation == Operation::whole_power)
      return in.immediate < 0 || (in.immediate % 2 == 0 && !z.contains(0));
    if (operation == operation_of<rule::Divide>) return position == 1 || !z.contains(0);
    return operation == operation_of<rule::Cosh> && !z.contains(1);
  }

  /// The extrema or poles are at (k + phase)·π. The few nearest the middle give even parts.
  void cut_at_turns(T phase) {
    constexpr T pi = std::numbers::pi_v<T>;
    const T nearest = std::floor(parts_[0].midpoint() / pi - phase + T{0.5});
    for (const int k : {-1, 0, 1}) cut_at((nearest + static_cast<T>(k) + phase) * pi);
  }

  /// Cuts come in ascending order.
  void cut_at(T point) {
    const K last = parts_[size_ - 1];
    if (!(last.lower() < point && point < last.upper())) return;
    parts_[size_ - 1] = K(last.lower(), point);
    parts_[size_++] = K(point, last.upper());
  }

  std::array<K, 4> parts_;
  std::size_t size_ = 1;
};

}  // namespace boxwood::detail

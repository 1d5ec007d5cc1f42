// Wide: eight doubles side by side, in as many registers as the instruction set needs for them.
//
// Its operators are plain floating point, which the compiler may fold or fuse. Arithmetic that
// relies on the direction of rounding passes operands and results through `opaque`.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#include "boxwood/interval/simd/registers.hpp"

namespace boxwood::detail::simd {

inline constexpr std::size_t lane_count = 8;
inline constexpr unsigned all_lanes = (1U << lane_count) - 1;

/// How long work on all lanes takes, roughly: 2 for each register that they take.
template <InstructionSet Set>
inline constexpr std::size_t cost = 2 * lane_count / Set::width;

/// The numbers of the registers that hold the lanes. Each operation below is expanded over them,
/// not looped, so that its values stay in registers at any level of optimisation.
template <InstructionSet Set>
using Parts = std::make_index_sequence<lane_count / Set::width>;

/// A flag for each lane.
template <InstructionSet Set, class = Parts<Set>>
struct Flags;

template <InstructionSet Set, std::size_t... i>
struct Flags<Set, std::index_sequence<i...>> {
  using Mask = typename Set::Mask;
  Mask parts[sizeof...(i)];

  friend Flags operator&(Flags a, Flags b) { return {{Mask(a.parts[i] & b.parts[i])...}}; }
  friend Flags operator|(Flags a, Flags b) { return {{Mask(a.parts[i] | b.parts[i])...}}; }
  friend Flags operator~(Flags a) { return {{Mask(~a.parts[i])...}}; }

  /// Bit k is the flag of lane k.
  unsigned bits() const { return ((Set::bits(parts[i]) << (i * Set::width)) | ...); }
};

template <InstructionSet Set, class = Parts<Set>>
class Wide;

template <InstructionSet Set, std::size_t... i>
class Wide<Set, std::index_sequence<i...>> {
  using Doubles = typename Set::Doubles;
  using Wholes = typename Set::Wholes;

public:
  Wide() = default;
  Wide(double value) { ((parts_[i] = value - Doubles{}), ...); }

  static Wide load(const double* from) {
    Wide x;
    (std::memcpy(&x.parts_[i], from + i * Set::width, sizeof(Doubles)), ...);
    return x;
  }
  void store(double* to) const {
    (std::memcpy(to + i * Set::width, &parts_[i], sizeof(Doubles)), ...);
  }

  double operator[](std::size_t lane) const { return parts_[lane / Set::width][lane % Set::width]; }
  void set(std::size_t lane, double value) { parts_[lane / Set::width][lane % Set::width] = value; }

  friend Wide operator-(Wide a) { return of(-a.parts_[i]...); }
  friend Wide operator+(Wide a, Wide b) { return of(a.parts_[i] + b.parts_[i]...); }
  friend Wide operator-(Wide a, Wide b) { return of(a.parts_[i] - b.parts_[i]...); }
  friend Wide operator*(Wide a, Wide b) { return of(a.parts_[i] * b.parts_[i]...); }
  friend Wide operator/(Wide a, Wide b) { return of(a.parts_[i] / b.parts_[i]...); }
  Wide& operator+=(Wide other) { return *this = *this + other; }

  /// Where either is NaN, both give `b`.
  friend Wide min(Wide a, Wide b) { return of(Set::min(a.parts_[i], b.parts_[i])...); }
  friend Wide max(Wide a, Wide b) { return of(Set::max(a.parts_[i], b.parts_[i])...); }
  friend Wide sqrt(Wide a) { return of(Set::sqrt(a.parts_[i])...); }
  friend Wide opaque(Wide a) { return of(Set::opaque(a.parts_[i])...); }
  friend Wide abs(Wide a) { return of(Doubles(Wholes(a.parts_[i]) & ~sign_bit)...); }

  /// Applies a function of whole numbers to the binary form of each lane.
  template <std::invocable<Wholes> Function>
  friend Wide on_bits(Wide a, Function function) {
    return of(Doubles(function(Wholes(a.parts_[i])))...);
  }

  friend Flags<Set> operator<(Wide a, Wide b) { return {{Set::less(a.parts_[i], b.parts_[i])...}}; }
  friend Flags<Set> operator<=(Wide a, Wide b) {
    return {{Set::at_most(a.parts_[i], b.parts_[i])...}};
  }
  friend Flags<Set> operator>(Wide a, Wide b) { return b < a; }
  friend Flags<Set> operator>=(Wide a, Wide b) { return b <= a; }
  friend Flags<Set> equal(Wide a, Wide b) { return {{Set::equal(a.parts_[i], b.parts_[i])...}}; }

  friend Wide select(const Flags<Set>& flags, Wide then, Wide otherwise) {
    return of(Set::select(flags.parts[i], then.parts_[i], otherwise.parts_[i])...);
  }

  double sum() const {
    return fold([](DoublePair x, DoublePair y) { return x + y; });
  }
  double least() const {
    return fold([](DoublePair x, DoublePair y) { return Portable::min(x, y); });
  }
  double greatest() const {
    return fold([](DoublePair x, DoublePair y) { return Portable::max(x, y); });
  }

private:
  static Wide of(std::same_as<Doubles> auto... parts) {
    Wide x;
    ((x.parts_[i] = parts), ...);
    return x;
  }

  template <std::invocable<DoublePair, DoublePair> Function>
  double fold(Function join) const {
    const auto pair = [this](std::size_t k) { return DoublePair{(*this)[k], (*this)[k + 1]}; };
    const DoublePair two = join(join(pair(0), pair(4)), join(pair(2), pair(6)));
    return join(two, DoublePair{two[1], two[0]})[0];
  }

  Doubles parts_[sizeof...(i)];
};

}  // namespace boxwood::detail::simd

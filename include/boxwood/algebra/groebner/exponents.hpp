// Exponents: a monomial in a few unknowns, packed so that Buchberger's algorithm handles it whole.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace boxwood::detail::exact {

/// The highest byte holds the degree, and each of the others the exponent of one unknown. An
/// operand's degree is at most `most_degree`, so the top bit of each byte is free.
class Exponents {
public:
  static constexpr std::size_t most_unknowns = 31;
  static constexpr unsigned most_degree = 127;

  /// The monomial 1.
  Exponents() = default;

  Exponents(std::size_t unknown, unsigned exponent) {
    words_[0] = std::uint64_t{exponent} << 56U;
    words_[word_of(unknown)] |= std::uint64_t{exponent} << shift_of(unknown);
  }

  unsigned degree() const { return static_cast<unsigned>(words_[0] >> 56U); }

  unsigned operator[](std::size_t unknown) const {
    return static_cast<unsigned>(words_[word_of(unknown)] >> shift_of(unknown)) & 0xFFU;
  }

  /// A byte of the difference borrows its top bit just if this exponent is the larger.
  bool divides(const Exponents& other) const {
    constexpr std::uint64_t tops = 0x8080'8080'8080'8080;
    std::uint64_t kept = tops;
    for (std::size_t i = 0; i < size; ++i) kept &= (other.words_[i] | tops) - words_[i];
    return kept == tops;
  }

  friend Exponents operator*(Exponents a, const Exponents& b) {
    for (std::size_t i = 0; i < size; ++i) a.words_[i] += b.words_[i];
    return a;
  }

  /// The second must divide the first.
  friend Exponents operator/(Exponents a, const Exponents& b) {
    for (std::size_t i = 0; i < size; ++i) a.words_[i] -= b.words_[i];
    return a;
  }

  friend Exponents lcm(const Exponents& a, const Exponents& b) {
    Exponents multiple = a;
    for (std::size_t i = 0; i < most_unknowns; ++i) {
      if (b[i] > a[i]) multiple = multiple * Exponents(i, b[i] - a[i]);
    }
    return multiple;
  }

  friend bool operator==(const Exponents& a, const Exponents& b) {
    std::uint64_t differences = 0;
    for (std::size_t i = 0; i < size; ++i) differences |= a.words_[i] ^ b.words_[i];
    return differences == 0;
  }

  /// The degree reverse lexicographic order, in which unknown 0 is the least.
  friend bool operator<(const Exponents& a, const Exponents& b) {
    if (a.degree() != b.degree()) return a.degree() < b.degree();
    for (std::size_t i = 0; i < size; ++i) {
      if (a.words_[i] != b.words_[i]) return a.words_[i] > b.words_[i];
    }
    return false;
  }

private:
  static constexpr std::size_t size = (most_unknowns + 1) / 8;

  static std::size_t word_of(std::size_t unknown) { return (unknown + 1) / 8; }
  static std::size_t shift_of(std::size_t unknown) { return 56 - 8 * ((unknown + 1) % 8); }

  std::array<std::uint64_t, size> words_{};
};

}  // namespace boxwood::detail::exact

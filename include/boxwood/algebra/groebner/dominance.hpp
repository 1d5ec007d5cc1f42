// Bounds the common zeros of one polynomial for each unknown, as Cauchy did those of a single one.
//
// Polynomial i is a·xᵢᵏ + Σ cₛ·xˢ, and each monomial xˢ has a degree below k. Suppose that b > 0
// has Σ |cₛ|·bˢ < |a|·bᵢᵏ for every i. At a zero x, let t = |xᵢ|/bᵢ be the largest such ratio. If t
// ≥ 1,
//     |a|·tᵏ·bᵢᵏ = |Σ cₛ·xˢ| ≤ tᵏ·Σ |cₛ|·bˢ < |a|·tᵏ·bᵢᵏ,
// which cannot be. So |xᵢ| < bᵢ for every i, at complex zeros too.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "boxwood/algebra/groebner/basis.hpp"

namespace boxwood::detail::exact {

/// Seeks the least such b whose entries are powers of two, by raising them from almost 0. Only
/// their exponents are computed, in whole numbers.
class Dominance {
public:
  explicit Dominance(const std::vector<PackedPolynomial<Integer>>& polynomials)
      : twos_(polynomials.size(), least_twos) {
    for (const PackedPolynomial<Integer>& p : polynomials) {
      std::vector<Ratio>& ratios = ratios_.emplace_back();
      const std::int64_t leading = bit_length(p[0].coefficient) - 1;
      for (const auto& [monomial, c] : std::span(p).subspan(1)) {
        ratios.push_back({monomial, bit_length(c) - leading});
      }
      degrees_.push_back(p[0].key.degree());
    }
  }

  /// Whether every inequality holds.
  bool is_proved() const { return holding_ == twos_.size(); }

  /// The logarithms of b.
  const std::vector<std::int64_t>& twos() const { return twos_; }

  /// Tries the next inequality, and raises its bound if it fails.
  void advance(std::size_t& work) {
    const std::int64_t rise = shortfall(next_);
    work += 20 + 2 * ratios_[next_].size() * twos_.size();
    twos_[next_] += rise;
    holding_ = rise == 0 ? holding_ + 1 : 0;
    next_ = (next_ + 1) % twos_.size();
  }

private:
  static constexpr std::int64_t least_twos = -1000;

  /// |cₛ/a| < 2^twos.
  struct Ratio {
    Exponents monomial;
    std::int64_t twos;
  };

  /// It is 0 only if inequality i holds, and otherwise a rise that bᵢ needs at least. The shares of
  /// the terms in the right side are rounded up, to units of 2⁻³⁰.
  std::int64_t shortfall(std::size_t i) const {
    constexpr std::int64_t places = 30;
    std::int64_t sum = 0;
    std::int64_t rise = 0;
    for (const auto& [monomial, twos] : ratios_[i]) {
      std::int64_t share = twos - degrees_[i] * twos_[i];
      for (std::size_t j = 0; j < twos_.size(); ++j) share += monomial[j] * twos_[j];
      if (share > 0) {
        rise = std::max({rise, std::int64_t{1}, share / (degrees_[i] - monomial[i])});
      } else {
        sum += std::int64_t{1} << std::max<std::int64_t>(places + share, 0);
      }
    }
    return rise == 0 && sum > std::int64_t{1} << places ? 1 : rise;
  }

  std::vector<std::vector<Ratio>> ratios_;
  std::vector<std::int64_t> degrees_;
  std::vector<std::int64_t> twos_;
  std::size_t next_ = 0;
  std::size_t holding_ = 0;  // the inequalities that were found to hold since the last rise
};

}  // namespace boxwood::detail::exact

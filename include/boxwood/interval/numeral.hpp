// Numeral: a non-negative decimal number of any length, held exactly.
//
// Every floating-point number has a finite numeral, and doubling or halving a numeral gives
// another. That is all it takes to convert both ways without error, and without the C library.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>

#include "boxwood/interval/scalar.hpp"

namespace boxwood::detail {

class Numeral {
public:
  /// The whole number that `digits` spell, times 10^exponent.
  Numeral(std::string digits, std::int64_t exponent)
      : digits_(std::move(digits)), exponent_(exponent) {
    trim();
  }

  /// The value of a finite x ≥ 0.
  template <Scalar T>
  explicit Numeral(T x) {
    int twos = 0;
    for (T fraction = std::frexp(x, &twos); fraction != 0; twos -= 16) {
      fraction *= 0x1p16;
      const auto bits = static_cast<std::uint32_t>(fraction);
      fraction -= static_cast<T>(bits);
      multiply_and_add(0x10000, bits);
    }
    times_power_of_two(twos);
  }

  bool is_zero() const { return digits_.empty(); }

  /// The significant digits, of which neither the first nor the last is 0.
  const std::string& digits() const { return digits_; }

  /// The power of ten of the last digit.
  std::int64_t exponent() const { return exponent_; }

  /// The n with 10^(n − 1) ≤ this < 10ⁿ.
  std::int64_t order() const { return static_cast<std::int64_t>(digits_.size()) + exponent_; }

  /// Halving is multiplying by 5 and moving the point.
  void times_power_of_two(int n) {
    exponent_ += std::min(n, 0);
    for (int left = std::abs(n); left > 0;) {
      std::uint64_t factor = 1;
      for (; left > 0 && factor < largest_factor / 5; --left) factor *= n > 0 ? 2 : 5;
      multiply_and_add(factor, 0);
    }
    trim();
  }

  /// Removes the part before the point, which must be below 2^64, and returns it.
  std::uint64_t take_whole_part() {
    const auto length = static_cast<std::size_t>(std::max<std::int64_t>(order(), 0));
    std::uint64_t whole = 0;
    for (std::size_t i = 0; i < length; ++i) {
      whole = 10 * whole + (i < digits_.size() ? digits_[i] - '0' : 0);
    }
    digits_.erase(0, length);
    trim();
    return whole;
  }

  /// Rounds to `length` ≥ 1 significant digits.
  void shorten(std::size_t length, bool upward) {
    if (digits_.size() <= length) return;
    exponent_ += static_cast<std::int64_t>(digits_.size() - length);
    digits_.resize(length);
    if (upward) multiply_and_add(1, 1);
    trim();
  }

private:
  /// A carry is below the factor, so a digit's product and its carry fit in 64 bits.
  static constexpr std::uint64_t largest_factor = std::uint64_t{1} << 60U;

  /// Acts on the whole number that the digits spell.
  void multiply_and_add(std::uint64_t factor, std::uint64_t carry) {
    for (std::size_t i = digits_.size(); i-- > 0;) {
      carry += factor * static_cast<std::uint64_t>(digits_[i] - '0');
      digits_[i] = static_cast<char>('0' + carry % 10);
      carry /= 10;
    }
    if (carry != 0) digits_.insert(0, std::to_string(carry));
  }

  void trim() {
    digits_.erase(0, digits_.find_first_not_of('0'));
    for (; !digits_.empty() && digits_.back() == '0'; ++exponent_) digits_.pop_back();
    if (is_zero()) exponent_ = 0;
  }

  std::string digits_;
  std::int64_t exponent_ = 0;
};

}  // namespace boxwood::detail

// Rows: sparse sums that are known to be 0, and the one step of elimination on them, which Gauss's
// algorithm and Buchberger's share. It is fraction-free on whole numbers, and also runs on
// residues.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/algebra/rational.hpp"

namespace boxwood::detail::exact {

/// A whole number modulo a prime.
struct Residue {
  static constexpr std::uint64_t prime = 4'294'967'197;  // 2³² − 99

  std::uint64_t value = 0;

  bool is_zero() const { return value == 0; }
  friend Residue operator*(Residue a, Residue b) { return {a.value * b.value % prime}; }
};

inline Residue residue_of(const Integer& x) {
  const auto size = (abs(x) % Residue::prime).convert_to<std::uint64_t>();
  return {x.sign() < 0 && size != 0 ? Residue::prime - size : size};
}

template <class C>
concept Coefficient = std::same_as<C, Integer> || std::same_as<C, Residue>;

template <class Key, Coefficient C>
struct Entry {
  Key key;
  C coefficient;
};

/// Its keys descend strictly, and no coefficient is 0.
template <class Key, Coefficient C>
using Row = std::vector<Entry<Key, C>>;

/// The combination a·x + b·y that is 0 for the pair it was made from, with a ≠ 0.
template <Coefficient C>
class Cancellation;

template <>
class Cancellation<Integer> {
public:
  Cancellation(const Integer& x, const Integer& y, std::size_t& work) : work_(work) {
    const Integer divisor = common_divisor(x, y) * y.sign();
    a_ = y / divisor;
    b_ = -x / divisor;
    keeps_ = a_ == 1;
    work_ += gcd_cost(std::min(words(x), words(y))) +
             division_cost(words(a_) + words(b_), words(divisor));
  }

  /// x becomes a·x.
  void scale(Integer& x) {
    if (keeps_) return;
    work_ += product_cost(words(x), words(a_));
    multiply(product_, x, a_);
    x.swap(product_);
  }

  /// x becomes x + b·y.
  void add(Integer& x, const Integer& y) {
    work_ += product_cost(words(y), words(b_));
    x += multiply(product_, y, b_);
  }

private:
  std::size_t& work_;
  Integer a_;
  Integer b_;
  Integer product_;  // keeps its storage from one entry to the next
  bool keeps_ = false;
};

/// Here y must be 1.
template <>
class Cancellation<Residue> {
public:
  Cancellation(Residue x, Residue /*y*/, std::size_t& /*work*/) : b_(Residue::prime - x.value) {}

  void scale(Residue& /*x*/) const {}
  void add(Residue& x, Residue y) const { x.value = (x.value + b_ * y.value) % Residue::prime; }

private:
  std::uint64_t b_;
};

/// Removes the entry at `place` from a row, by a combination with `pivot`. `shift` keeps the order
/// of keys, and takes the pivot's first to that entry's. `scratch` is only storage.
template <class Key, Coefficient C, std::invocable<Key> Shift>
void eliminate(Row<Key, C>& row, std::size_t place, const Row<Key, C>& pivot, Shift shift,
               Row<Key, C>& scratch, std::size_t& work) {
  Cancellation<C> cancellation(row[place].coefficient, pivot[0].coefficient, work);
  work += 6 * (row.size() - place + pivot.size());
  for (Entry<Key, C>& entry : row) cancellation.scale(entry.coefficient);
  scratch.clear();
  auto next = row.begin() + static_cast<std::ptrdiff_t>(place) + 1;
  for (const Entry<Key, C>& entry : std::span(pivot).subspan(1)) {
    const Key key = shift(entry.key);
    while (next != row.end() && key < next->key) scratch.push_back(std::move(*next++));
    const bool is_shared = next != row.end() && next->key == key;
    scratch.push_back(is_shared ? std::move(*next++) : Entry<Key, C>{key, {}});
    cancellation.add(scratch.back().coefficient, entry.coefficient);
    if (scratch.back().coefficient.is_zero()) scratch.pop_back();
  }
  while (next != row.end()) scratch.push_back(std::move(*next++));
  row.resize(place + scratch.size());
  std::ranges::move(scratch, row.begin() + static_cast<std::ptrdiff_t>(place));
}

/// Divides a row by the common divisor of its coefficients. That of the first and of a weighted sum
/// is a multiple of it, and most often the same, so one division for each will do.
template <class Key>
void normalise(Row<Key, Integer>& row, std::size_t& work) {
  if (row.empty()) return;
  Integer sum = 0;
  for (std::size_t i = 1; i < row.size(); ++i) sum += row[i].coefficient * i;
  Integer divisor = common_divisor(row[0].coefficient, sum);
  work += gcd_cost(words(row[0].coefficient)) + row.size() * product_cost(words(sum), 0);
  Integer quotient;
  Integer remainder;
  for (std::size_t i = 0; i < row.size() && divisor != 1;) {
    divide_qr(row[i].coefficient, divisor, quotient, remainder);
    work += division_cost(words(quotient), words(divisor));
    if (remainder.is_zero()) {
      row[i++].coefficient = quotient;
      continue;
    }
    const Integer smaller = common_divisor(divisor, remainder);
    const Integer excess = divisor / smaller;
    for (Entry<Key, Integer>& entry : std::span(row).first(i)) entry.coefficient *= excess;
    work += gcd_cost(words(divisor)) + i * product_cost(words(quotient), words(excess));
    divisor = smaller;
  }
}

/// Makes the first coefficient 1. By Fermat's theorem, its inverse is its power p − 2.
template <class Key>
void normalise(Row<Key, Residue>& row, std::size_t& work) {
  if (row.empty()) return;
  Residue inverse{1};
  Residue square = row[0].coefficient;
  for (std::uint64_t bits = Residue::prime - 2; bits != 0; bits /= 2, square = square * square) {
    if (bits % 2 != 0) inverse = inverse * square;
  }
  for (Entry<Key, Residue>& entry : row) entry.coefficient = entry.coefficient * inverse;
  work += 300 + 3 * row.size();
}

template <class Key, Coefficient C>
std::size_t bytes_of(const Row<Key, C>& row) {
  std::size_t bytes = row.size() * sizeof(Entry<Key, C>);
  if constexpr (std::same_as<C, Integer>) {
    for (const Entry<Key, C>& entry : row) bytes += 8 * words(entry.coefficient);
  }
  return bytes;
}

}  // namespace boxwood::detail::exact

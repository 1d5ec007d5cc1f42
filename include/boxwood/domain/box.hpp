// Box<T>: one interval for each variable, in the order of their declaration.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "boxwood/interval/interval.hpp"

namespace boxwood {

template <Scalar T>
class Box;

namespace detail {
template <Scalar T>
void require_same_size(const Box<T>& box, const Box<T>& expected);
}  // namespace detail

/// Assigning a box to one of the same size allocates nothing.
template <Scalar T>
class Box {
public:
  using Bound = T;

  Box() = default;
  Box(std::initializer_list<Interval<T>> sides) : sides_(sides) {}
  explicit Box(std::size_t size, const Interval<T>& side = Interval<T>::whole())
      : sides_(size, side) {}

  std::size_t size() const { return sides_.size(); }
  Interval<T>& operator[](std::size_t variable) { return sides_[variable]; }
  const Interval<T>& operator[](std::size_t variable) const { return sides_[variable]; }
  auto begin() { return sides_.begin(); }
  auto end() { return sides_.end(); }
  auto begin() const { return sides_.begin(); }
  auto end() const { return sides_.end(); }

  bool is_empty() const { return std::ranges::any_of(sides_, &Interval<T>::is_empty); }
  bool is_point() const { return std::ranges::all_of(sides_, &Interval<T>::is_point); }
  bool is_bounded() const { return std::ranges::all_of(sides_, &Interval<T>::is_bounded); }

  bool contains(std::span<const T> point) const {
    return std::ranges::equal(sides_, point, [](const auto& x, T v) { return x.contains(v); });
  }
  bool contains(const Box& other) const {
    return std::ranges::equal(sides_, other.sides_,
                              [](const auto& x, const auto& y) { return x.contains(y); });
  }
  bool overlaps(const Box& other) const {
    return std::ranges::equal(sides_, other.sides_,
                              [](const auto& x, const auto& y) { return x.overlaps(y); });
  }

  /// The width of the widest side, rounded up.
  T width() const {
    const detail::UpwardRounding<T> rounding;
    T widest = 0;
    for (const Interval<T>& side : sides_) widest = std::max(widest, side.width());
    return detail::opaque(widest);
  }

  /// An enclosure of the volume.
  Interval<T> volume() const {
    if (is_empty()) return 0;
    const detail::UpwardRounding<T> rounding;
    Interval<T> product = 1;
    for (const Interval<T>& side : sides_) {
      product *= side.is_bounded() ? Interval<T>(side.upper()) - side.lower()
                                   : Interval<T>(detail::infinity<T>);
    }
    return product;
  }

  std::vector<T> midpoint() const {
    std::vector<T> point(size());
    const detail::UpwardRounding<T> rounding;
    std::ranges::transform(sides_, point.begin(), &Interval<T>::midpoint);
    return point;
  }

  /// A box is its own hull.
  const Box& hull() const { return *this; }

  /// Keeps the points that `other` holds too.
  Box& operator&=(const Box& other) {
    detail::require_same_size(other, *this);
    const detail::UpwardRounding<T> rounding;
    for (std::size_t i = 0; i < size(); ++i) sides_[i] = intersect(sides_[i], other[i]);
    return *this;
  }

  /// Grows to hold `other` too.
  Box& operator|=(const Box& other) {
    detail::require_same_size(other, *this);
    const detail::UpwardRounding<T> rounding;
    for (std::size_t i = 0; i < size(); ++i) sides_[i] = boxwood::hull(sides_[i], other[i]);
    return *this;
  }

  friend bool operator==(const Box&, const Box&) = default;

private:
  std::vector<Interval<T>> sides_;
};

namespace detail {

template <Scalar T>
void require_same_size(const Box<T>& box, const Box<T>& expected) {
  if (box.size() != expected.size()) {
    throw std::invalid_argument("a box has " + std::to_string(box.size()) + " sides where " +
                                std::to_string(expected.size()) + " are needed");
  }
}

/// What the sides of a box take from the heap, with the allocator's own header.
template <Scalar T>
constexpr std::size_t box_bytes(std::size_t size) {
  return size * sizeof(Interval<T>) + 2 * sizeof(void*);
}

}  // namespace detail
}  // namespace boxwood

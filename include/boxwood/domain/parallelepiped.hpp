// Parallelepiped<T>: the set c + A·u, for all u in a box of coordinates.
//
// The centre c and the axes A are floating-point numbers that stand for themselves, and the set is
// taken over the reals. The first `crossing()` axes cross a manifold, and the others run along it.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/domain/elimination.hpp"
#include "boxwood/domain/split_point.hpp"

namespace boxwood {

/// Changing one to another of no greater size allocates nothing.
template <Scalar T>
class Parallelepiped {
  using K = detail::FastestKernel<T>;

public:
  using Bound = T;

  Parallelepiped() = default;

  /// A box is centred on the origin, with the identity for axes. Neither takes any storage.
  explicit Parallelepiped(const Box<T>& box) : coordinates_(box), hull_(box) {}

  /// The axes are the columns of a square matrix, which comes row after row. Throws
  /// std::invalid_argument if the sizes disagree, or the centre or an axis is not finite.
  Parallelepiped(std::span<const T> center, std::span<const T> axes, const Box<T>& coordinates,
                 std::size_t crossing = 0) {
    assign(center, axes, coordinates, crossing);
  }

  void assign(const Box<T>& box) {
    frame_.clear();
    coordinates_ = hull_ = box;
    crossing_ = 0;
  }

  void assign(std::span<const T> center, std::span<const T> axes, const Box<T>& coordinates,
              std::size_t crossing) {
    const std::size_t n = coordinates.size();
    if (center.size() != n || axes.size() != n * n || crossing > n) {
      throw std::invalid_argument("the parts of a parallelepiped differ in size");
    }
    const auto is_finite = [](T x) { return std::isfinite(x); };
    if (!std::ranges::all_of(center, is_finite) || !std::ranges::all_of(axes, is_finite)) {
      throw std::invalid_argument("the centre and axes of a parallelepiped must be finite");
    }
    frame_.resize(n + n * n);
    std::ranges::copy(axes, std::ranges::copy(center, frame_.begin()).out);
    crossing_ = crossing;
    coordinates_ = hull_ = coordinates;
    update_hull();
  }

  /// Keeps the centre and the axes.
  void set_coordinates(const Box<T>& coordinates) {
    detail::require_same_size(coordinates, coordinates_);
    coordinates_ = coordinates;
    update_hull();
  }

  std::size_t size() const { return coordinates_.size(); }
  std::size_t crossing() const { return crossing_; }
  bool is_box() const { return frame_.empty(); }

  T center(std::size_t variable) const { return is_box() ? 0 : frame_[variable]; }
  /// How far a variable moves along an axis, for each unit of its coordinate.
  T axis(std::size_t variable, std::size_t coordinate) const {
    if (is_box()) return variable == coordinate ? 1 : 0;
    return frame_[(variable + 1) * size() + coordinate];
  }
  const Box<T>& coordinates() const { return coordinates_; }

  /// The smallest box that holds the set, rounded outward.
  const Box<T>& hull() const { return hull_; }

  /// An enclosure of the volume.
  Interval<T> volume() const {
    if (is_box()) return coordinates_.volume();
    const detail::UpwardRounding<T> rounding;
    return detail::Elimination<T>(axes(), coordinates_).absolute_determinant() *
           coordinates_.volume();
  }

  /// An enclosure of A⁻¹(point − c): the whole space, if A may be singular.
  Box<T> coordinates_of(std::span<const T> point) const {
    Box<T> offset(point.size());
    detail::require_same_size(offset, coordinates_);
    const detail::UpwardRounding<T> rounding;
    for (std::size_t i = 0; i < size(); ++i) offset[i] = Interval<T>(point[i]) - center(i);
    return is_box() ? offset : detail::Elimination<T>(axes(), offset).solution();
  }

  /// True of every point of the set, and of those that rounding errors cannot tell from one.
  bool contains(std::span<const T> point) const {
    return hull_.contains(point) && coordinates_.overlaps(coordinates_of(point));
  }

  /// Holds this set, with the same axes and a centre in its middle. Rounding makes it slightly
  /// larger, so what is proved of this set is not proved of that.
  Parallelepiped recentred() const {
    if (is_box() || hull_.is_empty() || !hull_.is_bounded()) return *this;
    const std::vector<T> middle = hull_.midpoint();
    Box<T> moved = coordinates_of(middle);
    if (!moved.is_bounded()) return *this;
    for (std::size_t j = 0; j < size(); ++j) moved[j] = coordinates_[j] - moved[j];
    return {middle, axes(), moved, crossing_};
  }

  /// Cuts one coordinate in the middle. The halves are recentred, and hold the set between them.
  std::array<Parallelepiped, 2> halves(std::size_t coordinate) const {
    if (coordinate >= size() || hull_.is_empty()) {
      throw std::invalid_argument("the parallelepiped is empty, or has no such coordinate");
    }
    const Interval<T>& side = coordinates_[coordinate];
    const T middle = detail::with_upward_rounding<T>([&] { return detail::split_point(side); });
    const auto half = [&](T from, T to) {
      Parallelepiped part = *this;
      part.coordinates_[coordinate] = {from, to};
      part.update_hull();
      return part.recentred();
    };
    return {half(side.lower(), middle), half(middle, side.upper())};
  }

  friend bool operator==(const Parallelepiped& a, const Parallelepiped& b) {
    return a.crossing_ == b.crossing_ && a.coordinates_ == b.coordinates_ &&
           std::ranges::equal(a.frame_, b.frame_, {}, detail::rank<T>, detail::rank<T>);
  }

private:
  std::span<const T> axes() const { return std::span(frame_).subspan(size()); }

  void update_hull() {
    if (is_box() || coordinates_.is_empty()) {
      hull_ = coordinates_;
      return;
    }
    const detail::UpwardRounding<T> rounding;
    const std::size_t n = size();
    const T* entry = frame_.data() + n;
    for (std::size_t i = 0; i < n; ++i) {
      K offset(0);
      for (const Interval<T>& u : coordinates_)
        offset = offset + *entry++ * detail::to_kernel<K>(u);
      hull_[i] = detail::from_kernel(K(frame_[i]) + offset);
    }
  }

  std::vector<T> frame_;  // c, and then the rows of A
  Box<T> coordinates_;
  Box<T> hull_;
  std::size_t crossing_ = 0;
};

namespace detail {

/// What a parallelepiped that is no box takes from the heap.
template <Scalar T>
constexpr std::size_t parallelepiped_bytes(std::size_t size) {
  return 2 * box_bytes<T>(size) + (size + 1) * size * sizeof(T) + 2 * sizeof(void*);
}

}  // namespace detail
}  // namespace boxwood

// Linear inequalities on a parallelepiped, by hull consistency in its coordinates (Goldsztejn and
// Granvilliers, 2010, sections 4.1.3 and 4.2.1).
//
// A reshaped piece sticks out of the one that it replaces. The cuts that made the former, and the
// box that it came from, trim it back. They narrow only the coordinates along the manifold, so that
// a piece that was crossed still is. Everything here needs upward rounding.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "boxwood/domain/parallelepiped.hpp"

namespace boxwood::detail {

/// Inequalities b·x ≤ β, each as the n entries of b, and then β. They are few, and a copy reuses
/// the storage of a finished node, so siblings do not share them.
template <Scalar T>
using HalfSpaces = std::vector<T>;

template <Scalar T>
class Trimmer {
  using K = FastestKernel<T>;

public:
  explicit Trimmer(std::size_t size) : slopes_(size), coordinates_(size) {}

  /// Adds the tightest inequality with this normal that the whole piece satisfies, unless it
  /// overflows.
  void add_face(const Parallelepiped<T>& piece, std::span<const T> normal, HalfSpaces<T>& faces) {
    if (!std::ranges::all_of(normal, [](T entry) { return std::isfinite(entry); })) return;
    coordinates_ = piece.coordinates();
    const T bound = sum(express(normal, piece), piece.size()).upper();
    if (!(bound < infinity<T>)) return;
    faces.insert(faces.end(), normal.begin(), normal.end());
    faces.push_back(bound);
  }

  /// Keeps the points of the piece that lie in the box and the half spaces. Returns false if there
  /// are none.
  bool trim(Parallelepiped<T>& piece, const Box<T>& box, const HalfSpaces<T>& faces) {
    const std::size_t n = piece.size();
    coordinates_ = piece.coordinates();
    for (std::size_t i = 0; i < n; ++i) {
      if (box[i].contains(piece.hull()[i])) continue;
      for (std::size_t j = 0; j < n; ++j) slopes_[j] = K(piece.axis(i, j));
      if (!revise(K(piece.center(i)), to_kernel<K>(box[i]), piece.crossing())) return false;
    }
    for (std::size_t at = 0; at < faces.size(); at += n + 1) {
      const K offset = express({faces.data() + at, n}, piece);
      if (!revise(offset, K(-infinity<T>, faces[at + n]), piece.crossing())) return false;
    }
    piece.set_coordinates(coordinates_);
    return true;
  }

  /// Forgets the half spaces that hold the whole piece, which would otherwise pile up with depth.
  void drop_satisfied(const Parallelepiped<T>& piece, HalfSpaces<T>& faces) {
    const std::size_t n = piece.size();
    coordinates_ = piece.coordinates();
    std::size_t kept = 0;
    for (std::size_t at = 0; at < faces.size(); at += n + 1) {
      if (sum(express({faces.data() + at, n}, piece), n).upper() <= faces[at + n]) continue;
      for (std::size_t i = 0; i <= n; ++i) faces[kept++] = faces[at + i];
    }
    faces.resize(kept);
  }

private:
  /// b·x is b·c + (b A)·u. Puts b A in the slopes, and returns b·c.
  K express(std::span<const T> normal, const Parallelepiped<T>& piece) {
    K offset(0);
    for (std::size_t j = 0; j < normal.size(); ++j) {
      K slope(0);
      for (std::size_t i = 0; i < normal.size(); ++i)
        slope = slope + normal[i] * K(piece.axis(i, j));
      slopes_[j] = slope;
      offset = offset + normal[j] * K(piece.center(j));
    }
    return offset;
  }

  /// offset + slopes·u, without one of its terms.
  K sum(K offset, std::size_t skipped) const {
    K terms(0);
    for (std::size_t j = 0; j < slopes_.size(); ++j) {
      if (j != skipped) terms = terms + slopes_[j] * to_kernel<K>(coordinates_[j]);
    }
    return offset + terms;
  }

  /// Narrows the coordinates from `first` on, so that offset + slopes·u may lie in the range.
  bool revise(K offset, K range, std::size_t first) {
    for (std::size_t j = first; j < slopes_.size(); ++j) {
      const K side =
          narrow_factor(to_kernel<K>(coordinates_[j]), slopes_[j], range - sum(offset, j));
      if (side.is_empty()) return false;
      coordinates_[j] = from_kernel(side);
    }
    return true;
  }

  std::vector<K> slopes_;
  Box<T> coordinates_;
};

}  // namespace boxwood::detail

// IntervalUnion<T>: a set of reals as a few disjoint intervals, with open gaps between them.
//
// It never allocates. When its pieces would be too many, its narrowest gap is filled, so every
// operation gives a superset of the exact result.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <initializer_list>

#include "boxwood/interval/interval.hpp"

namespace boxwood {
namespace detail {

/// X is Interval<T>, or a kernel.
template <class X>
  requires std::derived_from<X, IntervalQueries<X, typename X::Bound>>
class Union {
public:
  static constexpr std::size_t most_pieces = 8;

  /// The empty set.
  Union() = default;
  Union(std::initializer_list<X> pieces) {
    for (const X& piece : pieces) *this |= piece;
  }

  /// The pieces are not empty, and ascend.
  std::size_t size() const { return size_; }
  const X& operator[](std::size_t piece) const { return pieces_[piece]; }
  const X* begin() const { return pieces_.data(); }
  const X* end() const { return pieces_.data() + size_; }

  bool is_empty() const { return size_ == 0; }
  bool contains(typename X::Bound value) const {
    return std::any_of(begin(), end(), [value](const X& piece) { return piece.contains(value); });
  }
  X hull() const { return is_empty() ? X::empty() : X(pieces_[0].lower(), end()[-1].upper()); }

  void clear() { size_ = 0; }

  Union& operator|=(const X& piece) {
    if constexpr (Kernel<X>) {
      insert(piece);
    } else {
      with_upward_rounding<typename X::Bound>([&] { insert(piece); });
    }
    return *this;
  }

  Union& operator&=(const Union& other) {
    Union both;
    for (const X& mine : *this) {
      for (const X& theirs : other) both |= intersect(mine, theirs);
    }
    return *this = both;
  }

  friend bool operator==(const Union& a, const Union& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }

private:
  void insert(const X& piece) {
    if (piece.is_empty()) return;
    X* const stop = pieces_.data() + size_;
    X* const first =
        std::find_if(pieces_.data(), stop, [&](const X& x) { return x.upper() >= piece.lower(); });
    X* const last =
        std::find_if(first, stop, [&](const X& x) { return x.lower() > piece.upper(); });
    if (first == last) {
      const X inserted = piece;
      std::copy_backward(first, stop, stop + 1);
      *first = inserted;
      if (++size_ > most_pieces) fill_narrowest_gap();
    } else {
      *first =
          X(std::min(first->lower(), piece.lower()), std::max(last[-1].upper(), piece.upper()));
      erase(first + 1, last);
    }
  }

  void erase(X* first, X* last) {
    if (first == last) return;
    std::copy(last, pieces_.data() + size_, first);
    size_ -= static_cast<std::size_t>(last - first);
  }

  void fill_narrowest_gap() {
    const auto gap_after = [](const X* piece) { return piece[1].lower() - piece->upper(); };
    X* best = pieces_.data();
    for (X* piece = best + 1; piece + 1 != end(); ++piece) {
      if (gap_after(piece) < gap_after(best)) best = piece;
    }
    *best = X(best->lower(), best[1].upper());
    erase(best + 1, best + 2);
  }

  std::array<X, most_pieces + 1> pieces_{};  // one to spare, while inserting
  std::size_t size_ = 0;
};

}  // namespace detail

template <Scalar T = double>
using IntervalUnion = detail::Union<Interval<T>>;

}  // namespace boxwood

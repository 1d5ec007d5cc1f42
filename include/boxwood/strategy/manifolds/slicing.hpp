// Decides when a parallelepiped has reached the precision, and how to cut it if it has not.
//
// Only coordinates along the manifold are cut. Newton steps thin the others, as far as rounding
// errors and interval constants let them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "boxwood/search/split/candidate_finder.hpp"
#include "boxwood/strategy/manifolds/node.hpp"

namespace boxwood::detail {

template <Scalar T>
class Slicer {
public:
  Slicer(PieceSplitter<T> splitter, Workspace<T>& workspace)
      : workspace_(&workspace), splitter_(std::move(splitter)) {
    const auto& variables = workspace.tape().variables;
    for (std::size_t i = 0; i < variables.size(); ++i) {
      if (variables[i].splitting != Splitting::never && !variables[i].is_discrete)
        variables_.push_back(i);
    }
  }

  /// A single slice, if the piece is not to be cut. `former_thickness` is that of its parent, and
  /// becomes its own. Where the manifold bends sharply, a piece is short enough before it is thin
  /// enough. It is then halved for as long as that thins it.
  Slices<T> choose(const Parallelepiped<T>& piece, T& former_thickness) {
    const T needed = excess(piece);
    const T thick = thickness(piece);
    const bool is_thinning = thick <= 0.875 * std::exchange(former_thickness, thick);
    if (needed <= 1 && !(thick > 2 && is_thinning)) return {};
    Slices<T> slices{piece.crossing(), 2};
    T longest = 0;
    T total = 0;
    for (std::size_t j = piece.crossing(); j < piece.size(); ++j) {
      const T here = length(piece, j);
      total += here;
      if (here > longest) {
        longest = here;
        slices.coordinate = j;
      }
    }
    if (!is_splittable(piece.coordinates()[slices.coordinate], T{0})) return {};
    if (splitter_) return ask_splitter(piece, longest);
    // Bisecting a curve to the end would take twice the nodes, and leave needlessly short pieces.
    if (1 < needed && needed < most_slices && longest * slack > total) {
      slices.count = static_cast<std::size_t>(needed * slack) + 1;
    }
    return slices;
  }

  /// Whether a reshaped piece is not much longer than before. Of d coordinates, a cut takes at
  /// least 1/2d from the sum of the lengths, and this lets only 1/4d come back, so the cutting
  /// ends.
  bool keeps_pace(const Parallelepiped<T>& before, const Parallelepiped<T>& after) const {
    T gained = 0;
    T total = 0;
    for (std::size_t j = before.crossing(); j < before.size(); ++j) {
      const T former = length(before, j);
      total += former;
      gained += length(after, j) - former;
    }
    return 4 * static_cast<T>(before.size() - before.crossing()) * gained <= total;
  }

  /// Whether a piece that is thicker than the precision has become at most half as thick. One that
  /// lies aslant of the manifold must grow longer to do so.
  bool has_thinned(const Parallelepiped<T>& before, const Parallelepiped<T>& after) const {
    return thickness(before) > 1 && 2 * thickness(after) <= thickness(before);
  }

private:
  static constexpr T most_slices = 8;
  /// The slices turn with the curve, so some get a wider hull than their share.
  static constexpr T slack = 1.0625;

  /// The candidates run along the manifold, and are at least half as long as the longest.
  Slices<T> ask_splitter(const Parallelepiped<T>& piece, T longest) {
    candidates_.clear();
    for (std::size_t j = piece.crossing(); j < piece.size(); ++j) {
      if (2 * length(piece, j) >= longest && is_splittable(piece.coordinates()[j], T{0}))
        candidates_.push_back(j);
    }
    const Cut<T> cut = splitter_(piece, candidates_);
    restore_upward_rounding<T>();
    if (cut.variable < piece.crossing())
      throw std::logic_error("a splitter chose a coordinate that crosses the manifold");
    require_division(cut, piece.coordinates());
    return {cut.variable, 2, cut};
  }

  /// No finer than the floating-point numbers there.
  T precision(const Parallelepiped<T>& piece, std::size_t i) const {
    return std::max(workspace_->precision(i, piece.hull()[i]),
                    4 * epsilon<T> * piece.hull()[i].magnitude());
  }

  /// The most precisions by which a variable moves along a coordinate.
  T length(const Parallelepiped<T>& piece, std::size_t j) const {
    const T side = rough_width(piece.coordinates()[j]);
    T most = 0;
    for (const std::size_t i : variables_) {
      most = std::max(most, std::abs(piece.axis(i, j)) * side / precision(piece, i));
    }
    return most;
  }

  T thickness(const Parallelepiped<T>& piece) const {
    T most = 0;
    for (std::size_t j = 0; j < piece.crossing(); ++j) most = std::max(most, length(piece, j));
    return most;
  }

  /// How many times too wide the hull is. Thickness counts only as far as it matches the length.
  T excess(const Parallelepiped<T>& piece) const {
    T most = 0;
    for (const std::size_t i : variables_) {
      T along = 0;
      for (std::size_t j = piece.crossing(); j < piece.size(); ++j) {
        along += std::abs(piece.axis(i, j)) * rough_width(piece.coordinates()[j]);
      }
      most =
          std::max(most, std::min(rough_width(piece.hull()[i]), 2 * along) / precision(piece, i));
    }
    return most;
  }

  const Workspace<T>* workspace_;
  std::vector<std::size_t> variables_;  // those that may be split
  PieceSplitter<T> splitter_;
  std::vector<std::size_t> candidates_;
};

}  // namespace boxwood::detail

// Splitter: chooses where to cut a box in two.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>

#include "boxwood/domain/box.hpp"
#include "boxwood/domain/split_point.hpp"
#include "boxwood/tape/workspace.hpp"

namespace boxwood {

/// One part of the variable's side ends at `below`, and the other starts at `above`. If the two
/// differ, the splitter vouches that no solution lies strictly between them.
template <Scalar T = double>
struct Cut {
  std::size_t variable = 0;
  T below = 0;
  T above = below;
};

/// The variables that may be split, never none. They come in turn, starting after the variable that
/// was split last on the way to this box, so a splitter that takes the first of equals is fair.
using Candidates = std::span<const std::size_t>;

/// A policy whose run state has `Cut<T> cut(const Box<T>&, Candidates)`. A search calls that just
/// after it has contracted the box, with rounding set upward.
template <class S, class T = double>
concept Splitter =
    requires(detail::Started<S, T>& state, const Box<T>& box, Candidates candidates) {
      { state.cut(box, candidates) } -> std::same_as<Cut<T>>;
    };

namespace detail {

template <class S>
concept AnyScalarSplitter = Splitter<S, double> || Splitter<S, long double>;

/// The first of the candidates with the highest score.
template <std::invocable<std::size_t> Score>
std::size_t best_of(Candidates candidates, Score score) {
  return *std::ranges::max_element(candidates, {}, score);
}

}  // namespace detail

/// Cuts a variable's side in the middle, or at a moderate point if it is unbounded.
template <Scalar T>
Cut<T> bisect(const Box<T>& box, std::size_t variable) {
  return {variable, detail::split_point(box[variable])};
}

}  // namespace boxwood

// Splitter: chooses where to cut a box, or a parallelepiped, in two.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <stdexcept>

#include "boxwood/domain/domain.hpp"
#include "boxwood/domain/split_point.hpp"
#include "boxwood/tape/policy.hpp"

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

namespace detail {

/// A `cut(const auto&, …)` is taken to be written for boxes. Neither call here can choose it.
template <class State, class D>
concept CutsDomain =
    std::same_as<D, Box<typename D::Bound>> ||
    requires(State& state, const D& domain, Candidates among) { state.cut({domain}, among); } ||
    requires(State& state, const D& domain, Candidates among) {
      state.template cut<typename D::Bound>(domain, among);
    };

}  // namespace detail

/// A policy whose run state has `Cut<T> cut(const D&, Candidates)`. A search calls that just after
/// it has contracted the domain, with rounding set upward. In a parallelepiped, the candidates and
/// the cut are of its coordinates.
template <class S, class T = double, class D = Box<T>>
concept Splitter = Domain<D> && detail::CutsDomain<detail::Started<S, T>, D> &&
                   requires(detail::Started<S, T>& state, const D& domain, Candidates candidates) {
                     { state.cut(domain, candidates) } -> std::same_as<Cut<T>>;
                   };

namespace detail {

template <class State>
concept HasMemberCut = BOXWOOD_DECLARES(State, cut);

/// Meant as a splitter. A strategy checks the signature, and says what is wrong with that.
template <class S>
concept AnyScalarSplitter =
    Splitter<S, double> || Splitter<S, long double> || HasMemberCut<Started<S, double>>;

/// The run state of a splitter of boxes, as the library calls it.
template <Scalar T>
class SplitterState {
public:
  virtual ~SplitterState() = default;
  virtual Cut<T> cut(const Box<T>& box, Candidates candidates) = 0;
  /// For the contractor's hints, if it wants to hear of gaps.
  virtual GapListener<FastestKernel<T>>* gap_listener() { return nullptr; }
};

template <Scalar T>
using SplitterPointer = std::shared_ptr<SplitterState<T>>;

/// What the library's own splitters return from `start`.
template <Scalar T>
struct StartedSplitter {
  SplitterPointer<T> state;

  Cut<T> cut(const Box<T>& box, Candidates candidates) const { return state->cut(box, candidates); }
};

template <Scalar T, AnyScalarSplitter S>
SplitterPointer<T> start_splitter(const S& splitter, Workspace<T>& workspace) {
  static_assert(Splitter<S, T>,
                "a splitter needs `Cut<T> cut(const Box<T>&, Candidates)`, for the search's T");
  if constexpr (std::same_as<Started<S, T>, StartedSplitter<T>>) {
    return detail::start(splitter, workspace).state;
  } else {
    struct Adapter final : SplitterState<T> {
      Started<S, T> state;

      Adapter(const S& policy, Workspace<T>& own) : state(detail::start(policy, own)) {}
      Cut<T> cut(const Box<T>& box, Candidates among) override { return state.cut(box, among); }
    };
    return std::make_shared<Adapter>(splitter, workspace);
  }
}

/// Throws unless both parts are smaller than the side.
template <Scalar T>
void require_division(const Cut<T>& cut, const Box<T>& sides) {
  const Interval<T> side = cut.variable < sides.size() ? sides[cut.variable] : Interval<T>::empty();
  if (side.contains(cut.below) && side.contains(cut.above) && cut.below <= cut.above &&
      side.lower() < cut.above && cut.below < side.upper())
    return;
  throw std::logic_error("a splitter chose a cut that does not divide the box");
}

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

// AnySplitter<T>: a splitter of boxes, chosen at run time, for one indirect call a box.
#pragma once

#include <concepts>
#include <functional>
#include <memory>
#include <utility>

#include "boxwood/search/split/splitter.hpp"

namespace boxwood {

template <Scalar T = double>
class AnySplitter {
public:
  struct State {
    std::function<Cut<T>(const Box<T>&, Candidates)> cut;
    detail::GapListener<detail::FastestKernel<T>>* gaps = nullptr;

    auto* gap_listener() const { return gaps; }
  };

  template <class S>
    requires(!std::same_as<S, AnySplitter> && Splitter<S, T>)
  AnySplitter(S splitter)
      : start_([splitter = std::move(splitter)](Workspace<T>& workspace) {
          const auto state =
              std::make_shared<detail::Started<S, T>>(detail::start(splitter, workspace));
          return State{
              [state](const Box<T>& box, Candidates among) { return state->cut(box, among); },
              detail::gap_listener_of<T>(*state)};
        }) {}

  State start(Workspace<T>& workspace) const { return start_(workspace); }

private:
  std::function<State(Workspace<T>&)> start_;
};

}  // namespace boxwood

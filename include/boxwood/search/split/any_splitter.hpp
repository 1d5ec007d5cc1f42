// AnySplitter<T>: a splitter whose type is chosen at run time, for one indirect call a box.
#pragma once

#include <concepts>
#include <functional>
#include <utility>

#include "boxwood/search/split/splitter.hpp"

namespace boxwood {

template <Scalar T = double>
class AnySplitter {
public:
  struct State {
    std::function<Cut<T>(const Box<T>&, Candidates)> cut;
  };

  template <class S>
    requires(!std::same_as<S, AnySplitter> && Splitter<S, T>)
  AnySplitter(S splitter)
      : start_([splitter = std::move(splitter)](Workspace<T>& workspace) {
          return State{[state = detail::start_shared(splitter, workspace)](
                           const Box<T>& box, Candidates among) { return state->cut(box, among); }};
        }) {}

  State start(Workspace<T>& workspace) const { return start_(workspace); }

private:
  std::function<State(Workspace<T>&)> start_;
};

}  // namespace boxwood

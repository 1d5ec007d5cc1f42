// AnySplitter<T>: a splitter of boxes, chosen at run time, for one indirect call a box.
#pragma once

#include <concepts>
#include <functional>
#include <utility>

#include "boxwood/search/split/splitter.hpp"

namespace boxwood {

template <Scalar T = double>
class AnySplitter {
public:
  using State = detail::StartedSplitter<T>;

  template <class S>
    requires(!std::same_as<S, AnySplitter> && Splitter<S, T>)
  AnySplitter(S splitter)
      : start_([splitter = std::move(splitter)](Workspace<T>& workspace) {
          return State{detail::start_splitter(splitter, workspace)};
        }) {}

  State start(Workspace<T>& workspace) const { return start_(workspace); }

private:
  std::function<State(Workspace<T>&)> start_;
};

}  // namespace boxwood

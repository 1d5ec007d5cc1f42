// AnyContractor<T>: a contractor whose type is chosen at run time, for one indirect call a box.
#pragma once

#include <concepts>
#include <functional>
#include <utility>

#include "boxwood/contract/contractor.hpp"

namespace boxwood {

template <Scalar T = double>
class AnyContractor {
public:
  struct State {
    std::function<Verdict(Box<T>&)> contract;
  };

  template <class C>
    requires(!std::same_as<C, AnyContractor> && Contractor<C, T>)
  AnyContractor(C contractor)
      : start_([contractor = std::move(contractor)](Workspace<T>& workspace) {
          return State{[state = detail::start_shared(contractor, workspace)](Box<T>& box) {
            return state->contract(box);
          }};
        }) {}

  State start(Workspace<T>& workspace) const { return start_(workspace); }

private:
  std::function<State(Workspace<T>&)> start_;
};

}  // namespace boxwood

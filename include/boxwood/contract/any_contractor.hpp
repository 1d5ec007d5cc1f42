// AnyContractor<T>: a contractor that is chosen at run time, for one indirect call a box.
#pragma once

#include <concepts>
#include <functional>
#include <utility>

#include "boxwood/contract/contractor.hpp"

namespace boxwood {

template <Scalar T = double>
class AnyContractor {
public:
  using State = detail::StartedContractor<T>;

  template <class C>
    requires(!std::same_as<C, AnyContractor> && detail::ContractorOf<C, T>)
  AnyContractor(C contractor)
      : reads_workspace_(reads_workspace(contractor)),
        start_([contractor = std::move(contractor)](Workspace<T>& workspace) {
          return State{detail::start_contractor(contractor, workspace), &workspace};
        }) {}

  State start(Workspace<T>& workspace) const { return start_(workspace); }
  friend bool reads_workspace(const AnyContractor& any) { return any.reads_workspace_; }

private:
  bool reads_workspace_;
  std::function<State(Workspace<T>&)> start_;
};

}  // namespace boxwood

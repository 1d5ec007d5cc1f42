// AnyContractor<T>: a contractor of boxes, chosen at run time, for one indirect call a box.
#pragma once

#include <concepts>
#include <functional>
#include <memory>
#include <utility>

#include "boxwood/contract/contractor.hpp"

namespace boxwood {

template <Scalar T = double>
class AnyContractor {
public:
  struct State : detail::BuiltIn {
    std::function<Verdict(Box<T>&, const Hints<T>&)> call;

    Verdict contract(Box<T>& box, const Hints<T>& hints = {}) const { return call(box, hints); }
  };

  template <class C>
    requires(!std::same_as<C, AnyContractor> && detail::ContractorOf<C, T>)
  AnyContractor(C contractor)
      : reads_workspace_(reads_workspace(contractor)),
        start_([contractor = std::move(contractor)](Workspace<T>& workspace) {
          const auto state =
              std::make_shared<detail::StartedContractor<T, C>>(contractor, workspace);
          return State{{}, [state](Box<T>& box, const Hints<T>& hints) {
                         return state->contract(box, hints);
                       }};
        }) {
    static_assert(Contractor<C, T>, "AnyContractor<T> needs `Verdict contract(Box<T>&)`");
  }

  State start(Workspace<T>& workspace) const { return start_(workspace); }
  friend bool reads_workspace(const AnyContractor& any) { return any.reads_workspace_; }

private:
  bool reads_workspace_;
  std::function<State(Workspace<T>&)> start_;
};

}  // namespace boxwood

// Sequence: one contractor after another, written `first >> second`.
#pragma once

#include <utility>

#include "boxwood/contract/contractor.hpp"

namespace boxwood {

template <detail::AnyScalarContractor First, detail::AnyScalarContractor Second>
struct Sequence {
  First first;
  Second second;

  template <Scalar T>
    requires Contractor<First, T> && Contractor<Second, T>
  auto start(Workspace<T>& workspace) const {
    struct State {
      detail::Started<First, T> first;
      detail::Started<Second, T> second;

      Verdict contract(Box<T>& box) {
        const Verdict before = first.contract(box);
        if (before == Verdict::empty) return before;
        const Verdict after = second.contract(box);
        return after == Verdict::unknown ? before : after;
      }
    };
    return State{detail::start(first, workspace), detail::start(second, workspace)};
  }
};

template <class First, class Second>
Sequence(First, Second) -> Sequence<First, Second>;

template <detail::AnyScalarContractor First, detail::AnyScalarContractor Second>
Sequence<First, Second> operator>>(First first, Second second) {
  return {std::move(first), std::move(second)};
}

}  // namespace boxwood

// Sequence: one contractor after another, written `first >> second`. Each runs on the kinds of
// domain that it takes.
#pragma once

#include <utility>

#include "boxwood/contract/contractor.hpp"

namespace boxwood {
namespace detail {

template <Scalar T, AnyScalarContractor First, AnyScalarContractor Second>
struct SequenceState : BuiltIn {
  StartedContractor<T, First> first;
  StartedContractor<T, Second> second;

  Verdict contract(Box<T>& box, const Hints<T>& hints = {}) { return run(box, hints); }
  Verdict contract(Parallelepiped<T>& piece, const Hints<T>& hints = {})
    requires(Contractor<First, T, Parallelepiped<T>> || Contractor<Second, T, Parallelepiped<T>>)
  {
    return run(piece, hints);
  }

  template <Domain D>
  Verdict run(D& domain, const Hints<T>& hints) {
    const Verdict before = first.contract(domain, hints);
    if (before == Verdict::empty) return before;
    const Verdict after = second.contract(domain, hints);
    return after == Verdict::unknown ? before : after;
  }
};

}  // namespace detail

template <detail::AnyScalarContractor First, detail::AnyScalarContractor Second>
struct Sequence {
  First first;
  Second second;

  template <Scalar T>
    requires detail::ContractorOf<First, T> && detail::ContractorOf<Second, T>
  detail::SequenceState<T, First, Second> start(Workspace<T>& workspace) const {
    return {{}, {first, workspace}, {second, workspace}};
  }

  friend bool reads_workspace(const Sequence& both) {
    return reads_workspace(both.first) && reads_workspace(both.second);
  }
};

template <class First, class Second>
Sequence(First, Second) -> Sequence<First, Second>;

template <detail::AnyScalarContractor First, detail::AnyScalarContractor Second>
Sequence<First, Second> operator>>(First first, Second second) {
  return {std::move(first), std::move(second)};
}

}  // namespace boxwood

// Fixpoint: a contractor, again and again, until it no longer gains much.
#pragma once

#include <algorithm>

#include "boxwood/contract/common/narrowing.hpp"

namespace boxwood {
namespace detail {

template <Scalar T, AnyScalarContractor C>
struct FixpointState : BuiltIn {
  StartedContractor<T, C> inner;
  const Workspace<T>* workspace;
  double ratio;
  Box<T> before;

  Verdict contract(Box<T>& box, const Hints<T>& hints = {}) { return run(box, hints); }
  Verdict contract(Parallelepiped<T>& piece, const Hints<T>& hints = {})
    requires Contractor<C, T, Parallelepiped<T>>
  {
    return run(piece, hints);
  }

  template <Domain D>
  Verdict run(D& domain, const Hints<T>& hints) {
    Verdict best = Verdict::unknown;
    do {
      before = domain.hull();
      const Verdict verdict = inner.contract(domain, hints);
      if (verdict == Verdict::empty) return verdict;
      best = std::max(best, verdict);
    } while (has_shrunk(before, domain.hull(), ratio) && !workspace->should_stop());
    return best;
  }
};

}  // namespace detail

template <detail::AnyScalarContractor C>
struct Fixpoint {
  C contractor;
  /// Another round follows if some side is under this share of its former width.
  double ratio = 0.9;

  template <Scalar T>
    requires detail::ContractorOf<C, T>
  detail::FixpointState<T, C> start(Workspace<T>& workspace) const {
    detail::require_ratio(ratio, "the ratio of Fixpoint");
    return {{}, {contractor, workspace}, &workspace, ratio, workspace.domain()};
  }

  friend bool reads_workspace(const Fixpoint& loop) { return reads_workspace(loop.contractor); }
};

template <class C>
Fixpoint(C) -> Fixpoint<C>;

template <class C>
Fixpoint(C, double) -> Fixpoint<C>;

}  // namespace boxwood

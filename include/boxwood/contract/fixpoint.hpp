// Fixpoint: a contractor, again and again, until it no longer gains much.
#pragma once

#include <algorithm>

#include "boxwood/contract/contractor.hpp"

namespace boxwood {

template <detail::AnyScalarContractor C>
struct Fixpoint {
  C contractor;
  /// Another round follows if some side is under this share of its former width.
  double ratio = 0.9;

  template <Scalar T>
    requires Contractor<C, T>
  auto start(Workspace<T>& workspace) const {
    struct State {
      detail::Started<C, T> inner;
      const Workspace<T>* workspace;
      double ratio;
      Box<T> before;

      Verdict contract(Box<T>& box) {
        Verdict best = Verdict::unknown;
        do {
          before = box;
          const Verdict verdict = inner.contract(box);
          if (verdict == Verdict::empty) return verdict;
          best = std::max(best, verdict);
        } while (detail::has_shrunk(before, box, ratio) && !workspace->should_stop());
        return best;
      }
    };
    detail::require_ratio(ratio, "the ratio of Fixpoint");
    return State{detail::start(contractor, workspace), &workspace, ratio, workspace.domain()};
  }
};

template <class C>
Fixpoint(C) -> Fixpoint<C>;

template <class C>
Fixpoint(C, double) -> Fixpoint<C>;

}  // namespace boxwood

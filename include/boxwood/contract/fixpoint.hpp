// Fixpoint: a contractor, again and again, until it no longer gains much.
#pragma once

#include <algorithm>
#include <concepts>
#include <memory>
#include <utility>

#include "boxwood/contract/common/shrinking.hpp"
#include "boxwood/contract/contractor.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class FixpointState final : public ContractorState<T> {
public:
  FixpointState(ContractorPointer<T> inner, double ratio, const Workspace<T>& workspace)
      : inner_(std::move(inner)),
        ratio_(ratio),
        workspace_(&workspace),
        before_(workspace.domain()) {}

  Verdict contract(Box<T>& box, const Hints<T>& hints) override {
    return repeat(box, [&] { return inner_->contract(box, hints); });
  }
  Verdict contract_piece(Parallelepiped<T>& piece) override {
    return repeat(piece, [&] { return inner_->contract_piece(piece); });
  }
  bool takes_pieces() const override { return inner_->takes_pieces(); }

private:
  template <Domain D, std::invocable Step>
  Verdict repeat(const D& domain, Step step) {
    Verdict best = Verdict::unknown;
    do {
      before_ = domain.hull();
      const Verdict verdict = step();
      if (verdict == Verdict::empty) return verdict;
      best = std::max(best, verdict);
    } while (has_shrunk(before_, domain.hull(), ratio_) && !workspace_->should_stop());
    return best;
  }

  ContractorPointer<T> inner_;
  double ratio_;
  const Workspace<T>* workspace_;
  Box<T> before_;
};

}  // namespace detail

template <detail::AnyScalarContractor C>
struct Fixpoint {
  C contractor;
  /// Another round follows if some side is under this share of its former width.
  double ratio = 0.9;

  template <Scalar T>
    requires detail::ContractorOf<C, T>
  detail::StartedContractor<T, Contractor<C, T, Parallelepiped<T>>> start(
      Workspace<T>& workspace) const {
    detail::require_ratio(ratio, "the ratio of Fixpoint");
    return {std::make_shared<detail::FixpointState<T>>(
                detail::start_contractor(contractor, workspace), ratio, workspace),
            &workspace};
  }

  friend bool reads_workspace(const Fixpoint& loop) { return reads_workspace(loop.contractor); }
};

template <class C>
Fixpoint(C) -> Fixpoint<C>;

template <class C>
Fixpoint(C, double) -> Fixpoint<C>;

}  // namespace boxwood

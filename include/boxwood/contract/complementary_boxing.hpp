// ComplementaryBoxing: encloses the points of a box at which a constraint may fail, by contracting
// its negation (Vu, Silaghi, Sam-Haroud and Faltings, Theorems 3.6 to 3.9).
#pragma once

#include <cstddef>
#include <memory>
#include <utility>

#include "boxwood/contract/any_contractor.hpp"
#include "boxwood/contract/hc4.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class Negations;

template <class T>
BOXWOOD_API bool narrow_complement(Negations<T>& negations, Index constraint, Box<T>& box);

}  // namespace detail

/// The negations get the contractor only if it `reads_workspace`, and otherwise Hc4.
template <Scalar T = double, detail::AnyScalarContractor C = Hc4>
class ComplementaryBoxing {
  using Negations = detail::Negations<T>;

public:
  explicit ComplementaryBoxing(Workspace<T>& workspace, C contractor = {})
      : workspace_(&workspace),
        whole_(detail::start_contractor(contractor, workspace)),
        negations_(detail::make_state<Negations, Negations>(AnyContractor<T>(std::move(contractor)),
                                                            workspace)) {}

  /// Narrows the box so that the constraint holds on all that is cut off, its faces included.
  /// Returns false if it holds on the whole box, which then means nothing.
  bool narrow(std::size_t constraint, Box<T>& box) {
    const detail::UpwardRounding<T> rounding;
    if (box.is_empty() || workspace_->test(constraint, box) == Truth::everywhere) return false;
    return detail::narrow_complement(*negations_, static_cast<detail::Index>(constraint), box);
  }

  /// The same for all constraints together: the hull of their complementary boxes.
  bool narrow(Box<T>& box) {
    const Box<T> original = box;
    bool any = false;
    for (std::size_t c = 0; c < workspace_->problem().constraints().size(); ++c) {
      if (narrow(c, each_ = original)) box = std::exchange(any, true) ? each_ |= box : each_;
    }
    return any;
  }

  /// The inclusion test: nowhere if contraction empties the box, everywhere if boxing does.
  Truth test(Box<T> box) {
    const detail::UpwardRounding<T> rounding;
    detail::require_same_size(box, workspace_->domain());
    if (box.is_empty() || whole_->contract(each_ = box, {}) == Verdict::empty)
      return Truth::nowhere;
    return narrow(box) ? Truth::unknown : Truth::everywhere;
  }

private:
  Workspace<T>* workspace_;
  detail::ContractorPointer<T> whole_;  // on the problem itself
  std::shared_ptr<Negations> negations_;
  Box<T> each_;
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/consistency/negations.hpp"
#endif

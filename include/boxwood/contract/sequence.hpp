// Sequence: one contractor after another, written `first >> second`. Each runs on the kinds of
// domain that it takes.
#pragma once

#include <memory>
#include <utility>

#include "boxwood/contract/contractor.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class SequenceState final : public ContractorState<T> {
public:
  SequenceState(ContractorPointer<T> first, ContractorPointer<T> second)
      : first_(std::move(first)), second_(std::move(second)) {}

  Verdict contract(Box<T>& box, const Hints<T>& hints) override {
    const Verdict before = first_->contract(box, hints);
    return before == Verdict::empty ? before : last_of(before, second_->contract(box, hints));
  }
  Verdict contract_piece(Parallelepiped<T>& piece) override {
    const Verdict before = first_->contract_piece(piece);
    return before == Verdict::empty ? before : last_of(before, second_->contract_piece(piece));
  }
  bool takes_pieces() const override { return first_->takes_pieces() || second_->takes_pieces(); }

private:
  static Verdict last_of(Verdict before, Verdict after) {
    return after == Verdict::unknown ? before : after;
  }

  ContractorPointer<T> first_;
  ContractorPointer<T> second_;
};

}  // namespace detail

template <detail::AnyScalarContractor First, detail::AnyScalarContractor Second>
struct Sequence {
  First first;
  Second second;

  template <Scalar T>
    requires detail::ContractorOf<First, T> && detail::ContractorOf<Second, T>
  auto start(Workspace<T>& workspace) const {
    constexpr bool takes_pieces =
        Contractor<First, T, Parallelepiped<T>> || Contractor<Second, T, Parallelepiped<T>>;
    detail::ContractorPointer<T> started = detail::start_contractor(first, workspace);
    return detail::StartedContractor<T, takes_pieces>{
        std::make_shared<detail::SequenceState<T>>(std::move(started),
                                                   detail::start_contractor(second, workspace)),
        &workspace};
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

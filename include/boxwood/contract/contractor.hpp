// Contractor: narrows a box or a parallelepiped in place, and never removes a solution from it.
#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "boxwood/domain/domain.hpp"
#include "boxwood/domain/parallelepiped.hpp"
#include "boxwood/tape/policy.hpp"

namespace boxwood {

enum class Verdict : std::uint8_t {
  empty,      ///< The domain holds no solution. What is left in it means nothing.
  unknown,    ///< The domain holds all the solutions that it held.
  near_root,  ///< The same, and Newton's method seems to converge, so a proof is worth trying.
};

/// What a strategy knows that can save a contractor work in one call. Any of it may be ignored.
template <Scalar T = double>
struct Hints {
  /// If set, the constraints that are not listed hold on the whole box.
  const std::vector<std::uint32_t>* running = nullptr;
  /// If set, the `variables` and `constraints` on which costly work is best spent.
  const detail::Block* focus = nullptr;
  /// If set, HC4 tells it of the gaps that it finds, for the splitter.
  detail::GapListener<detail::FastestKernel<T>>* gaps = nullptr;
  /// If set, the hints are about this workspace, and mean nothing to a contractor on another.
  const Workspace<T>* workspace = nullptr;
};

namespace detail {

/// A `contract(auto&)` is taken to be written for boxes. Neither call here can choose it.
template <class State, class D, class... Rest>
concept NamesDomain =
    std::same_as<D, Box<typename D::Bound>> || requires(State& state, D& domain, Rest&... rest) {
      state.contract({domain}, rest...);
    } || requires(State& state, D& domain, Rest&... rest) {
      state.template contract<typename D::Bound>(domain, rest...);
    };

template <class State, class D, class... Rest>
concept Contracts =
    NamesDomain<State, D, Rest...> && requires(State& state, D& domain, Rest&... rest) {
      { state.contract(domain, rest...) } -> std::same_as<Verdict>;
    };

}  // namespace detail

/// A policy whose run state has `Verdict contract(D&)`, or `Verdict contract(D&, const Hints<T>&)`.
/// A search calls that on domains that are not empty, with rounding set upward.
template <class C, class T = double, class D = Box<T>>
concept Contractor = Domain<D> && (detail::Contracts<detail::Started<C, T>, D> ||
                                   detail::Contracts<detail::Started<C, T>, D, const Hints<T>>);

/// Whether a contractor is right for any problem that it is started on, because it knows only what
/// its workspace tells it. Only such a one is run on the negation of a constraint. To say so, give
/// it `friend bool reads_workspace(const Mine&)`, which a derived class does not inherit.
template <class C>
bool reads_workspace(const C& /*contractor*/) {
  return false;
}

namespace detail {

/// It takes a domain of T, whatever it returns.
template <class C, class T>
concept ContractorOf = Contractor<C, T> || Contractor<C, T, Parallelepiped<T>> ||
                       requires(Started<C, T>& state, Box<T>& box) { state.contract(box); };

template <class State>
concept HasMemberContract = BOXWOOD_DECLARES(State, contract);

/// Meant as a contractor. Starting it checks the signature, and says what is wrong with that.
template <class C>
concept AnyScalarContractor = ContractorOf<C, double> || ContractorOf<C, long double> ||
                              HasMemberContract<Started<C, double>>;

/// The run state of a contractor, as the library calls it.
template <Scalar T>
class ContractorState {
public:
  virtual ~ContractorState() = default;
  virtual Verdict contract(Box<T>& box, const Hints<T>& hints) = 0;
  virtual Verdict contract_piece(Parallelepiped<T>& /*piece*/) { return Verdict::unknown; }
  virtual bool takes_pieces() const { return false; }
};

template <Scalar T>
using ContractorPointer = std::shared_ptr<ContractorState<T>>;

/// What the library's own contractors return from `start`.
template <Scalar T, bool TakesPieces = false>
struct StartedContractor {
  ContractorPointer<T> state;
  const Workspace<T>* workspace;

  Verdict contract(Box<T>& box, const Hints<T>& hints = {}) const {
    const bool is_foreign = hints.workspace && hints.workspace != workspace;
    return state->contract(box, is_foreign ? Hints<T>{} : hints);
  }
  Verdict contract(Parallelepiped<T>& piece, const Hints<T>& /*hints*/ = {}) const
    requires TakesPieces
  {
    return state->contract_piece(piece);
  }
};

template <template <Scalar> class State, class Settings, Scalar T>
StartedContractor<T> start_own(const Settings& settings, Workspace<T>& workspace) {
  return {make_state<ContractorState<T>, State<T>>(settings, workspace), &workspace};
}

/// Of a user's contractor the library asks no more than that it keep the solutions: a box that it
/// has grown is cut back, and an empty one is noticed.
template <Scalar T, AnyScalarContractor C>
class CheckedContractor final : public ContractorState<T> {
  using State = Started<C, T>;

public:
  CheckedContractor(const C& contractor, Workspace<T>& workspace)
      : state_(detail::start(contractor, workspace)),
        workspace_(&workspace),
        before_(workspace.domain()) {
    static_assert(Contractor<C, T> || Contractor<C, T, Parallelepiped<T>>,
                  "a contractor needs `Verdict contract(Box<T>&)`, for the search's T. It returns "
                  "Verdict::empty or Verdict::unknown, and not a bool");
  }

  Verdict contract(Box<T>& box, const Hints<T>& hints) override {
    const UpwardRounding<T> rounding;
    before_ = box;
    const Verdict verdict = call(box, hints);
    restore_upward_rounding<T>();
    return verdict == Verdict::empty || (box &= before_).is_empty() ? Verdict::empty : verdict;
  }

  Verdict contract_piece(Parallelepiped<T>& piece) override {
    const UpwardRounding<T> rounding;
    const Verdict verdict = call(piece, {});
    restore_upward_rounding<T>();
    if (verdict == Verdict::empty) return verdict;
    require_same_size(piece.hull(), before_);
    return piece.hull().is_empty() ? Verdict::empty : verdict;
  }

  bool takes_pieces() const override { return Contractor<C, T, Parallelepiped<T>>; }

private:
  template <Domain D>
  Verdict call(D& domain, Hints<T> hints) {
    hints.workspace = workspace_;
    if constexpr (Contracts<State, D, const Hints<T>>)
      return state_.contract(domain, std::as_const(hints));
    else if constexpr (Contracts<State, D>)
      return state_.contract(domain);
    else
      return Verdict::unknown;
  }

  State state_;
  const Workspace<T>* workspace_;
  Box<T> before_;
};

template <Scalar T, AnyScalarContractor C>
ContractorPointer<T> start_contractor(const C& contractor, Workspace<T>& workspace) {
  using State = Started<C, T>;
  if constexpr (std::same_as<State, StartedContractor<T>> ||
                std::same_as<State, StartedContractor<T, true>>) {
    return detail::start(contractor, workspace).state;
  } else {
    return std::make_shared<CheckedContractor<T, C>>(contractor, workspace);
  }
}

}  // namespace detail

/// Narrows one box, or parallelepiped, outside a search.
template <Scalar T, detail::AnyScalarContractor C, template <Scalar> class Shape>
  requires Domain<Shape<T>>
Verdict contract(const Problem& problem, const C& contractor, Shape<T>& domain) {
  const detail::UpwardRounding<T> rounding;
  Workspace<T> workspace(problem);
  detail::require_same_size(domain.hull(), workspace.domain());
  if (domain.hull().is_empty()) return Verdict::empty;
  return detail::StartedContractor<T, true>{detail::start_contractor(contractor, workspace),
                                            &workspace}
      .contract(domain);
}

}  // namespace boxwood

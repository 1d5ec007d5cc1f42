// Instantiates the solver for the scalar that the including file names in BOXWOOD_SCALAR.
#pragma once

#define BOXWOOD_INSTANTIATES

#include "boxwood/contract/common/portfolio_state.hpp"
#include "boxwood/contract/consistency/box_consistency_state.hpp"
#include "boxwood/contract/consistency/negations.hpp"
#include "boxwood/contract/newton/parametric_state.hpp"
#include "boxwood/search/core/driver.hpp"
#include "boxwood/search/split/states/smear.hpp"
#include "boxwood/search/split/states/top_search.hpp"
#include "boxwood/search/split/states/widest_side.hpp"
#include "boxwood/strategy/common/solution_shape.hpp"
#include "boxwood/strategy/dmbc/state.hpp"
#include "boxwood/strategy/far/outward.hpp"
#include "boxwood/strategy/manifolds/state.hpp"
#include "boxwood/strategy/max_ncsp.hpp"
#include "boxwood/strategy/max_ncsp/state.hpp"
#include "boxwood/strategy/pilot/plan_cover.hpp"
#include "boxwood/strategy/roots/default_precision.hpp"
#include "boxwood/strategy/uca/cells.hpp"
#include "boxwood/strategy/uca/state.hpp"

namespace boxwood {

using T = BOXWOOD_SCALAR;

template BOXWOOD_API void Workspace<T>::compile(const Problem&, double, bool);
template BOXWOOD_API void Workspace<T>::attach();
template BOXWOOD_API Interval<T> Workspace<T>::evaluate(std::size_t, const Box<T>&);
template BOXWOOD_API Truth Workspace<T>::test(std::span<const std::size_t>, const Box<T>&);
template BOXWOOD_API std::optional<Box<T>> Workspace<T>::gradient(std::size_t, const Box<T>&);

namespace detail {

// NOLINTBEGIN(bugprone-macro-parentheses)
#define BOXWOOD_STATE(Base, State, Settings) \
  template BOXWOOD_API std::shared_ptr<Base> make_state<Base, State>(const Settings&, Workspace<T>&)
#define BOXWOOD_RUN(S, O) \
  template BOXWOOD_API Result<T> run_default<S, O>(const Problem&, Result<T>*, const Settings&)
// NOLINTEND(bugprone-macro-parentheses)

template <class Node>
using StateOf = StrategyState<Node, T>;

BOXWOOD_STATE(ContractorState<T>, Hc4State<T>, Hc4);
BOXWOOD_STATE(ContractorState<T>, BoxConsistencyState<T>, Bc3);
BOXWOOD_STATE(ContractorState<T>, BoxConsistencyState<T>, Bc4);
BOXWOOD_STATE(ContractorState<T>, HansenSenguptaState<T>, HansenSengupta);
BOXWOOD_STATE(ContractorState<T>, ShavingState<T>, Shaving);
BOXWOOD_STATE(ContractorState<T>, LinearRelaxationState<T>, LinearRelaxation);
BOXWOOD_STATE(ContractorState<T>, HomotopyState<T>, Homotopy);
BOXWOOD_STATE(ContractorState<T>, PortfolioState<T>, Portfolio);
BOXWOOD_STATE(ParametricOperator<T>, ParametricState<T>, ParametricHansenSengupta);
BOXWOOD_STATE(Negations<T>, Negations<T>, AnyContractor<T>);
BOXWOOD_STATE(SplitterState<T>, WidestSideState<T>, bool);
BOXWOOD_STATE(SplitterState<T>, SmearState<T>, SmearScore);
BOXWOOD_STATE(SplitterState<T>, TopSearchState<T>, TopSearchParts<T>);
BOXWOOD_STATE(StateOf<RootsNode<T>>, Outward<T>, RootsParts<T>);
BOXWOOD_STATE(StateOf<DmbcNode<T>>, DmbcState<T>, DmbcParts<T>);
BOXWOOD_STATE(StateOf<UcaNode<T>>, UcaState<T>, UcaParts<T>);
BOXWOOD_STATE(StateOf<ManifoldsNode<T>>, ManifoldsState<T>, ManifoldsParts<T>);
BOXWOOD_STATE(StateOf<MaxNcspNode<T>>, MaxNcspState<T>, MaxNcspParts<T>);

BOXWOOD_RUN(Roots<>, ModerateFirst);
BOXWOOD_RUN(Manifolds<>, Dfs);
BOXWOOD_RUN(Uca6Plus<>, Dfs);
BOXWOOD_RUN(MaxNcsp<>, BestFirst);

template BOXWOOD_API bool narrow_complement(Negations<T>&, Index, Box<T>&);
template BOXWOOD_API Paver<T> start_cells(const Workspace<T>&);
template BOXWOOD_API std::vector<T> paving_precisions(Workspace<T>&, Cover);
template BOXWOOD_API std::vector<T> root_precisions(Workspace<T>&);
template BOXWOOD_API Plan<T> plan_cover(Workspace<T>&, const Planning<T>&, Cover);
template BOXWOOD_API SolutionShape shape_of_solutions<T>(const Problem&);
template BOXWOOD_API std::unique_ptr<AnyDriver<T>> make_driver(const Problem&, Result<T>*,
                                                               const Policies<T>&, const Settings&);

}  // namespace detail
}  // namespace boxwood

// Uca5, Uca6 and Uca6Plus: union-constructing approximations of a region, in few boxes (Vu,
// Silaghi, Sam-Haroud and Faltings, 2006). Equations may be mixed in.
//
// Their boxes overlap only on faces. An undecided box is no wider than the precision in the
// variables that matter there, or, from Uca6Plus, is a union of such boxes.
#pragma once

#include <cstddef>
#include <limits>
#include <string_view>
#include <utility>
#include <vector>

#include "boxwood/contract/box_consistency.hpp"
#include "boxwood/contract/common/shrinking.hpp"
#include "boxwood/contract/complementary_boxing.hpp"
#include "boxwood/domain/extreme_vertices.hpp"
#include "boxwood/search/split/columns.hpp"
#include "boxwood/search/split/largest_first.hpp"
#include "boxwood/strategy/uca/node.hpp"

namespace boxwood {

struct Uca5Settings {
  /// Splits round a complementary box where it can (BS + DS), and not only in two (DS).
  bool box_splitting = true;
  /// A slab is cut off only if it is at least this share of its side.
  double fragmentation = 0.25;
};

struct Uca6Settings {
  bool box_splitting = true;
  double fragmentation = 0.25;
  /// A node starts from its parent's complementary boxes.
  bool memorise = true;
};

struct Uca6PlusSettings {
  bool box_splitting = true;
  double fragmentation = 0.25;
  bool memorise = false;
  /// Only so many of the running constraints get a complementary box, until a node's last step.
  std::size_t most_boxed = std::numeric_limits<std::size_t>::max();
  /// Restricted-dimensional operators: they leave a side alone once it is within the precision.
  bool restricted = false;
  /// A box with no more active variables than this goes to the secondary solver.
  std::size_t d_stop = 1;
  /// Beyond the paper: spends boxes only where they gain most. docs/pavings.md has the rules.
  bool economise = true;
};

namespace detail {

template <class S>
concept AnyScalarSecondary = SecondarySolver<S, double> || SecondarySolver<S, long double>;

template <AnyScalarContractor C, AnyScalarSplitter S, AnyScalarSecondary Secondary = UniformCells>
struct UcaPolicy {
  std::string_view name;
  C contractor;
  S splitter;
  UcaRules rules;
  Secondary secondary{};

  template <Scalar T>
  std::vector<T> default_precisions(Workspace<T>& workspace) const {
    return paving_precisions(workspace, Cover::boundary);
  }

  template <Scalar T>
  Plan<T> plan(Workspace<T>& workspace, const Planning<T>& planning) const {
    return plan_cover(workspace, planning, Cover::boundary);
  }

  template <Scalar T>
  StartedStrategy<UcaNode<T>, T> start(Workspace<T>& workspace) const {
    require_ratio(rules.fragmentation, "the fragmentation ratio");
    const auto solver = start_shared(secondary, workspace);
    const UcaParts<T> parts{contractor, start_splitter(splitter, workspace),
                            [solver](const Subproblem<T>& job) { solver->pave(job); }, rules};
    return {start_own_strategy<UcaState<T>, UcaNode<T>>(parts, workspace)};
  }
};

}  // namespace detail

/// Splits round the first complementary box that is worth it.
template <detail::AnyScalarContractor C = Bc4, detail::AnyScalarSplitter S = LargestFirst>
struct Uca5 : detail::UcaPolicy<C, S> {
  explicit Uca5(C with_contractor = {}, S with_splitter = {}, const Uca5Settings& settings = {})
      : detail::UcaPolicy<C, S>{"uca5",
                                std::move(with_contractor),
                                std::move(with_splitter),
                                {.box_splitting = settings.box_splitting,
                                 .fragmentation = settings.fragmentation,
                                 .takes_first = true}} {}
};

/// Splits round the smallest complementary box.
template <detail::AnyScalarContractor C = Bc4, detail::AnyScalarSplitter S = LargestFirst>
struct Uca6 : detail::UcaPolicy<C, S> {
  explicit Uca6(C with_contractor = {}, S with_splitter = {}, const Uca6Settings& settings = {})
      : detail::UcaPolicy<C, S>{"uca6",
                                std::move(with_contractor),
                                std::move(with_splitter),
                                {.box_splitting = settings.box_splitting,
                                 .fragmentation = settings.fragmentation,
                                 .memorise = settings.memorise}} {}
};

/// Uca6, which paves the last variables in cells that line up, and then compacts them.
template <detail::AnyScalarContractor C = Bc4, detail::AnyScalarSplitter S = Columns,
          detail::AnyScalarSecondary Secondary = UniformCells>
struct Uca6Plus : detail::UcaPolicy<C, S, Secondary> {
  explicit Uca6Plus(C with_contractor = {}, S with_splitter = {},
                    const Uca6PlusSettings& settings = {}, Secondary with_secondary = {})
      : detail::UcaPolicy<C, S, Secondary>{"uca6+",
                                           std::move(with_contractor),
                                           std::move(with_splitter),
                                           {.box_splitting = settings.box_splitting,
                                            .fragmentation = settings.fragmentation,
                                            .memorise = settings.memorise,
                                            .most_boxed = settings.most_boxed,
                                            .restricted = settings.restricted,
                                            .d_stop = settings.d_stop,
                                            .economise = settings.economise},
                                           std::move(with_secondary)} {}
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/strategy/pilot/plan_cover.hpp"
#include "boxwood/strategy/uca/state.hpp"
#endif

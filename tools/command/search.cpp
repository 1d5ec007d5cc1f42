#include "search.hpp"

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/contract/any_contractor.hpp"
#include "boxwood/contract/box_consistency.hpp"
#include "boxwood/contract/parametric_hansen_sengupta.hpp"
#include "boxwood/contract/sequence.hpp"
#include "boxwood/search/order/bfs.hpp"
#include "boxwood/search/order/most_distant.hpp"
#include "boxwood/search/split/any_splitter.hpp"
#include "boxwood/search/split/round_robin.hpp"
#include "boxwood/search/split/top_search.hpp"
#include "boxwood/strategy/dmbc.hpp"
#include "boxwood/strategy/max_ncsp.hpp"
#include "boxwood/strategy/solve.hpp"
#include "saved_search.hpp"

namespace boxwood::command {
namespace {

AnyContractor<> make_contractor(Contraction name, const AnyContractor<>& automatic) {
  switch (name) {
    case Contraction::hc4: return Hc4{};
    case Contraction::bc3: return Bc3{};
    case Contraction::bc4: return Bc4{};
    case Contraction::shave: return Shaving{};
    case Contraction::linear: return LinearRelaxation{};
    case Contraction::newton: return HansenSengupta{};
    case Contraction::parametric: return ParametricHansenSengupta{};
    case Contraction::homotopy: return Homotopy{.adaptive = false};
    case Contraction::automatic: break;
  }
  return automatic;
}

AnySplitter<> make_splitter(Split name, const AnySplitter<>& automatic) {
  switch (name) {
    case Split::round_robin: return RoundRobin{};
    case Split::largest: return LargestFirst{};
    case Split::columns: return Columns{};
    case Split::max_smear: return MaxSmear{};
    case Split::smear_sum: return SmearSum{};
    case Split::nonlinear_smear: return NonlinearSmear{};
    case Split::automatic: break;
  }
  return automatic;
}

AnySplitter<> at_gaps(Gaps name, const AnySplitter<>& fallback) {
  switch (name) {
    case Gaps::alg: return TopSearch{fallback, GapChoice::absolute_largest};
    case Gaps::rlg: return TopSearch{fallback, GapChoice::relative_largest};
    case Gaps::asg: return TopSearch{fallback, GapChoice::absolute_smallest};
    case Gaps::rsg: return TopSearch{fallback, GapChoice::relative_smallest};
    case Gaps::off: break;
  }
  return fallback;
}

/// The name of an array stands for all its entries.
std::vector<std::size_t> find_variables(const Problem& problem,
                                        const std::vector<std::string>& names,
                                        const std::string& flag) {
  std::vector<std::size_t> found;
  for (const std::string& name : names) {
    const std::size_t before = found.size();
    for (std::size_t i = 0; i < problem.variables().size(); ++i) {
      const std::string& declared = problem.variables()[i].name;
      if (declared == name || declared.starts_with(name + '(')) found.push_back(i);
    }
    if (found.size() == before)
      throw UsageError(std::string(flag).append(": the model has no variable '" + name + "'"));
  }
  return found;
}

/// What every kind of search is given.
struct Task {
  const Problem& problem;
  const Options& options;
  const Settings& settings;
  Job& job;
};

template <Strategy S, Order<detail::NodeOf<S, double>> O>
BranchAndPrune<S, O> begin(const Task& task, const S& strategy, const O& order) {
  if (!task.job.former) return {task.problem, strategy, order, task.settings};
  try {
    return {task.problem, std::move(*task.job.former), strategy, order, task.settings};
  } catch (const std::invalid_argument& error) {
    throw UsageError(error.what());
  }
}

template <Strategy S, Order<detail::NodeOf<S, double>> O>
Result<double> run(const Task& task, const S& strategy, const O& order) {
  BranchAndPrune<S, O> search = begin(task, strategy, order);
  search_has_begun();
  Report* const report = task.job.report;
  if (report && task.options.threads && task.settings.threads > search.threads() &&
      !task.options.is_quiet) {
    std::cerr << "boxwood: note: this order is sequential, so the search runs on one thread\n";
  }
  if (SavedSearch* const checkpoint = task.job.checkpoint) {
    return search.run_with_snapshots(task.options.checkpoint_seconds,
                                     [&](const Snapshot<double>& now) { checkpoint->save(now); });
  }
  if (!report || report->keeps_regions() || !search.streams_in_order) return search.run();
  report->start(search.overview());
  search.run([&](Region<double>&& region) {
    report->add(std::move(region));
    if (report->has_failed()) search.stop();
  });
  return search.overview();
}

template <Strategy S>
Result<double> search_in_order(const Task& task, const S& strategy) {
  const Options& options = task.options;
  const Norm norm{
      .kind = options.metric == Metric::max ? Norm::Kind::max : Norm::Kind::euclidean,
      .scaled = options.scaled,
      .variables = find_variables(task.problem, options.distance_over, "--distance-over")};
  if constexpr (std::same_as<S, Roots<AnyContractor<>, AnySplitter<>>>) {
    if (options.order == Traversal::automatic || options.order == Traversal::moderate_first)
      return run(task, strategy, ModerateFirst{});
  }
  switch (options.order) {
    case Traversal::bfs: return run(task, strategy, Bfs{});
    case Traversal::mdfs: return run(task, strategy, Mdfs{norm});
    case Traversal::dmdfs: return run(task, strategy, Dmdfs{norm});
    default: break;
  }
  return run(task, strategy, Dfs{});
}

/// `auto` stands for the policy that the strategy has by default. Families with a `Common` base
/// share one instance of the search.
template <template <class...> class Family,
          Strategy Common = Family<AnyContractor<>, AnySplitter<>>>
Result<double> search_with(const Task& task) {
  const Options& options = task.options;
  const Family<> defaults;
  AnyContractor<> contractor = make_contractor(options.contractors.front(), defaults.contractor);
  for (std::size_t i = 1; i < options.contractors.size(); ++i) {
    contractor = contractor >> make_contractor(options.contractors[i], defaults.contractor);
  }
  Common strategy = Family<AnyContractor<>, AnySplitter<>>(
      contractor, at_gaps(options.gaps, make_splitter(options.split, defaults.splitter)));
  if constexpr (requires { strategy.refinement; }) {
    if (options.first_proof) strategy.refinement = Refinement::first_proof;
  }
  return search_in_order(task, strategy);
}

/// The midpoint is a local search of no tries, so one instance of the search serves all.
Result<double> search_most(const Task& task) {
  const Options& options = task.options;
  LocalSearch chooser{.seed = options.seed.value_or(LocalSearch{}.seed)};
  if (options.algorithm != Algorithm::local_search) chooser.tries = 0;
  MaxNcsp strategy(chooser, make_splitter(options.split, LargestFirst{}));
  if (options.algorithm != Algorithm::automatic)
    strategy.settings = {.extend = true, .relax = false};
  if (options.algorithm == Algorithm::split_eval) strategy.settings.reset();
  const bool is_usual =
      options.order == Traversal::automatic && options.algorithm == Algorithm::automatic;
  if (is_usual || options.order == Traversal::best_first) {
    return run(task, strategy, BestFirst{});
  }
  return search_in_order(task, strategy);
}

}  // namespace

Problem weighted(const Problem& problem, const Options& options) {
  if (options.required.empty() && options.weights.empty()) return problem;
  std::vector<Constraint> constraints = problem.constraints();
  const auto find = [&](const std::string& flag, std::size_t c) -> Constraint& {
    if (c < constraints.size()) return constraints[c];
    throw UsageError(flag + ": the model has no constraint " + std::to_string(c) +
                     ", counting from 0");
  };
  for (const std::size_t c : options.required)
    find("--require", c) = find("--require", c).required();
  for (const auto& [c, weight] : options.weights) {
    try {
      find("--weight", c) = find("--weight", c).weighted(static_cast<std::int64_t>(weight));
    } catch (const std::invalid_argument& error) {
      throw UsageError(std::string("--weight: ") + error.what());
    }
  }
  Problem changed = problem.without_constraints();
  for (const Constraint& constraint : constraints) changed.add(constraint);
  return changed;
}

Result<double> search(const Problem& given, const Options& options, const Settings& settings,
                      Job job) {
  Problem problem = given;
  for (const std::size_t i : find_variables(problem, options.never_split, "--never-split")) {
    problem.set_splitting(problem.variables()[i].expr, Splitting::never);
  }
  const detail::SolutionShape shape = detail::shape_of_solutions(problem);
  const Method natural = shape == detail::SolutionShape::points      ? Method::roots
                         : shape == detail::SolutionShape::manifolds ? Method::parallelepiped
                                                                     : Method::uca6_plus;
  using Uca = detail::UcaPolicy<AnyContractor<>, AnySplitter<>>;
  const Method asked = options.method != Method::automatic || !job.former
                           ? options.method
                           : method_named(job.former->method);
  const Task task{problem, options, settings, job};
  switch (asked == Method::automatic ? natural : asked) {
    case Method::dmbc: return search_with<Dmbc>(task);
    case Method::dmbc_plus: return search_with<DmbcPlus>(task);
    case Method::uca5: return search_with<Uca5, Uca>(task);
    case Method::uca6: return search_with<Uca6, Uca>(task);
    case Method::uca6_plus: return search_with<Uca6Plus, Uca>(task);
    case Method::parallelepiped: return search_with<Manifolds>(task);
    case Method::max_ncsp: return search_most(task);
    default: return search_with<Roots>(task);
  }
}

}  // namespace boxwood::command

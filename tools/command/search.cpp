#include "search.hpp"

#include <cstddef>

#include "boxwood/contract/any_contractor.hpp"
#include "boxwood/search/order/bfs.hpp"
#include "boxwood/search/split/any_splitter.hpp"
#include "boxwood/search/split/round_robin.hpp"
#include "boxwood/strategy/solve.hpp"

namespace boxwood::command {
namespace {

AnyContractor<> make_contractor(Contraction name, const AnyContractor<>& automatic) {
  switch (name) {
    case Contraction::hc4: return Hc4{};
    case Contraction::newton: return HansenSengupta{};
    case Contraction::automatic: break;
  }
  return automatic;
}

AnySplitter<> make_splitter(Split name, const AnySplitter<>& automatic) {
  switch (name) {
    case Split::round_robin: return RoundRobin{};
    case Split::largest: return LargestFirst{};
    case Split::max_smear: return MaxSmear{};
    case Split::smear_sum: return SmearSum{};
    case Split::automatic: break;
  }
  return automatic;
}

/// `auto` stands for the policy that the strategy has by default.
template <template <class...> class Family>
  requires Strategy<Family<AnyContractor<>, AnySplitter<>>>
Result<double> search_with(const Problem& problem, const Options& options,
                           const Settings& settings) {
  const Family<> defaults;
  AnyContractor<> contractor = make_contractor(options.contractors.front(), defaults.contractor);
  for (std::size_t i = 1; i < options.contractors.size(); ++i) {
    contractor = contractor >> make_contractor(options.contractors[i], defaults.contractor);
  }
  const Family<AnyContractor<>, AnySplitter<>> strategy(
      contractor, make_splitter(options.split, defaults.splitter));
  switch (options.order) {
    case Traversal::bfs: return BranchAndPrune{problem, strategy, Bfs{}, settings}.run();
    case Traversal::dfs: break;
  }
  return BranchAndPrune{problem, strategy, Dfs{}, settings}.run();
}

}  // namespace

Result<double> search(const Problem& problem, const Options& options, const Settings& settings) {
  const Method natural =
      detail::has_isolated_solutions(problem) ? Method::roots : Method::dmbc_plus;
  switch (options.method == Method::automatic ? natural : options.method) {
    case Method::dmbc: return search_with<Dmbc>(problem, options, settings);
    case Method::dmbc_plus: return search_with<DmbcPlus>(problem, options, settings);
    default: return search_with<Roots>(problem, options, settings);
  }
}

}  // namespace boxwood::command

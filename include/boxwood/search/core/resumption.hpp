// Sets a tree up to go on from a former result.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/model/fingerprint.hpp"
#include "boxwood/search/core/any_tree.hpp"

namespace boxwood::detail {

/// Throws std::invalid_argument unless a search described by `now` can go on from `former`.
template <Scalar T>
void require_resumable(const Problem& problem, const Result<T>& former, const Result<T>& now) {
  const auto refuse = [](const std::string& cause) {
    throw std::invalid_argument("cannot resume: " + cause);
  };
  if (former.fingerprint.empty()) refuse("the result does not say which model it is of");
  const std::string own =
      former.fingerprint_version == 1 ? coarse_fingerprint(problem) : now.fingerprint;
  if (former.fingerprint != own || former.variables != now.variables) {
    refuse("the result is of another model (its fingerprint is " + former.fingerprint +
           ", and this model's " + own + ")");
  }
  if (former.method != now.method) {
    refuse("the result is of the method '" + former.method + "', not '" + now.method + "'");
  }
  const std::size_t size = now.variables.size();
  const auto is_precision = [](double precision) {
    return precision > 0 && precision < infinity<double>;
  };
  if (former.precisions.size() != size || !std::ranges::all_of(former.precisions, is_precision)) {
    refuse("the result lacks a precision for each variable");
  }
  const std::vector<double>& shares = former.relative_precisions;
  const auto is_share = [&](double share) { return share == 0 || is_precision(share); };
  if (!shares.empty() && (shares.size() != size || !std::ranges::all_of(shares, is_share))) {
    refuse("the result has a bad relative precision");
  }
  for (const Region<T>& region : former) {
    if (region.box.size() != size || region.box.is_empty()) refuse("a region has a bad box");
  }
}

template <Scalar T>
Precisions<T> precisions_of(const Result<T>& result) {
  Precisions<T> all{{result.precisions.begin(), result.precisions.end()},
                    {result.relative_precisions.begin(), result.relative_precisions.end()},
                    result.is_precision_adaptive};
  all.relative.resize(all.absolute.size());
  return all;
}

/// What is pending becomes a node again, and at a finer precision so does all that may gain by it.
/// A remainder never does, as its search would not end. The other regions pass through the
/// strategy, into `regions`. It needs upward rounding.
template <Scalar T>
void restore(AnyTree<T>& tree, Result<T>& former, Regions<T>& regions) {
  const Precisions<T>& now = tree.workspace->precisions();
  const Precisions<T> before = precisions_of(former);
  const bool is_finer = !std::ranges::equal(now.absolute, before.absolute, std::greater_equal{}) ||
                        !std::ranges::equal(now.relative, before.relative, std::greater_equal{});
  const auto is_open = [&](const Region<T>& region) {
    if (region.reason == Reason::remainder) return false;
    return region.kind == Kind::pending || (is_finer && tree.strategy().refines(region));
  };
  Regions<T> open;
  for (Region<T>& region : std::exchange(former.regions, {})) {
    if (region.reason == Reason::remainder) region.kind = Kind::undecided;
    if (is_open(region)) {
      open.push_back(std::move(region));
    } else {
      restore_upward_rounding<T>();
      tree.strategy().absorb(std::move(region), regions);
    }
  }
  for (; !open.empty(); open.pop_back()) {
    if (!open.back().is_redundant) tree.add_node_of(open.back());
  }
}

}  // namespace boxwood::detail

// What a contraction has gained, and whether that repays its work.
//
// Work is counted, in units of about a nanosecond, and never timed, so that a search repeats
// exactly.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "boxwood/contract/common/narrowing.hpp"

namespace boxwood::detail {

/// The binary logarithm of a width, to within 0.09: a double's bits are its exponent, followed by
/// its fraction. Zero and infinity count as ∓1,023.
inline double rough_log2(double width) {
  return static_cast<double>(std::bit_cast<std::int64_t>(width) & INT64_MAX) * 0x1p-52 - 1023;
}

/// How many halvings of a side would gain as much. A collapse counts for only a few.
template <IntervalLike X>
double bits_gained(const X& before, const X& after) {
  constexpr double most = 4;
  return std::min(rough_log2(static_cast<double>(rough_width(before))) -
                      rough_log2(static_cast<double>(rough_width(after))),
                  most);
}

/// Sides that were within their precision already do not count.
template <Scalar T>
double bits_gained(const Box<T>& before, const Box<T>& after, const Workspace<T>& workspace) {
  double bits = 0;
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (rough_width(before[i]) <= workspace.precision(i)) continue;
    bits += bits_gained(before[i], after[i]);
  }
  return bits;
}

/// What refuting a box counts for.
inline constexpr double refutation_bits = 3;

/// The work that a costly step may do. Each bit that it gains adds a share of the mean work of a
/// node. Once the step has overspent, it is skipped until other steps have done a multiple of the
/// excess. That multiple, the backoff, doubles with each failure, up to a limit.
class WorkBudget {
public:
  struct Terms {
    double share_of_node;  ///< what a bit earns
    double most_backoff;   ///< the step may always have about 1 in this many units of work
  };

  /// The first run waits until the search has done `first_cost` of work.
  explicit WorkBudget(Terms terms, double first_cost = 0) : terms_(terms), due_(first_cost) {}

  bool is_due(const Effort& effort) const { return static_cast<double>(effort.work) >= due_; }

  void charge(const Effort& effort, std::size_t work, double bits) {
    const auto cost = static_cast<double>(work);
    // While the step is skipped nodes are cheap, and by their price alone it would never pay again.
    const double income = bits * terms_.share_of_node * std::max(effort.work_of_a_node(), 3 * cost);
    balance_ = std::min(balance_ + income - cost, most_runs_saved * cost);
    if (balance_ >= 0) {
      backoff_ = std::max(1.0, backoff_ / 2);
      return;
    }
    due_ = static_cast<double>(effort.work) - balance_ * backoff_;
    backoff_ = std::min(2 * backoff_, terms_.most_backoff);
    balance_ = 0;
  }

private:
  static constexpr double most_runs_saved = 4;

  Terms terms_;
  double due_;
  double balance_ = 0;
  double backoff_ = 1;
};

}  // namespace boxwood::detail

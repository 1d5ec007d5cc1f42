// Decides which variables of a box may be split next.
//
// Discrete variables come first, unless the user has ranked them, and are split until they are
// fixed. A real variable is split while it matters and is wider than its precision. Those that are
// ranked last wait until no other is left.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "boxwood/search/split/splitter.hpp"
#include "boxwood/tape/compiled_problem.hpp"
#include "boxwood/tape/definitions.hpp"

namespace boxwood::detail {

/// How a strategy splits the variables that equations define, unless the user has said.
enum class DefinedVariables : std::uint8_t { last, freely };

/// Whether a side is wider than the precision, with a number strictly inside to cut at.
template <Scalar T>
bool is_splittable(const Interval<T>& side, T precision) {
  if (sub_up(side.upper(), side.lower()) <= precision) return false;
  const T point = split_point(side);
  return side.lower() < point && point < side.upper();
}

template <Scalar T>
class CandidateFinder {
public:
  CandidateFinder(Workspace<T>& workspace, DefinedVariables treatment) : workspace_(&workspace) {
    const Tape& tape = workspace.tape();
    std::optional<Definitions> definitions;
    if (treatment == DefinedVariables::last) definitions.emplace(tape);
    for (std::size_t i = 0; i < tape.variables.size(); ++i) {
      const Splitting wish = tape.variables[i].splitting;
      if (wish == Splitting::never) continue;
      if (tape.variables[i].is_discrete) {
        discrete_rank(wish).push_back(i);
        continue;
      }
      const bool is_defined =
          wish != Splitting::freely && definitions && definitions->is_defined(i);
      (is_defined || wish == Splitting::last ? last_ : first_).push_back(i);
      if (is_defined) {
        defined_.push_back(i);
      } else if (wish != Splitting::last && definitions && definitions->is_input(i)) {
        defining_.push_back(i);
      }
    }
    found_.reserve(tape.variables.size());
  }

  /// Looks among the variables that matter, and says whether there are any. BoxNode explains
  /// the two arguments after the box.
  template <std::predicate<std::size_t> Matters>
  bool find(const Box<T>& box, std::size_t next, float& fineness_of_defining, Matters matters,
            T share_of_precision) {
    const DiscreteVariables<T>& discrete = workspace_->discrete();
    const auto collect = [&](const std::vector<std::size_t>& variables, T fineness = 1) {
      found_.clear();
      for (const std::size_t i : variables) {
        const T precision = share_of_precision * fineness * workspace_->precision(i, box[i]);
        if (discrete.has(i) ? discrete.is_splittable(i, box[i])
                            : matters(i) && is_splittable(box[i], precision))
          found_.push_back(i);
      }
      std::rotate(found_.begin(), std::lower_bound(found_.begin(), found_.end(), next),
                  found_.end());
      return !found_.empty();
    };
    if (collect(discrete_) || collect(first_)) return true;
    if (collect(defined_)) {
      if (fineness_of_defining == 1) fineness_of_defining = fineness_for(box);
      if (collect(defining_, fineness_of_defining)) return true;
    }
    return collect(last_);
  }

  /// Keeps only the preferred ones of those just found, if there are any.
  template <std::predicate<std::size_t> Preferred>
  void prefer(Preferred preferred) {
    if (std::any_of(found_.begin(), found_.end(), preferred)) {
      std::erase_if(found_, [&](std::size_t i) { return !preferred(i); });
    }
  }

  Candidates found() const { return found_; }

private:
  std::vector<std::size_t>& discrete_rank(Splitting wish) {
    if (wish == Splitting::automatic) return discrete_;
    return wish == Splitting::last ? last_ : first_;
  }

  /// The defined variables just found are up to r times too wide. Splitting k of them makes r^k
  /// combinations, most of them impossible and slow to refute. Making their d defining variables r
  /// times thinner makes r^d boxes, all possible, which is better unless k is small beside d.
  float fineness_for(const Box<T>& box) const {
    if (found_.size() < 2 || 2 * found_.size() <= defining_.size()) return 1;
    T excess = 1;
    for (const std::size_t i : found_)
      excess = std::max(excess, box[i].width() / workspace_->precision(i, box[i]));
    return excess < 0x1p20 ? static_cast<float>(1 / (2 * excess)) : 1;
  }

  Workspace<T>* workspace_;
  // Each ascends. The defining variables are among the first, and the defined among the last.
  std::vector<std::size_t> discrete_;
  std::vector<std::size_t> first_;
  std::vector<std::size_t> last_;
  std::vector<std::size_t> defining_;
  std::vector<std::size_t> defined_;
  std::vector<std::size_t> found_;
};

}  // namespace boxwood::detail

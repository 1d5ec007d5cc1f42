// Which constraints are certainly (C), possibly (P) and not (N) satisfied on a box. A part of the
// box inherits C and N, so only P is ever evaluated again. N is what the other two leave.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

#include "boxwood/tape/workspace.hpp"

namespace boxwood::detail {

class Characterisation {
public:
  Characterisation() = default;

  /// Everything is possible.
  explicit Characterisation(const Problem& problem)
      : is_certain_((problem.constraints().size() + word - 1) / word),
        possible_(problem.constraints().size()) {
    std::iota(possible_.begin(), possible_.end(), Index{0});
    for (const Constraint& constraint : problem.constraints())
      count_possible(constraint, constraint.relation() == Relation::equal);
  }

  /// Decides what it can on a box within the last one. Returns false if a required constraint holds
  /// nowhere there. An equation in real variables is never taken for certain. That the discrete
  /// variables are fixed is one more requirement.
  template <Scalar T>
  bool update(Workspace<T>& workspace, const Box<T>& box) {
    auto& evaluator = workspace.evaluator();
    evaluator.load(box);
    const Truth discrete = workspace.discrete().test(box);
    bool feasible = discrete != Truth::nowhere;
    possible_weight_ = equation_weight_ = 0;
    open_requirements_ = discrete == Truth::everywhere ? 0 : 1;
    is_continuous_ = true;
    std::erase_if(possible_, [&](Index c) {
      const Constraint& constraint = workspace.problem().constraints()[c];
      const bool is_equation = workspace.tape().constraints[c].is_equation;
      const auto body = evaluator.evaluate(c);
      const Truth truth = evaluator.truth(c, body);
      if (truth == Truth::nowhere) {
        feasible = feasible && !constraint.is_required();
        return true;
      }
      if (truth == Truth::everywhere && !is_equation) {
        is_certain_[c / word] |= std::uint64_t{1} << c % word;
        certain_weight_ += constraint.weight();
        return true;
      }
      is_continuous_ = is_continuous_ && body.decoration == Decoration::continuous;
      count_possible(constraint, is_equation);
      return false;
    });
    return feasible;
  }

  /// Takes it on trust that these constraints hold. `update` must follow.
  void assume(const Problem& problem, const std::vector<std::size_t>& constraints) {
    for (const std::size_t c : constraints) {
      if (c >= problem.constraints().size() || is_certain(c)) continue;
      is_certain_[c / word] |= std::uint64_t{1} << c % word;
      certain_weight_ += problem.constraints()[c].weight();
    }
    std::erase_if(possible_, [this](Index c) { return is_certain(c); });
  }

  const std::vector<Index>& possible() const { return possible_; }
  bool is_certain(std::size_t c) const { return (is_certain_[c / word] >> c % word & 1) != 0; }
  bool is_continuous() const { return is_continuous_; }
  bool has_open_requirement() const { return open_requirements_ > 0; }

  std::vector<std::size_t> certain() const {
    std::vector<std::size_t> list;
    for (std::size_t c = 0; c < word * is_certain_.size(); ++c) {
      if (is_certain(c)) list.push_back(c);
    }
    return list;
  }

  /// The weight that every point reaches; nothing unless every point meets the requirements.
  std::optional<Weight> lower() const {
    return has_open_requirement() ? std::nullopt : std::optional(certain_weight_);
  }
  /// No point reaches more.
  Weight upper() const { return certain_weight_ + possible_weight_; }
  /// No point can be proved to reach more.
  Weight provable() const { return upper() - equation_weight_; }

  std::size_t bytes() const {
    return is_certain_.capacity() * sizeof(std::uint64_t) + possible_.capacity() * sizeof(Index);
  }

private:
  static constexpr std::size_t word = 64;

  void count_possible(const Constraint& constraint, bool is_equation) {
    possible_weight_ += constraint.weight();
    if (is_equation) equation_weight_ += constraint.weight();
    if (constraint.is_required()) ++open_requirements_;
  }

  std::vector<std::uint64_t> is_certain_;  // a bit for each constraint
  std::vector<Index> possible_;
  Weight certain_weight_ = 0;
  Weight possible_weight_ = 0;
  Weight equation_weight_ = 0;  // among the possible
  std::size_t open_requirements_ = 0;
  bool is_continuous_ = true;  // all the possible ones
};

}  // namespace boxwood::detail

// How many equations a solution satisfies. With compound constraints, that depends on where it is.
//
// Their text does not tell: (b = 0 → f = 0) and (b = 1 → g = 0) impose one equation, never none or
// two. So some seeded dives each contract and bisect until all alternatives are chosen. This only
// picks a method and a precision. No proof depends on it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "boxwood/contract/consistency/hc4_state.hpp"
#include "boxwood/model/split_mix.hpp"
#include "boxwood/search/split/candidate_finder.hpp"
#include "boxwood/search/split/splitter.hpp"

namespace boxwood::detail {

struct EquationCount {
  std::size_t fewest;
  std::size_t most;
};

template <Scalar T>
class Diver {
public:
  explicit Diver(Workspace<T>& workspace) : workspace_(&workspace), hc4_({}, workspace) {}

  bool has_time() const {
    return workspace_->effort().work < last_work_ && !workspace_->should_stop();
  }

  /// How many equations are imposed in some part of the domain; nothing if the dive fails.
  std::optional<std::size_t> dive() {
    Box<T> box = workspace_->domain();
    if (!contract(box)) return std::nullopt;
    const std::size_t most_cuts = 64 + 4 * workspace_->tape().choices.size();
    for (std::size_t cuts = 0; cuts < most_cuts && has_time(); ++cuts) {
      workspace_->evaluator().load(box);
      const Index open = workspace_->evaluator().find_imposed(imposed_);
      if (open == no_index) return imposed_.size();
      if (!halve(box, open)) break;
    }
    return std::nullopt;
  }

private:
  bool contract(Box<T>& box) {
    return hc4_.contract(box, {}) != Verdict::empty && workspace_->discrete().narrow(box);
  }

  std::uint64_t random() { return split_mix(seed_); }
  bool toss() { return random() >> 63U != 0; }

  /// Goes on in a half that is not refuted, across a variable of the constraint: a discrete one if
  /// it can.
  bool halve(Box<T>& box, Index constraint) {
    const DiscreteVariables<T>& discrete = workspace_->discrete();
    std::vector<Index> choice;
    for (const Index i : workspace_->evaluator().variables_of(constraint)) {
      if (discrete.has(i) ? discrete.is_splittable(i, box[i]) : is_splittable(box[i], T{0})) {
        choice.push_back(i);
      }
    }
    if (std::ranges::any_of(choice, [&](Index i) { return discrete.has(i); })) {
      std::erase_if(choice, [&](Index i) { return !discrete.has(i); });
    }
    if (choice.empty()) return false;
    const Index i = choice[random() % choice.size()];
    Cut<T> cut = bisect(box, i);
    if (discrete.has(i)) std::tie(cut.below, cut.above) = discrete.gap_near(i, box[i], cut.below);
    Box<T> other = box;
    other[i] = {box[i].lower(), cut.below};
    box[i] = {cut.above, box[i].upper()};
    if (toss()) std::swap(box, other);
    return contract(box) || contract(box = other);
  }

  Workspace<T>* workspace_;
  Hc4State<T> hc4_;
  std::size_t last_work_ = workspace_->effort().work + 50'000'000;
  std::uint64_t seed_ = 0;
  std::vector<Index> imposed_;
};

template <Scalar T>
EquationCount count_equations(Workspace<T>& workspace) {
  constexpr int most_dives = 128;
  const Tape& tape = workspace.tape();
  const std::size_t plain = tape.equations.size();
  if (tape.choices.empty()) return {plain, plain};

  const UpwardRounding<T> rounding;
  const Effort before = workspace.effort();
  Diver<T> diver(workspace);
  std::optional<EquationCount> seen;
  for (int k = 0; k < most_dives && diver.has_time(); ++k) {
    const std::optional<std::size_t> imposed = diver.dive();
    if (!imposed) continue;
    const std::size_t count = plain + *imposed;
    seen = {seen ? std::min(seen->fewest, count) : count,
            seen ? std::max(seen->most, count) : count};
  }
  workspace.effort() = before;
  std::size_t written = plain;
  for (const Index c : tape.choices) written += tape.clauses[tape.constraints[c].clause].equations;
  return seen.value_or(EquationCount{written, written});
}

}  // namespace boxwood::detail

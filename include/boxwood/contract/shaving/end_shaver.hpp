// Box consistency on lanes: narrows a variable by one constraint, until HC4-revise cannot refute
// the thin slice at either end of its side. The slices widen towards the middle, so that one sweep
// also finds how far in a bound can go. It needs upward rounding.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>
#include <vector>

#include "boxwood/contract/common/on_lanes.hpp"
#include "boxwood/contract/shaving/lane_machine.hpp"

namespace boxwood::detail {

template <simd::InstructionSet Set>
class EndShaverOn final : public EndShaver {
  using L = Lanes<Set>;
  using Wide = typename L::Wide;

public:
  /// The end slices are this share of the side.
  EndShaverOn(const Tape& tape, double slice)
      : code_(tape), machine_(code_), variables_(tape.variables.size()) {
    const double growth = std::cbrt(0.5 / std::min(slice, 0.125));
    double share = 0.5;
    for (std::size_t i = simd::lane_count / 2; i > 0; --i, share /= growth) {
      shares_[i] = share;
      shares_[simd::lane_count - i] = 1 - share;
    }
    shares_.back() = 1;
    for (const auto& constraint : tape.constraints) {
      suits_.push_back(constraint.is_straight() &&
                       std::ranges::all_of(constraint.program.instructions, runs_at_once));
    }
  }

  bool suits(Index constraint) const override { return suits_[constraint]; }

  bool shave(Evaluator<K>& evaluator, Index constraint, Index variable) override {
    const LaneCode::Sweep& sweep = code_.sweeps[constraint];
    for (int round = 0; round < most_rounds; ++round) {
      evaluator.effort.work += 3 * simd::cost<Set> * sweep.cost;
      machine_.revive();
      for (const Index cell : sweep.kept) {
        machine_.cell(cell) = cell < variables_ ? L(evaluator.variable(cell)) : L::whole();
      }
      machine_.forget_operands(sweep);
      machine_.cell(variable) = slices_of(evaluator.variable(variable));
      if (!machine_.revise(sweep)) return false;
      for (const Index i : evaluator.variables_of(constraint)) {
        evaluator.variable(i) = machine_.cell(i).hull_of(machine_.live());
      }
      if ((machine_.live().bits() & ends) == ends) break;
    }
    return true;
  }

private:
  static constexpr int most_rounds = 32;
  static constexpr unsigned ends = 1U | 1U << (simd::lane_count - 1);

  static bool runs_at_once(const Instruction& in) {
    bool answer = true;
    visit_tape_rule(in.operation, [&]<class Rule>(Rule /*rule*/) {
      answer = !std::derived_from<LaneRule<Rule, Set>, LaneByLane<Rule, Set>> && in.immediate >= 0;
    });
    return answer;
  }

  /// Neighbours share a cut, however it is rounded. Upward, the last is not below the side's end.
  L slices_of(K side) const {
    const double width = sub_up(side.upper(), side.lower());
    const auto cuts = [&](const double* shares) {
      return min(opaque(side.lower() + width * opaque(Wide::load(shares))), side.upper());
    };
    return {cuts(shares_.data()), cuts(shares_.data() + 1)};
  }

  LaneCode code_;
  LaneMachine<Set> machine_;
  std::size_t variables_;
  std::vector<bool> suits_;
  std::array<double, simd::lane_count + 1> shares_{};  // of the side, below each cut
};

template <Registers R>
BOXWOOD_API std::unique_ptr<EndShaver> make_end_shaver(const Tape& tape, double slice) {
  return std::make_unique<EndShaverOn<simd::SetOf<R>>>(tape, slice);
}

}  // namespace boxwood::detail

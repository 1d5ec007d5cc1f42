// Shaves one variable of a box: cuts its side into eight slices, propagates the constraints in each
// on a lane of its own, and keeps the hull of what is left (Trombettoni and Chabert's CID, 2007).
// It needs upward rounding.
#pragma once

#include <algorithm>
#include <array>
#include <boost/circular_buffer.hpp>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "boxwood/contract/common/gain.hpp"
#include "boxwood/contract/common/on_lanes.hpp"
#include "boxwood/contract/shaving/lane_machine.hpp"
#include "boxwood/domain/split_point.hpp"

namespace boxwood::detail {

template <simd::InstructionSet Set>
class ShaverOn final : public Shaver {
  using L = Lanes<Set>;
  using Wide = typename L::Wide;

public:
  /// A cell's constraints are revised again once it is under `ratio` times its former width in
  /// some lane.
  ShaverOn(const Tape& tape, double ratio)
      : code_(tape),
        machine_(code_),
        ratio_(ratio),
        variables_(tape.variables.size()),
        base_(code_.watchers.size()),
        thresholds_(base_.size()),
        is_touched_(base_.size()),
        queue_(code_.sweeps.size()),
        states_(queue_.capacity()) {
    touched_.reserve(base_.size());
    revised_.reserve(states_.size());
  }

  std::size_t load(std::span<const K> box) override {
    for (Index i = 0; i < base_.size(); ++i) rebase(i, i < box.size() ? box[i] : K::whole());
    machine_.forget_operands();
    return base_.size() * simd::cost<Set>;
  }

  std::span<const K> box() const override { return {base_.data(), variables_}; }

  Shaved shave(Index variable, const Alarm& alarm) override {
    machine_.revive();
    machine_.cell(variable) = slices_of(base_[variable]);
    touch(variable);
    enqueue_readers(variable, no_index);
    Shaved shaved;
    shaved.is_empty = !propagate(shaved.work, alarm);
    for (const Index i : touched_) {
      is_touched_[i] = 0;
      if (shaved.is_empty) continue;
      const K hull = machine_.cell(i).hull_of(machine_.live());
      if (i < variables_) shaved.bits += bits_gained(base_[i], hull);
      rebase(i, hull);
    }
    shaved.work = 3 * simd::cost<Set> * (shaved.work + touched_.size());
    touched_.clear();
    return shaved;
  }

private:
  /// Slow convergence is better left to the next slicing.
  static constexpr std::size_t most_rounds = 16;
  static constexpr std::size_t work_between_polls = 1 << 12;

  static L slices_of(K side) {
    std::array<double, simd::lane_count + 1> cuts{};
    cuts.front() = side.lower();
    cuts.back() = side.upper();
    if (rough_width(side) < infinity<double>) {
      const double step = rough_width(side) / simd::lane_count;
      for (std::size_t i = 1; i < simd::lane_count; ++i) {
        cuts[i] = std::min(side.lower() + step * static_cast<double>(i), side.upper());
      }
    } else {
      for (std::size_t half = simd::lane_count / 2; half > 0; half /= 2) {
        for (std::size_t i = half; i < simd::lane_count; i += 2 * half) {
          cuts[i] = split_point(K(cuts[i - half], cuts[i + half]));
        }
      }
    }
    return {Wide::load(cuts.data()), Wide::load(cuts.data() + 1)};
  }

  void rebase(Index cell, K side) {
    base_[cell] = side;
    machine_.cell(cell) = L(side);
    thresholds_[cell] = ratio_ * rough_width(side);
  }

  void touch(Index cell) {
    if (is_touched_[cell] == 0) touched_.push_back(cell);
    is_touched_[cell] = 1;
  }

  void enqueue_readers(Index cell, Index from) {
    thresholds_[cell] = ratio_ * machine_.cell(cell).width();
    for (const Index sweep : code_.watchers[cell]) {
      if (states_[sweep].is_queued || sweep == from) continue;
      states_[sweep].is_queued = true;
      queue_.push_back(sweep);
    }
  }

  bool propagate(std::size_t& work, const Alarm& alarm) {
    bool is_alive = true;
    std::size_t next_poll = work_between_polls;
    while (!queue_.empty()) {
      const Index next = queue_.front();
      queue_.pop_front();
      SweepState& state = states_[next];
      state.is_queued = false;
      if (!is_alive || state.rounds == most_rounds) continue;
      if (work > next_poll && alarm.is_due()) continue;
      if (work > next_poll) next_poll = work + work_between_polls;
      if (state.rounds++ == 0) revised_.push_back(next);
      const LaneCode::Sweep& sweep = code_.sweeps[next];
      work += sweep.cost;
      is_alive = machine_.revise(sweep);
      if (!is_alive) continue;
      for (const Index cell : sweep.watched) {
        if (!machine_.has_changed(cell)) continue;
        const auto shrunk = machine_.cell(cell).width() < thresholds_[cell];
        if ((shrunk & machine_.live()).bits() != 0) enqueue_readers(cell, next);
      }
    }
    for (const Index sweep : revised_) {
      states_[sweep].rounds = 0;
      for (const Index cell : code_.sweeps[sweep].kept) touch(cell);
    }
    revised_.clear();
    return is_alive;
  }

  struct SweepState {
    std::size_t rounds = 0;
    bool is_queued = false;
  };

  LaneCode code_;
  LaneMachine<Set> machine_;
  double ratio_;
  std::size_t variables_;
  std::vector<K> base_;           // what each kept cell holds in all lanes between slicings
  std::vector<Wide> thresholds_;  // the width under which a cell's constraints are queued
  std::vector<Index> is_touched_;
  std::vector<Index> touched_;
  boost::circular_buffer<Index> queue_;
  std::vector<SweepState> states_;
  std::vector<Index> revised_;
};

template <Registers R>
BOXWOOD_API std::unique_ptr<Shaver> make_shaver(const Tape& tape, double ratio) {
  return std::make_unique<ShaverOn<simd::SetOf<R>>>(tape, ratio);
}

}  // namespace boxwood::detail

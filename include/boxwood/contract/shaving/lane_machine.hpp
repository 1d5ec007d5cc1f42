// HC4-revise on eight boxes at once. It needs upward rounding.
//
// In each live lane, every kept cell holds its subexpression's value at each solution in that
// lane's box. A lane dies when a cell runs empty, and what it holds from then on means nothing.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "boxwood/contract/shaving/lane_code.hpp"
#include "boxwood/interval/lanes/rules.hpp"

namespace boxwood::detail {

template <simd::InstructionSet Set>
class LaneMachine {
  using L = Lanes<Set>;
  using Flags = typename L::Flags;
  using K = typename L::Lane;
  using Step = LaneCode::Step;

public:
  /// The code must outlive the machine.
  explicit LaneMachine(const LaneCode& code)
      : summands_(code.summands.data()),
        cells_(code.cells, L::whole()),
        memos_(code.memos, L::empty()),
        partial_sums_(2 * code.longest_sum),
        marks_(code.cells) {
    require_sound_kernels<Set>();
  }

  L& cell(Index index) { return cells_[index]; }
  const Flags& live() const { return live_; }

  void revive() { live_ = ~L::whole().is_empty(); }
  void forget_operands() { std::fill(memos_.begin(), memos_.end(), L::empty()); }

  void forget_operands(const LaneCode::Sweep& sweep) {
    for (const Step& step : sweep.steps) {
      if (step.memo != no_index) memos_[step.memo] = L::empty();
    }
  }

  /// Whether the last sweep to read a kept cell changed it.
  bool has_changed(Index index) const { return marks_[index] != Mark::none; }

  /// Says whether any lane is left.
  bool revise(const LaneCode::Sweep& sweep) {
    for (const Index index : sweep.kept) marks_[index] = Mark::none;
    Flags live = live_;
    for (const Step& step : sweep.steps) forward(step, live);
    narrow(sweep.output, L(sweep.range), live);
    if (live.bits() == 0) return false;
    for (auto step = sweep.steps.rbegin(); step != sweep.steps.rend(); ++step) {
      if ((marks_[step->result] & Mark::unsettled) != 0) backward(*step, live);
    }
    live_ = live;
    return live.bits() != 0;
  }

private:
  /// Not a character type, which might alias the machine's members.
  enum Mark : std::uint16_t {  // NOLINT(performance-enum-size)
    none = 0,
    changed = 1,
    unsettled = 2,  ///< it is narrower than its operands make it, so the backward step may gain
  };

  static constexpr Operation product = operation_of<rule::Multiply>;
  static constexpr Operation square = operation_of<rule::Sqr>;

  static bool sticks_out(const L& x, const L& y, const Flags& live) {
    return (x.sticks_out_of(y) & live).bits() != 0;
  }

  static Mark mark(bool is_changed, bool is_unsettled) {
    return static_cast<Mark>(int{is_changed} * changed + int{is_unsettled} * unsettled);
  }

  [[gnu::always_inline]] void narrow(Index index, const L& allowed, Flags& live) {
    L& x = cells_[index];
    const bool gains = sticks_out(x, allowed, live);
    marks_[index] = static_cast<Mark>(marks_[index] | mark(gains, gains));
    x = intersect(x, allowed);
    live = live & ~x.is_empty();
  }

  [[gnu::always_inline]] void assign(const Step& step, const L& value, Flags& live) {
    L& z = cells_[step.result];
    if (step.is_kept) {
      marks_[step.result] = mark(sticks_out(z, value, live), sticks_out(value, z, live));
      z = intersect(z, value);
      live = live & ~z.is_empty();
    } else {
      marks_[step.result] = Mark::none;
      z = value;
    }
  }

  /// Sums, products and squares are inlined into the sweep, and all else is one call away.
  [[gnu::always_inline]] void forward(const Step& step, Flags& live) {
    if (step.operation == product) return assign(step, image(rule::Multiply{}, step), live);
    if (step.operation == Operation::sum) return assign(step, sum_of(step), live);
    if (step.operation == square) return assign(step, image(rule::Sqr{}, step), live);
    live = forward_other(step, live);
  }

  [[gnu::always_inline]] void backward(const Step& step, Flags& live) {
    if (step.operation == product) {
      const L left = left_preimage(rule::Multiply{}, step);
      const L right = right_preimage(rule::Multiply{}, step);
      narrow(step.operands[0], left, live);
      narrow(step.operands[1], right, live);
    } else if (step.operation == Operation::sum) {
      backward_sum(step, live);
    } else if (step.operation == square) {
      narrow(step.operands[0], left_preimage(rule::Sqr{}, step), live);
    } else {
      live = backward_other(step, live);
    }
  }

  template <TapeRule<K> Rule>
  [[gnu::always_inline]] L image(Rule /*rule*/, const Step& step) const {
    const L& x = cells_[step.operands[0]];
    if constexpr (BinaryRule<Rule, K>) {
      return LaneRule<Rule, Set>::forward(x, cells_[step.operands[1]]);
    } else if constexpr (UnaryRule<Rule, K>) {
      return LaneRule<Rule, Set>::forward(x);
    } else {
      return LaneRule<Rule, Set>::forward(x, step.immediate);
    }
  }

  template <TapeRule<K> Rule>
  [[gnu::always_inline]] L left_preimage(Rule /*rule*/, const Step& step) const {
    const L& x = cells_[step.operands[0]];
    const L& z = cells_[step.result];
    if constexpr (BinaryRule<Rule, K>) {
      return LaneRule<Rule, Set>::backward_left(x, cells_[step.operands[1]], z);
    } else if constexpr (UnaryRule<Rule, K>) {
      return LaneRule<Rule, Set>::backward(x, z);
    } else {
      return LaneRule<Rule, Set>::backward(x, step.immediate, z);
    }
  }

  template <BinaryRule<K> Rule>
  [[gnu::always_inline]] L right_preimage(Rule /*rule*/, const Step& step) const {
    return LaneRule<Rule, Set>::backward_right(cells_[step.operands[0]], cells_[step.operands[1]],
                                               cells_[step.result]);
  }

  /// Sums, products and squares never come to the two functions below.
  template <class Rule>
  static constexpr bool is_other =
      !std::same_as<Rule, rule::Add> && !std::same_as<Rule, rule::Multiply> &&
      !std::same_as<Rule, rule::Sqr>;

  /// Leaving a step out loses no solution, so a stale memo can only cost sharpness.
  [[gnu::noinline]] Flags forward_other(const Step& step, Flags live) {
    if (step.memo != no_index) {
      const L& x = cells_[step.operands[0]];
      L& memo = memos_[step.memo];
      if (!sticks_out(x, memo, live) && !sticks_out(memo, x, live)) return live;
      memo = x;
    }
    L value = step.operation == Operation::constant ? L(step.constant) : L::whole();
    bool is_partial = false;
    visit_tape_rule(step.operation, [&]<class Rule>(Rule rule) {
      if constexpr (is_other<Rule>) value = image(rule, step);
      is_partial = !std::derived_from<Rule, rule::Total> && !std::same_as<Rule, rule::WholePower>;
    });
    assign(step, value, live);
    // Going backward cuts the operands to where the function is defined.
    if (is_partial) marks_[step.result] = mark(true, true);
    return live & ~cells_[step.result].is_empty();
  }

  [[gnu::noinline]] Flags backward_other(const Step& step, Flags live) {
    std::array<L, 2> allowed{L::whole(), L::whole()};
    visit_tape_rule(step.operation, [&]<class Rule>(Rule rule) {
      if constexpr (is_other<Rule>) allowed[0] = left_preimage(rule, step);
      if constexpr (is_other<Rule> && BinaryRule<Rule, K>) allowed[1] = right_preimage(rule, step);
    });
    for (std::size_t i = 0; i < allowed.size() && step.operands[i] != no_index; ++i) {
      narrow(step.operands[i], allowed[i], live);
    }
    if (step.memo != no_index) memos_[step.memo] = cells_[step.operands[0]];
    return live;
  }

  std::span<const LaneCode::Summand> summands_of(const Step& step) const {
    return {summands_ + step.operands[0], summands_ + step.operands[1]};
  }

  [[gnu::always_inline]] L share_of(const LaneCode::Summand& term) const {
    L x = cells_[term.cell];
    if (term.is_scaled) x = scale(x, L(term.factor));
    return term.is_negative ? -x : x;
  }

  [[gnu::always_inline]] L sum_of(const Step& step) const {
    L sum(step.constant);
    for (const auto& term : summands_of(step)) sum = sum + share_of(term);
    return sum;
  }

  /// Each term is the total, less the terms before it, less those after it.
  [[gnu::always_inline]] void backward_sum(const Step& step, Flags& live) {
    const auto terms = summands_of(step);
    L* partial = partial_sums_.data();
    L rest = cells_[step.result] - L(step.constant);
    for (const auto& term : terms) {
      const L share = share_of(term);
      *partial++ = rest;
      *partial++ = share;
      rest = rest - share;
    }
    L after(0);
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
      partial -= 2;
      L allowed = partial[0] - after;
      after = after + partial[1];
      if (term->is_negative) allowed = -allowed;
      narrow(term->cell, term->is_scaled ? scale(allowed, L(term->inverse)) : allowed, live);
    }
  }

  Flags live_{};
  const LaneCode::Summand* summands_;
  std::vector<L> cells_;
  std::vector<L> memos_;
  std::vector<L> partial_sums_;
  std::vector<Mark> marks_;
};

}  // namespace boxwood::detail

// How far out the features of a solution set lie: its vertices, its intercepts, its bends.
//
// As a variable t grows, each subexpression comes to behave like c·t^p. A set changes its shape
// where one term of a sum overtakes another, or where the argument of a function passes 1. Beyond
// the last such place it only runs on. This steers the choice of a window. No proof depends on it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

/// Sizes are binary logarithms, here and below.
struct Features {
  double last = -infinity<double>;  ///< −∞ if there is none
  double most = infinity<double>;   ///< beyond it, a periodic function has too many periods to draw
};

class FeatureFinder {
public:
  /// The size of a variable that counts as zero.
  static constexpr double absent = -infinity<double>;

  explicit FeatureFinder(const Tape& tape) : tape_(&tape), slots_(tape.slots) {}

  /// The `growing` variables all equal t. The others have their `sizes`.
  Features find(std::span<const std::size_t> growing, const std::vector<double>& sizes) {
    for (std::size_t i = 0; i < sizes.size(); ++i) slots_[i] = {sizes[i]};
    std::vector<bool> is_read(tape_->constraints.size());
    for (const std::size_t i : growing) {
      slots_[i] = {0, 1};
      for (const Index c : tape_->variables[i].constraints) is_read[c] = true;
    }
    found_ = {};
    for (std::size_t c = 0; c < is_read.size(); ++c) {
      if (is_read[c]) sweep(tape_->constraints[c]);
    }
    return found_;
  }

private:
  static constexpr double largest_angle = 7;  // some forty periods in all

  /// 2^size · t^power
  struct Monomial {
    double size = absent;
    double power = 0;
    double constant = 0;  // its value, if the slot is one
  };

  static Monomial monomial_of(const Interval<long double>& constant) {
    if (constant.contains(0) || !constant.is_bounded()) return {};
    return {static_cast<double>(std::log2(constant.magnitude())), 0,
            static_cast<double>(constant.midpoint())};
  }

  static Monomial raised(const Monomial& base, double exponent) {
    if (base.size == absent) return {};
    return {base.size * exponent, base.power * exponent};
  }

  static Monomial product(const Monomial& a, const Monomial& b) {
    return {a.size + b.size, a.power + b.power};
  }

  void sweep(const Tape::CompiledConstraint& constraint) {
    for (const Instruction& in : constraint.program.instructions) slots_[in.result] = step(in);
    if (constraint.is_compound()) return;
    for (const Constraint::Bound& bound : {constraint.lower, constraint.upper}) {
      if (bound) note_crossing(slots_[constraint.program.outputs.front()], monomial_of(*bound));
    }
  }

  template <class... Rule>
  static bool is_any(const Instruction& in) {
    return ((in.operation == operation_of<Rule>) || ...);
  }

  Monomial step(const Instruction& in) {
    const Tables& tables = tape_->tables;
    const auto constant = [&](auto place) {
      return monomial_of(tables.constants[static_cast<Index>(place)]);
    };
    if (in.operation == Operation::constant) return constant(in.immediate);
    terms_.clear();
    if (in.operation == Operation::sum) {
      terms_.push_back(constant(in.immediate));
      for (const Term& term : tables.terms_of(in)) {
        const Monomial factor =
            term.coefficient == no_index ? Monomial{0} : constant(term.coefficient);
        terms_.push_back(product(factor, slots_[term.slot]));
      }
      return dominant_term();
    }
    tables.for_each_operand(in, [this](Index slot) { terms_.push_back(slots_[slot]); });
    const Monomial x = terms_.front();
    const Monomial y = terms_.back();
    if (in.operation == Operation::whole_power) return raised(x, in.immediate);
    if (is_any<rule::Sqr>(in)) return raised(x, 2);
    if (is_any<rule::Sqrt>(in)) return raised(x, 0.5);
    if (is_any<rule::RealPower, rule::UncertainPower>(in) && y.constant != 0)
      return raised(x, y.constant);
    if (is_any<rule::Multiply>(in)) return product(x, y);
    if (is_any<rule::Divide>(in)) return product(x, raised(y, -1));
    if (is_any<rule::Add, rule::Abs, rule::Min, rule::Max, rule::Floor, rule::Ceil>(in) ||
        in.operation == Operation::conditional)
      return dominant_term();
    if (is_any<rule::Sin, rule::Cos, rule::Tan>(in) && x.power > 0)
      found_.most = std::min(found_.most, (largest_angle - x.size) / x.power);
    for (const Monomial& argument : terms_) note_crossing(argument, {0});
    return {0};
  }

  Monomial dominant_term() {
    Monomial top;
    for (const Monomial& term : terms_) {
      const bool is_above = term.power != top.power ? term.power > top.power : term.size > top.size;
      if (term.size != absent && (top.size == absent || is_above)) top = {term.size, term.power};
    }
    for (const Monomial& term : terms_) note_crossing(top, term);
    return top;
  }

  void note_crossing(const Monomial& a, const Monomial& b) {
    if (a.size == absent || b.size == absent || a.power == b.power) return;
    found_.last = std::max(found_.last, (b.size - a.size) / (a.power - b.power));
  }

  const Tape* tape_;
  std::vector<Monomial> slots_;
  std::vector<Monomial> terms_;
  Features found_;
};

/// For each `far` variable, how far a window should reach from the value in `box` that is nearest
/// to zero. It is four times the size of the last feature, and at least 16, unless that takes in
/// too many periods.
template <Scalar T>
std::vector<T> feature_radii(const Workspace<T>& workspace, const Box<T>& box,
                             const std::vector<std::size_t>& far) {
  constexpr double margin = 2;
  constexpr double moderate = 4;
  constexpr double largest_size = 500;
  const auto size_of = [](T value) { return static_cast<double>(std::log2(value)); };
  FeatureFinder finder(workspace.tape());
  std::vector<double> sizes;
  for (const Interval<T>& side : box)
    sizes.push_back(size_of(side.is_bounded() ? side.magnitude() : side.mignitude()));
  std::vector<double> most(box.size(), largest_size);
  const auto note = [&](std::size_t i, const Features& found) {
    most[i] = std::min(most[i], found.most);
    if (found.last != FeatureFinder::absent)
      sizes[i] = std::max(sizes[i], std::min(std::max(found.last, 0.0), most[i]));
  };

  // Each variable grows alone: first with the other far ones at zero, and then at their features.
  std::vector<double> before;
  for (int pass = 0; pass < 2; ++pass) {
    before = sizes;
    for (const std::size_t& i : far) {
      if (!workspace.should_stop()) note(i, finder.find({&i, 1}, before));
    }
  }
  // Those that have none alone, as in x·y = 1e18, grow together.
  std::vector<std::size_t> rest = far;
  std::erase_if(rest, [&](std::size_t i) { return sizes[i] != FeatureFinder::absent; });
  const Features together = finder.find(rest, sizes);
  for (const std::size_t i : rest) note(i, together);

  std::vector<T> radii(box.size());
  for (const std::size_t i : far) {
    const double size = std::clamp(most[i], -largest_size, std::max(sizes[i] + margin, moderate));
    radii[i] = std::max(std::ldexp(T{1}, static_cast<int>(std::lround(size))),
                        T{0x1p-30} * box[i].mignitude());
  }
  return radii;
}

}  // namespace boxwood::detail

// Workspace: what the policies of one search share, on one thread.
//
// Its public members give the same answers in any floating-point mode.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/interval/fastest.hpp"
#include "boxwood/tape/alarm.hpp"
#include "boxwood/tape/blocks.hpp"
#include "boxwood/tape/discrete.hpp"
#include "boxwood/tape/evaluator.hpp"

namespace boxwood {
namespace detail {

inline constexpr double usual_precision = 1e-8;

/// All that is known of a problem before it is searched. The threads of a search share it.
template <Scalar T>
struct CompiledProblem {
  Problem problem;
  Tape tape;
  Block whole = whole_system(tape);
  DiscreteVariables<T> discrete{problem};
  Box<T> domain = Box<T>(problem.variables().size());
  Box<T> certain_domain = domain;
  std::size_t free_variables = 0;

  CompiledProblem(Problem given, bool is_conjunction)
      : problem(std::move(given)), tape(problem, is_conjunction) {
    for (std::size_t i = 0; i < domain.size(); ++i) {
      const Variable& variable = problem.variables()[i];
      domain[i] = Interval<T>(variable.domain);
      certain_domain[i] = Interval<T>(variable.certain_domain);
      if (variable.type == VariableType::integer) {  // rounding outward could add a whole number
        const T lower = round_up<T>(variable.certain_domain.lower());
        const T upper = round_down<T>(variable.certain_domain.upper());
        certain_domain[i] = lower <= upper ? Interval<T>(lower, upper) : Interval<T>::empty();
      }
      if (!variable.is_discrete() && !domain[i].is_point()) ++free_variables;
    }
  }
};

}  // namespace detail

template <Scalar T>
class Workspace {
public:
  /// A search makes its own. Make one to use a contractor without a search.
  explicit Workspace(const Problem& problem, double precision = detail::usual_precision)
      : Workspace(problem, precision, false, {}) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  const Problem& problem() const { return compiled_->problem; }

  /// The smallest box of T that holds the problem's domain.
  const Box<T>& domain() const { return compiled_->domain; }

  T precision(std::size_t variable) const { return precisions_[variable]; }

  /// An enclosure of a constraint's body over a box: left − right, or right − left for ≥ and >.
  /// That of a compound is 0 where it holds, and 1 elsewhere.
  Interval<T> evaluate(std::size_t constraint, const Box<T>& box) {
    const detail::UpwardRounding<T> rounding;
    return detail::from_kernel(evaluate_checked(constraint, box).value);
  }

  /// Where in the box a constraint holds.
  Truth test(std::size_t constraint, const Box<T>& box) {
    const detail::UpwardRounding<T> rounding;
    const auto body = evaluate_checked(constraint, box);
    return evaluator_.truth(static_cast<detail::Index>(constraint), body);
  }

  /// The slopes of a constraint's body f: for any x and y in the box, f(x) − f(y) = s·(x − y) with
  /// some s in them. Nothing if f may be undefined or jump there, or the constraint is compound.
  std::optional<Box<T>> gradient(std::size_t constraint, const Box<T>& box) {
    const detail::UpwardRounding<T> rounding;
    const auto c = static_cast<detail::Index>(constraint);
    const Decoration decoration = evaluate_checked(constraint, box).decoration;
    if (decoration != Decoration::continuous || tape()[c].is_compound()) return std::nullopt;
    evaluator_.differentiate(c);
    Box<T> slopes(box.size(), 0);
    for (const detail::Index i : evaluator_.variables_of(c)) {
      slopes[i] = detail::from_kernel(evaluator_.partial(i));
    }
    return slopes;
  }

  /// The gradient of each constraint, if each has one.
  std::optional<std::vector<Box<T>>> jacobian(const Box<T>& box) {
    std::vector<Box<T>> rows;
    while (rows.size() < tape().constraints.size()) {
      std::optional<Box<T>> row = gradient(rows.size(), box);
      if (!row) return std::nullopt;
      rows.push_back(std::move(*row));
    }
    return rows;
  }

  /// Whether time is up, or the search was interrupted. A long computation should ask, and return.
  bool should_stop() const { return alarm_.is_due(); }

  // The members below are for the library's own policies, and may change.

  /// Tape explains `is_conjunction`. The guard lasts while the members are made.
  Workspace(const Problem& problem, double precision, bool is_conjunction,
            const detail::UpwardRounding<long double>& /*rounding*/)
      : compiled_(std::make_shared<const detail::CompiledProblem<T>>(problem, is_conjunction)) {
    detail::require_precision(precision, "the precision");
    for (const Variable& variable : problem.variables()) {
      precisions_.push_back(variable.precision.value_or(precision));
    }
  }

  /// For another thread of the same search.
  Workspace(const Workspace& other, const detail::Alarm& alarm)
      : compiled_(other.compiled_), precisions_(other.precisions_), alarm_(alarm) {}

  /// Only before any policy is started.
  void configure(std::vector<T> precisions, const detail::Alarm& alarm) {
    precisions_ = std::move(precisions);
    alarm_ = alarm;
  }

  const detail::Tape& tape() const { return compiled_->tape; }
  const detail::Block& whole_system() const { return compiled_->whole; }
  const detail::DiscreteVariables<T>& discrete() const { return compiled_->discrete; }
  /// Lies within the domain however its uncertain bounds turn out. Its sides may be empty.
  const Box<T>& certain_domain() const { return compiled_->certain_domain; }
  /// How many are real, and have more than one value.
  std::size_t free_variables() const { return compiled_->free_variables; }
  const std::vector<T>& precisions() const { return precisions_; }
  const detail::Alarm& alarm() const { return alarm_; }

  /// Scratch space: any call of a policy may overwrite its box.
  detail::Evaluator<detail::FastestKernel<T>>& evaluator() { return evaluator_; }
  detail::Effort& effort() { return evaluator_.effort; }

  void require_constraint(std::size_t constraint) const {
    if (constraint < tape().constraints.size()) return;
    throw std::invalid_argument("the Problem has no constraint " + std::to_string(constraint));
  }

  /// As `should_stop`, for tight loops: it reads the clock only every so much counted work.
  bool poll() {
    if (effort().work - work_at_poll_ < work_between_polls) return false;
    if (should_stop()) return true;
    work_at_poll_ = effort().work;
    return false;
  }

private:
  static constexpr std::size_t work_between_polls = 1 << 15;

  detail::Evaluation<detail::FastestKernel<T>> evaluate_checked(std::size_t constraint,
                                                                const Box<T>& box) {
    require_constraint(constraint);
    detail::require_same_size(box, domain());
    if (box.is_empty()) return {detail::FastestKernel<T>::empty(), Decoration::unknown};
    evaluator_.load(box);
    return evaluator_.evaluate(static_cast<detail::Index>(constraint));
  }

  std::shared_ptr<const detail::CompiledProblem<T>> compiled_;
  detail::Evaluator<detail::FastestKernel<T>> evaluator_{compiled_->tape};
  std::vector<T> precisions_;
  detail::Alarm alarm_;
  std::size_t work_at_poll_ = 0;
};

}  // namespace boxwood

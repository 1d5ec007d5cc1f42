// The inside of a Workspace.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>

#include "boxwood/tape/blocks.hpp"
#include "boxwood/tape/discrete.hpp"
#include "boxwood/tape/evaluator.hpp"
#include "boxwood/tape/workspace.hpp"

namespace boxwood {
namespace detail {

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
      certain_domain[i] = variable.is_fixed && !variable.is_discrete()
                              ? domain[i]
                              : Interval<T>(variable.certain_domain);
      if (variable.type == VariableType::integer) {  // rounding outward could add a whole number
        const T lower = round_up<T>(variable.certain_domain.lower());
        const T upper = round_down<T>(variable.certain_domain.upper());
        certain_domain[i] = lower <= upper ? Interval<T>(lower, upper) : Interval<T>::empty();
      }
      if (!discrete.has(i) && !domain[i].is_point()) ++free_variables;
    }
  }
};

/// Throws std::invalid_argument for a constraint or a box that is not the problem's.
template <Scalar T>
Evaluation<FastestKernel<T>> evaluate_checked(Workspace<T>& workspace, std::size_t constraint,
                                              const Box<T>& box, bool loads = true) {
  if (constraint >= workspace.tape().constraints.size()) {
    throw std::invalid_argument("the Problem has no constraint " + std::to_string(constraint));
  }
  if (loads) {
    require_same_size(box, workspace.domain());
    if (box.is_empty()) return {FastestKernel<T>::empty(), Decoration::unknown};
    workspace.evaluator().load(box);
  }
  return workspace.evaluator().evaluate(static_cast<Index>(constraint));
}

}  // namespace detail

template <Scalar T>
BOXWOOD_API void Workspace<T>::compile(const Problem& problem, double precision,
                                       bool is_conjunction) {
  const detail::UpwardRounding<long double> rounding;
  compiled_ = std::make_shared<const detail::CompiledProblem<T>>(problem, is_conjunction);
  detail::require_precision(precision, "the precision");
  for (const Variable& variable : problem.variables()) {
    precisions_.absolute.push_back(variable.precision.value_or(precision));
    precisions_.relative.push_back(variable.relative_precision.value_or(0));
  }
  attach();
}

template <Scalar T>
BOXWOOD_API void Workspace<T>::attach() {
  problem_ = &compiled_->problem;
  domain_ = &compiled_->domain;
  evaluator_ = std::make_shared<detail::Evaluator<detail::FastestKernel<T>>>(compiled_->tape);
  effort_ = &evaluator_->effort;
}

template <Scalar T>
BOXWOOD_API Interval<T> Workspace<T>::evaluate(std::size_t constraint, const Box<T>& box) {
  const detail::UpwardRounding<T> rounding;
  return detail::from_kernel(detail::evaluate_checked(*this, constraint, box).value);
}

template <Scalar T>
BOXWOOD_API Truth Workspace<T>::test(std::span<const std::size_t> constraints, const Box<T>& box) {
  const detail::UpwardRounding<T> rounding;
  Truth all = Truth::everywhere;
  for (std::size_t k = 0; k < constraints.size() && all != Truth::nowhere; ++k) {
    const auto body = detail::evaluate_checked(*this, constraints[k], box, k == 0);
    all = std::min(all, evaluator().truth(static_cast<detail::Index>(constraints[k]), body));
  }
  return all;
}

template <Scalar T>
BOXWOOD_API std::optional<Box<T>> Workspace<T>::gradient(std::size_t constraint,
                                                         const Box<T>& box) {
  const detail::UpwardRounding<T> rounding;
  const auto c = static_cast<detail::Index>(constraint);
  const Decoration decoration = detail::evaluate_checked(*this, constraint, box).decoration;
  if (decoration != Decoration::continuous || tape()[c].is_compound()) return std::nullopt;
  evaluator().differentiate(c);
  Box<T> slopes(box.size(), 0);
  for (const detail::Index i : evaluator().variables_of(c)) {
    slopes[i] = detail::from_kernel(evaluator().partial(i));
  }
  return slopes;
}

}  // namespace boxwood

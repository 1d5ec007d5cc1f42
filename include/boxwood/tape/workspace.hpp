// Workspace: what the policies of one search share, on one thread.
//
// Its public members give the same answers in any floating-point mode.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/interval/fastest.hpp"
#include "boxwood/interval/linkage.hpp"
#include "boxwood/model/problem.hpp"
#include "boxwood/tape/alarm.hpp"
#include "boxwood/tape/terms.hpp"

namespace boxwood {
namespace detail {

inline constexpr double usual_precision = 1e-8;

/// How thin each variable's side must get.
template <Scalar T>
struct Precisions {
  std::vector<T> absolute{};
  std::vector<T> relative{};  ///< as a share of the side's distance from zero; 0 for none
  bool is_adaptive = false;   ///< the strategy has chosen them, and may go beyond them
};

template <Scalar T>
struct CompiledProblem;

template <Kernel K>
class Evaluator;

}  // namespace detail

template <Scalar T>
class Workspace {
public:
  /// A search makes its own. Make one to use a contractor without a search.
  explicit Workspace(const Problem& problem, double precision = detail::usual_precision) {
    compile(problem, precision, false);
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  const Problem& problem() const { return *problem_; }

  /// The smallest box of T that holds the problem's domain.
  const Box<T>& domain() const { return *domain_; }

  /// A variable's absolute precision, which holds near zero.
  T precision(std::size_t variable) const { return precisions_.absolute[variable]; }

  /// A side of the variable that is no wider than this need not be split.
  T precision(std::size_t variable, const Interval<T>& side) const {
    const T distance = std::max({side.lower(), -side.upper(), T{0}});
    return std::max(precision(variable), precisions_.relative[variable] * distance);
  }

  /// An enclosure of a constraint's body over a box: left − right, or right − left for ≥ and >.
  /// That of a compound is 0 where it holds, and 1 elsewhere.
  BOXWOOD_API Interval<T> evaluate(std::size_t constraint, const Box<T>& box);

  /// Where in the box a constraint holds, or all of several do.
  Truth test(std::size_t constraint, const Box<T>& box) { return test({&constraint, 1}, box); }
  BOXWOOD_API Truth test(std::span<const std::size_t> constraints, const Box<T>& box);

  /// The slopes of a constraint's body f: for any x and y in the box, f(x) − f(y) = s·(x − y) with
  /// some s in them. Nothing if f may be undefined or jump there, or the constraint is compound.
  BOXWOOD_API std::optional<Box<T>> gradient(std::size_t constraint, const Box<T>& box);

  /// The gradient of each constraint, if each has one.
  std::optional<std::vector<Box<T>>> jacobian(const Box<T>& box) {
    std::vector<Box<T>> rows;
    while (rows.size() < problem().constraints().size()) {
      std::optional<Box<T>> row = gradient(rows.size(), box);
      if (!row) return std::nullopt;
      rows.push_back(std::move(*row));
    }
    return rows;
  }

  /// Whether time is up, or the search was interrupted. A long computation should ask, and return.
  bool should_stop() const { return alarm_.is_due(); }

  // The members below are for the library's own policies, and may change. Most of them need
  // compiled_problem.hpp.

  /// Tape explains `is_conjunction`.
  Workspace(const Problem& problem, double precision, bool is_conjunction) {
    compile(problem, precision, is_conjunction);
  }

  /// For another thread of the same search.
  Workspace(const Workspace& other, const detail::Alarm& alarm)
      : compiled_(other.compiled_), precisions_(other.precisions_), alarm_(alarm) {
    attach();
  }

  /// Only before any policy is started.
  void configure(detail::Precisions<T> precisions, const detail::Alarm& alarm) {
    precisions_ = std::move(precisions);
    alarm_ = alarm;
  }

  const auto& tape() const { return compiled_->tape; }
  const detail::Block& whole_system() const { return compiled_->whole; }
  const auto& discrete() const { return compiled_->discrete; }
  /// Lies within the domain however its uncertain bounds turn out. Its sides may be empty.
  const Box<T>& certain_domain() const { return compiled_->certain_domain; }
  /// How many are real, and have more than one value.
  std::size_t free_variables() const { return compiled_->free_variables; }
  const detail::Precisions<T>& precisions() const { return precisions_; }
  const detail::Alarm& alarm() const { return alarm_; }

  /// Scratch space: any call of a policy may overwrite its box.
  detail::Evaluator<detail::FastestKernel<T>>& evaluator() { return *evaluator_; }
  detail::Effort& effort() { return *effort_; }

  /// As `should_stop`, for tight loops: it reads the clock only every so much counted work.
  bool poll() {
    if (effort().work - work_at_poll_ < work_between_polls) return false;
    if (should_stop()) return true;
    work_at_poll_ = effort().work;
    return false;
  }

private:
  static constexpr std::size_t work_between_polls = 1 << 15;

  BOXWOOD_API void compile(const Problem& problem, double precision, bool is_conjunction);
  BOXWOOD_API void attach();

  std::shared_ptr<const detail::CompiledProblem<T>> compiled_;
  const Problem* problem_ = nullptr;
  const Box<T>* domain_ = nullptr;
  std::shared_ptr<detail::Evaluator<detail::FastestKernel<T>>> evaluator_;
  detail::Effort* effort_ = nullptr;  // the evaluator's
  detail::Precisions<T> precisions_;
  detail::Alarm alarm_;
  std::size_t work_at_poll_ = 0;
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/tape/compiled_problem.hpp"
#endif

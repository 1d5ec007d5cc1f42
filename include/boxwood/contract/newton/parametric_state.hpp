// The run state of ParametricHansenSengupta.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "boxwood/contract/common/narrowing.hpp"
#include "boxwood/contract/newton/inflation.hpp"
#include "boxwood/contract/newton/newton_step.hpp"
#include "boxwood/contract/newton/parallelepiped_step.hpp"
#include "boxwood/contract/parametric_hansen_sengupta.hpp"

namespace boxwood::detail {

template <Scalar T>
class ParametricState final : public ParametricOperator<T> {
public:
  ParametricState(const ParametricHansenSengupta& settings, Workspace<T>& workspace)
      : alarm_(&workspace.alarm()),
        ratio_(settings.ratio),
        jacobian_(workspace),
        unknowns_(first_unknowns(workspace.domain().size(), settings.parameters)),
        on_box_(workspace, {}, unknowns_),
        on_piece_(workspace),
        chooses_(settings.parameters.empty() && on_box_.applies() &&
                 workspace.domain().size() * unknowns_.size() <= NewtonStep<T>::most_entries),
        pivoting_(chooses_ ? workspace.domain().size() : 0, chooses_ ? unknowns_.size() : 0),
        inflation_(for_manifolds, workspace.domain().size()),
        before_(workspace.domain()) {
    require_ratio(ratio_, "the ratio of ParametricHansenSengupta");
  }

  Verdict contract(Box<T>& box, const Hints<T>& /*hints*/) override {
    const UpwardRounding<T> rounding;
    if (!accepts(box)) return Verdict::empty;
    choose_unknowns(box);
    return iterate(on_box_, box);
  }

  Verdict contract_piece(Parallelepiped<T>& piece) override {
    const UpwardRounding<T> rounding;
    return accepts(piece.hull()) ? iterate(on_piece_, piece) : Verdict::empty;
  }

  Crossing prove(Box<T>& box) override {
    const UpwardRounding<T> rounding;
    if (!accepts(box)) return Crossing::none;
    choose_unknowns(box);
    return prove_with(on_box_, box);
  }

  Crossing prove(Parallelepiped<T>& piece) override {
    const UpwardRounding<T> rounding;
    return accepts(piece.hull()) ? prove_with(on_piece_, piece) : Crossing::none;
  }

  Verdict reshape(Parallelepiped<T>& piece) override {
    const UpwardRounding<T> rounding;
    if (!accepts(piece.hull())) return Verdict::empty;
    // Only axes of our own making are known to run along the manifold.
    const bool is_aligned = piece.crossing() == jacobian_.equations();
    Parallelepiped<T> turned;
    const NewtonOutcome outcome =
        on_piece_.reshape(is_aligned ? piece : Parallelepiped<T>(piece.hull()), turned);
    if (outcome > NewtonOutcome::empty) piece = turned;
    return outcome == NewtonOutcome::empty ? Verdict::empty : Verdict::unknown;
  }

  std::span<const Index> unknowns() const override { return unknowns_; }

private:
  std::vector<Index> first_unknowns(std::size_t size, std::span<const std::size_t> parameters) {
    const std::size_t equations = jacobian_.equations();
    std::vector<Index> unknowns;
    for (Index i = 0; i < size; ++i) {
      if (std::ranges::count(parameters, i) == 0) unknowns.push_back(i);
    }
    if (parameters.empty()) {
      unknowns.resize(equations <= size ? equations : 0);
    } else if (unknowns.size() != equations || equations + parameters.size() != size) {
      throw std::invalid_argument("the parameters must be distinct variables, and leave " +
                                  std::to_string(equations) + " unknowns, one for each equation");
    }
    return unknowns;
  }

  bool accepts(const Box<T>& hull) const {
    require_same_size(hull, before_);
    return !hull.is_empty();
  }

  /// Those over whose sides the equations change most, by pivoting on the transposed smears.
  void choose_unknowns(const Box<T>& box) {
    if (!chooses_ || !box.is_bounded() || !jacobian_.enclose(box)) return;
    auto& smears = pivoting_.reset();
    for (Index e = 0; e < unknowns_.size(); ++e) {
      for (const auto& [slope, i] : jacobian_.row(e)) {
        smears(i, e) = slope.midpoint() * rough_width(box[i]);
      }
    }
    if (!pivoting_.invert(*alarm_)) return;
    for (std::size_t k = 0; k < unknowns_.size(); ++k) {
      unknowns_[k] = static_cast<Index>(pivoting_.equation(k));
    }
    on_box_.solve_for(unknowns_);
  }

  template <Domain D, std::invocable<D&> Step>
  Verdict iterate(Step& step, D& domain) {
    do {
      before_ = domain.hull();
      if (step(domain) == NewtonOutcome::empty) return Verdict::empty;
    } while (has_shrunk(before_, domain.hull(), ratio_));
    return Verdict::unknown;
  }

  template <Domain D, std::invocable<D&> Step>
  Crossing prove_with(Step& step, D& domain) {
    D inflated = domain;
    const Crossing crossing = inflation_.prove(step, inflated);
    if (crossing == Crossing::proved) domain = inflated;
    return crossing;
  }

  const Alarm* alarm_;
  double ratio_;
  Jacobian<T> jacobian_;
  std::vector<Index> unknowns_;
  NewtonStep<T> on_box_;
  ParallelepipedStep<T> on_piece_;
  bool chooses_;
  Preconditioner<T> pivoting_;
  Inflation<T> inflation_;
  Box<T> before_;
};

}  // namespace boxwood::detail

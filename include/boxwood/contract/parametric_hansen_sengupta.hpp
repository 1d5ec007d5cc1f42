// ParametricHansenSengupta: the interval Newton method for m equations in more than m variables.
//
// It solves for m of them, whatever the values of the others, the parameters. It narrows a box or a
// parallelepiped, and can prove that exactly one root lies there for each value of the parameters.
// A proof is about the equations alone, and may reach beyond the problem's domain.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "boxwood/contract/contractor.hpp"
#include "boxwood/contract/crossing.hpp"

namespace boxwood {
namespace detail {

template <Scalar T>
class ParametricOperator : public ContractorState<T> {
public:
  bool takes_pieces() const override { return true; }
  virtual Crossing prove(Box<T>& box) = 0;
  virtual Crossing prove(Parallelepiped<T>& piece) = 0;
  virtual Verdict reshape(Parallelepiped<T>& piece) = 0;
  virtual std::span<const Index> unknowns() const = 0;
};

template <Scalar T>
class ParametricState;

/// Its members set the rounding mode themselves, so they serve outside a search too.
template <Scalar T>
struct StartedParametric {
  std::shared_ptr<ParametricOperator<T>> state;

  /// The unknowns of a parallelepiped are its first m coordinates.
  Verdict contract(Box<T>& box, const Hints<T>& /*hints*/ = {}) const {
    return state->contract(box, {});
  }
  Verdict contract(Parallelepiped<T>& piece, const Hints<T>& /*hints*/ = {}) const {
    return state->contract_piece(piece);
  }

  /// Changes the domain only if the proof succeeds. Its unknowns may then have grown.
  Crossing prove(Box<T>& box) const { return state->prove(box); }
  Crossing prove(Parallelepiped<T>& piece) const { return state->prove(piece); }

  /// Turns the axes to follow the manifold, and keeps every root. Where the equations are too far
  /// from linear for that, it leaves the piece alone.
  Verdict reshape(Parallelepiped<T>& piece) const { return state->reshape(piece); }

  /// The variables that the last box was solved for.
  std::span<const Index> unknowns() const { return state->unknowns(); }
};

}  // namespace detail

struct ParametricHansenSengupta {
  /// The parameters of a box, by Problem::index_of. If none is given, it chooses for each box.
  std::vector<std::size_t> parameters{};
  /// Another step follows if some side is under this share of its former width.
  double ratio = 0.5;

  template <Scalar T>
  detail::StartedParametric<T> start(Workspace<T>& workspace) const {
    return {detail::make_state<detail::ParametricOperator<T>, detail::ParametricState<T>>(
        *this, workspace)};
  }

  friend bool reads_workspace(const ParametricHansenSengupta& newton) {
    return newton.parameters.empty();
  }
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/newton/parametric_state.hpp"
#endif

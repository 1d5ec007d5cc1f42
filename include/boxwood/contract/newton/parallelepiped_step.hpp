// One step of the parametric Hansen–Sengupta operator in a parallelepiped c + A·u (Goldsztejn and
// Granvilliers, 2010, sections 3.2.3 and 4.2.2).
//
// It is a Gauss–Seidel sweep for g(u) = f(c + A·u), with the first m coordinates for unknowns. If J
// holds the slopes of f on the hull, J A holds those of g. The axes are the preconditioner: the
// step gains if axis k crosses equation k, and runs along the others.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "boxwood/contract/newton/frame.hpp"
#include "boxwood/contract/newton/gauss_seidel.hpp"
#include "boxwood/contract/newton/jacobian.hpp"
#include "boxwood/tape/side.hpp"

namespace boxwood::detail {

template <Scalar T>
class ParallelepipedStep {
  using K = FastestKernel<T>;

public:
  /// A frame takes n² numbers and n³ steps, so larger systems are left to boxes.
  static constexpr std::size_t most_variables = 256;

  explicit ParallelepipedStep(Workspace<T>& workspace, std::span<const Index> imposed = {})
      : workspace_(&workspace),
        jacobian_(workspace, imposed),
        n_(suits(workspace, jacobian_.equations()) ? workspace.domain().size() : 0),
        unknowns_(std::min(jacobian_.equations(), n_)),
        frame_(workspace, n_),
        sweep_(workspace.domain()),
        slopes_(unknowns_.size() * n_),
        point_(n_),
        coordinates_(n_),
        kept_(n_),
        image_(n_) {
    std::iota(unknowns_.begin(), unknowns_.end(), Index{0});
  }

  bool applies() const { return n_ > 0; }
  std::span<const Index> unknowns() const { return unknowns_; }
  const Frame<T>& frame() const { return frame_; }

  /// The last step's image of each unknown, not cut to its side. It holds every root of the piece.
  const Box<T>& image() const { return image_; }

  NewtonOutcome operator()(Parallelepiped<T>& piece) {
    if (!linearise(piece.hull())) return NewtonOutcome::unusable;
    multiply([&](std::size_t i, std::size_t j) { return piece.axis(i, j); });
    return sweep_halves(piece);
  }

  /// Makes `piece` a thin parallelepiped along the manifold that holds every root of `former`. That
  /// is of no use unless the first m columns of J A are diagonally dominant. It proves no
  /// existence, since J holds only on the former hull.
  NewtonOutcome reshape(const Parallelepiped<T>& former, Parallelepiped<T>& piece) {
    if (!linearise(former.hull()) || !frame_.align(jacobian_, former)) {
      return NewtonOutcome::unusable;
    }
    multiply([&](std::size_t i, std::size_t j) { return frame_.axes()[i * n_ + j]; });
    if (!is_dominant() || !frame_.enclose(former, piece)) return NewtonOutcome::unusable;
    // The new centre lies in the former hull, as the slopes require.
    coordinates_ = piece.coordinates();
    for (std::size_t j = 0; j < n_; ++j) sweep_.centre_on(j, coordinates_[j], 0);
    const NewtonOutcome outcome = sweep(piece);
    if (outcome > NewtonOutcome::empty) piece.set_coordinates(coordinates_);
    return std::min(outcome, NewtonOutcome::converging);
  }

private:
  static bool suits(Workspace<T>& workspace, std::size_t equations) {
    const Box<T>& domain = workspace.domain();
    return equations > 0 && equations < workspace.free_variables() &&
           domain.size() <= most_variables;
  }

  bool linearise(const Box<T>& box) {
    if (n_ > 64 && workspace_->should_stop()) return false;
    return applies() && box.is_bounded() && jacobian_.enclose(box);
  }

  std::span<K> row(std::size_t k) { return {slopes_.data() + k * n_, n_}; }

  /// Forms J A.
  template <std::invocable<std::size_t, std::size_t> Axis>
  void multiply(Axis axis) {
    for (std::size_t k = 0; k < unknowns_.size(); ++k) {
      for (std::size_t j = 0; j < n_; ++j) {
        K sum(0);
        for (const auto& [slope, i] : jacobian_.row(k)) sum = sum + axis(i, j) * slope;
        row(k)[j] = sum;
      }
    }
  }

  bool is_dominant() {
    for (std::size_t k = 0; k < unknowns_.size(); ++k) {
      T others = 0;
      for (std::size_t j = 0; j < unknowns_.size(); ++j) {
        if (j != k) others += row(k)[j].magnitude();
      }
      if (!(others < row(k)[k].mignitude())) return false;
    }
    return true;
  }

  /// The slopes hold on the whole piece, so each half of its longest parameter can be swept from a
  /// centre of its own. For one more value of f, that makes the image half as wide.
  NewtonOutcome sweep_halves(Parallelepiped<T>& piece) {
    const Box<T>& whole = piece.coordinates();
    std::size_t longest = n_ - 1;
    for (std::size_t j = unknowns_.size(); j < n_; ++j) {
      if (rough_width(whole[j]) > rough_width(whole[longest])) longest = j;
    }
    const Interval<T> side = whole[longest];
    const T middle = side.midpoint();

    NewtonOutcome worst = NewtonOutcome::included;
    bool has_roots = false;
    for (const K& half : {K(side.lower(), middle), K(middle, side.upper())}) {
      coordinates_ = whole;
      coordinates_[longest] = from_kernel(half);
      for (std::size_t j = 0; j < n_; ++j) {
        sweep_.centre_on(j, coordinates_[j], coordinates_[j].midpoint());
      }
      const NewtonOutcome outcome = sweep(piece);
      if (outcome == NewtonOutcome::unusable) return outcome;
      worst = std::min(worst, outcome);
      if (outcome == NewtonOutcome::empty) continue;
      gather(coordinates_, kept_, has_roots);
      gather(sweep_.image(), image_, has_roots);
      has_roots = true;
    }
    if (!has_roots) return NewtonOutcome::empty;
    for (std::size_t j = unknowns_.size(); j < n_; ++j) kept_[j] = whole[j];
    piece.set_coordinates(kept_);
    return std::max(worst, NewtonOutcome::narrowed);
  }

  /// Copies the unknowns' sides, or adds them to those that are there.
  void gather(const Box<T>& from, Box<T>& to, bool adds) const {
    for (const Index k : unknowns_) {
      to[k] = adds ? from_kernel(hull(to_kernel<K>(to[k]), to_kernel<K>(from[k]))) : from[k];
    }
  }

  /// Narrows `coordinates_`, from the centre that the sweep has been given.
  NewtonOutcome sweep(const Parallelepiped<T>& piece) {
    for (std::size_t i = 0; i < n_; ++i) {
      K offset(0);
      for (std::size_t j = 0; j < n_; ++j) offset = offset + piece.axis(i, j) * sweep_.centre()[j];
      point_[i] = K(piece.center(i)) + offset;
    }
    if (!jacobian_.evaluate(point_)) return NewtonOutcome::unusable;
    NewtonOutcome outcome = NewtonOutcome::included;
    for (std::size_t k = 0; k < unknowns_.size() && outcome != NewtonOutcome::empty; ++k) {
      outcome = std::min(outcome, sweep_.solve(k, row(k), jacobian_.residual(k), coordinates_));
    }
    return outcome;
  }

  const Workspace<T>* workspace_;
  Jacobian<T> jacobian_;
  std::size_t n_;  // zero if the step does not apply
  std::vector<Index> unknowns_;
  Frame<T> frame_;
  GaussSeidel<T> sweep_;
  std::vector<K> slopes_;  // J A, row after row
  std::vector<K> point_;   // holds the sweep's centre, in the variables
  Box<T> coordinates_;
  Box<T> kept_;
  Box<T> image_;
};

}  // namespace boxwood::detail

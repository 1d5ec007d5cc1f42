// AllRoots: small boxes that hold every real solution of a polynomial system, found by homotopy.
//
// It serves where the system has as many regular complex roots as Bézout's bound allows, which is
// so of most dense ones. Domains and inequalities play no part, except that a variable whose
// domain is one number is a constant.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "boxwood/domain/box.hpp"
#include "boxwood/interval/linkage.hpp"

namespace boxwood::detail {

struct Tape;

namespace homotopy {
class RootFinder;
}

class AllRoots {
public:
  /// It does no work yet. The tape must outlive it.
  explicit AllRoots(const Tape& tape) : tape_(&tape) {}
  explicit AllRoots(Tape&&) = delete;
  AllRoots(AllRoots&&) = default;
  AllRoots& operator=(AllRoots&&) = default;

  /// Goes on for about so many nanoseconds of counted work, under upward rounding. The outcome does
  /// not depend on how the work is divided among calls.
  BOXWOOD_API void advance(std::size_t work);

  /// Whether it has the boxes, or has given up for good.
  bool is_over() const { return is_over_; }

  /// An estimate from the paths that have arrived. It is 0 before the first, and once it is over.
  std::size_t work_left() const { return work_left_; }

  /// Nothing is claimed of any one box: it may belong to a root that is only nearly real.
  const std::optional<std::vector<Box<double>>>& boxes() const { return boxes_; }

private:
  const Tape* tape_;
  std::shared_ptr<homotopy::RootFinder> finder_;
  std::optional<std::vector<Box<double>>> boxes_;
  std::size_t work_left_ = 0;
  bool is_over_ = false;
};

}  // namespace boxwood::detail

#ifndef BOXWOOD_COMPILED
#include "boxwood/contract/homotopy/definitions.hpp"
#endif

// The three parts that compute on lanes, as the rest of the library sees them. Only they depend on
// the instruction set, so the compiled library holds them once for each.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "boxwood/interval/instruction_set.hpp"
#include "boxwood/tape/compiled_problem.hpp"

namespace boxwood::detail {

class Linearisation;

struct Shaved {
  bool is_empty = false;
  double bits = 0;
  std::size_t work = 0;
};

class Shaver {
public:
  using K = FastestKernel<double>;

  virtual ~Shaver() = default;
  /// Starts on a new box, and returns the work of that.
  virtual std::size_t load(std::span<const K> box) = 0;
  virtual Shaved shave(Index variable, const Alarm& alarm) = 0;
  virtual std::span<const K> box() const = 0;
};

class EndShaver {
public:
  using K = FastestKernel<double>;

  virtual ~EndShaver() = default;
  /// Whether each step of the constraint runs on all lanes at once.
  virtual bool suits(Index constraint) const = 0;
  /// Narrows the evaluator's box, and says whether anything is left. The constraint must suit, and
  /// the side must be of finite width.
  virtual bool shave(Evaluator<K>& evaluator, Index constraint, Index variable) = 0;
};

class Relaxer {
public:
  using K = FastestKernel<double>;

  virtual ~Relaxer() = default;
  /// Returns false if the box holds no solution. Adds to `work`.
  virtual bool narrow(std::span<K> box, Evaluator<K>& evaluator, const Alarm& alarm,
                      std::size_t& work) = 0;
};

template <Registers R>
BOXWOOD_API std::unique_ptr<Shaver> make_shaver(const Tape& tape, double ratio);

template <Registers R>
BOXWOOD_API std::unique_ptr<EndShaver> make_end_shaver(const Tape& tape, double slice);

template <Registers R>
BOXWOOD_API std::unique_ptr<Relaxer> make_relaxer(Linearisation&& linearisation, const Block& block,
                                                  std::size_t pivots);

}  // namespace boxwood::detail

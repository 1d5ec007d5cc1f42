// Times one HC4 sweep, forward and backward over every constraint, on the generic Boost.Interval
// path, on the packed kernel and on lanes. The boxes are those that a real search meets.

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "boxwood/contract/sequence.hpp"
#include "boxwood/contract/shaving/lane_machine.hpp"
#include "boxwood/strategy/solve.hpp"

namespace {

using namespace boxwood;
using Boxes = std::vector<Box<double>>;

std::vector<Expr> declare(Problem& p, int count, double bound) {
  std::vector<Expr> x(static_cast<std::size_t>(count));
  for (std::size_t i = 0; i < x.size(); ++i)
    x[i] = p.variable("x" + std::to_string(i), -bound, bound);
  return x;
}

/// Morgan's economics model, with its last variable eliminated.
Problem economics(int n) {
  Problem p;
  const std::vector<Expr> x = declare(p, n - 1, 100);
  Expr total = 1 + x.back();
  for (std::size_t k = 0; k + 1 < x.size(); ++k) {
    Expr sum = x[k];
    for (std::size_t i = 0; i + k + 1 < x.size(); ++i) sum += x[i] * x[i + k + 1];
    p.add(sum == Expr(k + 1) / (n - 1) * x.back());
    total += x[k];
  }
  p.add(total == 0);
  return p;
}

/// Katsura's model of magnetism.
Problem magnetism(int n) {
  Problem p;
  const std::vector<Expr> x = declare(p, n + 1, 1);
  const auto u = [&](int i) {
    return std::abs(i) > n ? Expr(0) : x[static_cast<std::size_t>(std::abs(i))];
  };
  Expr total = 0;
  for (int i = -n; i <= n; ++i) total += u(i);
  p.add(total == 1);
  for (int k = 0; k < n; ++k) {
    Expr sum = 0;
    for (int i = k - n; i <= n; ++i) sum += u(i) * u(k - i);
    p.add(sum == u(k));
  }
  return p;
}

/// Broyden's tridiagonal system.
Problem tridiagonal(int n) {
  Problem p;
  std::vector<Expr> x = declare(p, n, 100);
  x.insert(x.begin(), 0);
  x.emplace_back(0);
  for (std::size_t i = 1; i + 1 < x.size(); ++i)
    p.add((3 - 2 * x[i]) * x[i] + 1 == x[i - 1] + 2 * x[i + 1]);
  return p;
}

struct Recorder {
  Boxes* boxes;

  Verdict contract(Box<double>& box) const {
    boxes->push_back(box);
    return Verdict::unknown;
  }
};

Boxes boxes_of_a_search(const Problem& problem) {
  Boxes boxes;
  const Roots strategy{Recorder{&boxes} >> Hc4{} >> HansenSengupta{}, SmearSum{}};
  BranchAndPrune{problem, strategy, Dfs{}, {.node_limit = 20'000}}.run();
  return boxes;
}

struct Pass {
  double nanoseconds_a_sweep = 1e300;
  std::size_t revisions = 0;
};

template <detail::Kernel K>
[[gnu::noinline]] Pass sweep_all(const detail::Tape& tape, const Boxes& boxes) {
  detail::Evaluator<K> evaluator(tape);
  const detail::UpwardRounding<double> rounding;
  std::size_t revisions = 0;
  const auto start = std::chrono::steady_clock::now();
  for (const Box<double>& box : boxes) {
    evaluator.load(box);
    for (detail::Index c = 0; c < tape.constraints.size() && evaluator.revise(c); ++c) ++revisions;
  }
  const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
  return {time.count() / static_cast<double>(boxes.size()), revisions};
}

/// Eight boxes at a time, already transposed.
[[gnu::noinline]] double sweep_on_lanes(const detail::Tape& tape, const Boxes& boxes) {
  using Set = detail::simd::Native;
  using Lanes = detail::Lanes<Set>;
  constexpr std::size_t width = detail::simd::lane_count;
  const detail::UpwardRounding<double> rounding;
  const detail::LaneCode code(tape);
  detail::LaneMachine<Set> machine(code);
  const std::size_t size = tape.variables.size();
  const std::size_t batches = boxes.size() / width;
  std::vector<Lanes> sides(batches * size, Lanes::whole());
  for (std::size_t b = 0; b < batches * width; ++b) {
    for (std::size_t i = 0; i < size; ++i) {
      sides[b / width * size + i].set(b % width, detail::to_kernel<Lanes::Lane>(boxes[b][i]));
    }
  }
  const auto start = std::chrono::steady_clock::now();
  for (std::size_t batch = 0; batch < batches; ++batch) {
    machine.revive();
    for (detail::Index i = 0; i < code.watchers.size(); ++i) {
      machine.cell(i) = i < size ? sides[batch * size + i] : Lanes::whole();
    }
    for (const auto& sweep : code.sweeps) {
      if (!machine.revise(sweep)) break;
    }
  }
  const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
  return time.count() / static_cast<double>(batches * width);
}

/// The kernels take turns, and the best of each counts. Returns whether the first two agree.
bool compare(const std::string& name, const Problem& problem) {
  const detail::Tape tape(problem);
  const Boxes boxes = boxes_of_a_search(problem);
  Pass generic;
  Pass packed;
  double lanes = 1e300;
  for (int round = 0; round < 15; ++round) {
    const auto best = [](const Pass& a, const Pass& b) {
      return std::ranges::min(a, b, {}, &Pass::nanoseconds_a_sweep);
    };
    generic = best(generic, sweep_all<detail::Generic<double>>(tape, boxes));
    packed = best(packed, sweep_all<detail::FastestKernel<double>>(tape, boxes));
    lanes = std::min(lanes, sweep_on_lanes(tape, boxes));
  }
  std::printf("%-24s %8zu %12.0f %12.0f %7.2f %12.0f %7.2f\n", name.c_str(), boxes.size(),
              generic.nanoseconds_a_sweep, packed.nanoseconds_a_sweep,
              generic.nanoseconds_a_sweep / packed.nanoseconds_a_sweep, lanes,
              generic.nanoseconds_a_sweep / lanes);
  return generic.revisions == packed.revisions;
}

}  // namespace

int main() try {
  const std::vector<std::pair<std::string, Problem>> models{{"economics, 9", economics(9)},
                                                            {"magnetism, 8", magnetism(8)},
                                                            {"tridiagonal, 20", tridiagonal(20)}};
  std::printf("%-24s %8s %12s %12s %7s %12s %7s\n", "model", "boxes", "generic, ns", "packed, ns",
              "ratio", "lanes, ns", "ratio");
  for (const auto& [name, problem] : models) {
    if (!compare(name, problem)) throw std::logic_error("the kernels disagree on " + name);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

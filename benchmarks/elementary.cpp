// Prints the time that each elementary rule takes on one narrow interval, in the fastest kernel.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <random>
#include <vector>

#include "boxwood/interval/fastest.hpp"
#include "boxwood/interval/operation.hpp"
#include "boxwood/interval/rounding.hpp"

using namespace boxwood::detail;

namespace {

using K = FastestKernel<double>;

/// The best of many passes, which leaves out the time that other processes took.
template <class Function>
double nanoseconds(const std::vector<K>& inputs, Function function) {
  std::chrono::duration<double, std::nano> best = std::chrono::seconds(1);
  for (int pass = 0; pass < 200; ++pass) {
    const auto start = std::chrono::steady_clock::now();
    for (const K x : inputs) {
      const K z = function(x);
      opaque(z.lower());
      opaque(z.upper());
    }
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count() / static_cast<double>(inputs.size());
}

/// Going backward, the whole domain is narrowed by the image of a narrow interval.
template <class Rule, class... Second>
void report(const char* name, K domain, Second... second) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> place(domain.lower(), domain.upper() - 0.01);
  std::vector<K> operands;
  std::vector<K> images;
  for (int i = 0; i < 2000; ++i) {
    const double lower = place(random);
    operands.emplace_back(lower, lower + 0.01);
    images.push_back(Rule::forward(operands.back(), second...));
  }
  const double forward = nanoseconds(operands, [=](K x) { return Rule::forward(x, second...); });
  const double backward = nanoseconds(images, [=](K z) {
    if constexpr (BinaryRule<Rule, K>) {
      return Rule::backward_left(domain, second..., z);
    } else {
      return Rule::backward(domain, second..., z);
    }
  });
  std::printf("%-6s %4.0f ns forward, %4.0f ns backward\n", name, forward, backward);
}

}  // namespace

int main() {
  const UpwardRounding<double> rounding;
  report<rule::Exp>("exp", K(-10, 10));
  report<rule::Ln>("ln", K(0.01, 100));
  report<rule::Sin>("sin", K(-10, 10));
  report<rule::Cos>("cos", K(-10, 10));
  report<rule::Tan>("tan", K(-10, 10));
  report<rule::Asin>("asin", K(-1, 1));
  report<rule::Acos>("acos", K(-1, 1));
  report<rule::Atan>("atan", K(-4, 4));
  report<rule::Atan2>("atan2", K(-4, 4), K(1, 2));
  report<rule::Sinh>("sinh", K(-5, 5));
  report<rule::Cosh>("cosh", K(-5, 5));
  report<rule::Tanh>("tanh", K(-5, 5));
  report<rule::Asinh>("asinh", K(-5, 5));
  report<rule::Acosh>("acosh", K(1, 5));
  report<rule::Atanh>("atanh", K(-0.9, 0.9));
  report<rule::WholePower>("x^3", K(-3, 3), 3);
  report<rule::RealPower>("x^1.5", K(0.1, 3), K(1.5));
}

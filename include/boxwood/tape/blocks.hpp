// Puts a square system in block triangular form (Dulmage and Mendelsohn, 1958): each block has as
// many equations as variables, and reads only its own variables, those of earlier blocks, and fixed
// ones.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "boxwood/tape/tape.hpp"

namespace boxwood::detail {

inline Block whole_system(const Tape& tape) {
  Block all{0, std::vector<Index>(tape.variables.size()),
            std::vector<Index>(tape.constraints.size())};
  std::iota(all.variables.begin(), all.variables.end(), Index{0});
  std::iota(all.constraints.begin(), all.constraints.end(), Index{0});
  return all;
}

class Decomposition {
public:
  /// None, unless the system is square, falls apart with modest effort, and has no other
  /// constraint.
  std::vector<Block> blocks;

  explicit Decomposition(const Tape& tape)
      : tape_(tape),
        equation_of_(tape.variables.size(), no_index),
        marks_(equation_of_.size(), no_index) {
    if (!find_unknowns()) return;
    if (tape.equations.size() != tape.constraints.size()) return;
    if (!std::ranges::all_of(tape.equations, [this](Index e) { return match(e); })) return;
    find_components();
    if (blocks.size() == 1) blocks.clear();
  }

private:
  /// A vertex on the path of a depth-first search, and how many of its edges have been taken.
  struct Visit {
    Index vertex;
    std::size_t edges = 0;
  };

  /// Stands for the equation of a fixed variable, which needs none.
  static constexpr Index given = no_index - 1;

  /// Whether the system is square, if need be without its fixed variables.
  bool find_unknowns() {
    std::size_t unknowns = equation_of_.size();
    if (unknowns == tape_.equations.size()) return true;
    for (std::size_t i = 0; i < equation_of_.size(); ++i) {
      if (!tape_.variables[i].is_fixed) continue;
      equation_of_[i] = given;
      --unknowns;
    }
    return unknowns == tape_.equations.size();
  }

  std::span<const Index> variables_of(Index equation) const {
    return tape_.constraints[equation].program.variables;
  }

  /// Gives the equation a variable of its own, passing others along a path if it must.
  bool match(Index equation) {
    std::vector<Visit> path{{equation}};
    while (!path.empty() && steps_left_ > 0) {
      const auto variables = variables_of(path.back().vertex);
      steps_left_ -= std::ssize(variables) + 1;
      const auto is_free = [this](Index v) { return equation_of_[v] == no_index; };
      if (const auto free = std::ranges::find_if(variables, is_free); free != variables.end()) {
        path.back().edges = static_cast<std::size_t>(free - variables.begin()) + 1;
        for (const auto [e, edges] : path) equation_of_[variables_of(e)[edges - 1]] = e;
        return true;
      }
      if (path.back().edges == variables.size()) {
        path.pop_back();
        continue;
      }
      const Index v = variables[path.back().edges++];
      if (equation_of_[v] == given) continue;
      if (std::exchange(marks_[v], equation) != equation) path.push_back({equation_of_[v]});
    }
    return false;
  }

  /// Gabow's path-based search for strong components, in which a variable leads to those that its
  /// equation reads. A mark is a place on the stack, or `done`.
  void find_components() {
    constexpr Index done = no_index - 1;
    std::ranges::transform(equation_of_, marks_.begin(),
                           [](Index equation) { return equation == given ? done : no_index; });
    std::vector<Visit> path;
    std::vector<Index> stack;
    std::vector<Index> starts;  // on the stack, of the components that may yet merge
    const auto enter = [&](Index v) {
      starts.push_back(marks_[v] = static_cast<Index>(stack.size()));
      stack.push_back(v);
      path.push_back({v});
    };
    for (Index first = 0; first < marks_.size(); ++first) {
      if (marks_[first] == no_index) enter(first);
      while (!path.empty()) {
        const Index v = path.back().vertex;
        if (const auto reads = variables_of(equation_of_[v]); path.back().edges < reads.size()) {
          const Index next = reads[path.back().edges++];
          if (marks_[next] == no_index) enter(next);
          while (marks_[next] < starts.back()) starts.pop_back();
          continue;
        }
        path.pop_back();
        if (marks_[v] != starts.back()) continue;
        add_block({stack.begin() + starts.back(), stack.end()});
        for (const Index member : blocks.back().variables) marks_[member] = done;
        stack.resize(starts.back());
        starts.pop_back();
      }
    }
  }

  void add_block(std::vector<Index> variables) {
    Block& block = blocks.emplace_back(Block{blocks.size() + 1, std::move(variables), {}});
    for (const Index v : block.variables) block.constraints.push_back(equation_of_[v]);
    std::ranges::sort(block.variables);
    std::ranges::sort(block.constraints);
  }

  const Tape& tape_;
  std::vector<Index> equation_of_;  // each variable
  std::vector<Index> marks_;
  std::ptrdiff_t steps_left_ = 1 << 24;  // since matching can take quadratic time
};

}  // namespace boxwood::detail

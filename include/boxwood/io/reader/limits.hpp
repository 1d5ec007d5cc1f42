// The limits on a model file. A few lines can expand beyond any machine, so every piece of work is
// counted before it is done: roughly for the whole text (survey.hpp), then for a stretch of code
// (forecast.hpp), and at last as the code runs. Only piecewise constraints need a limit on their
// nesting: nothing else in a reader recurses.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace boxwood::detail::reader {

inline constexpr std::size_t most_bytes = 64'000'000;  ///< in a file
inline constexpr std::size_t most_number_bytes = 10'000;
inline constexpr std::size_t most_name_bytes = 255;
inline constexpr std::size_t most_entries = 1'000'000;  ///< in an array
inline constexpr std::size_t most_variables = 1'000'000;
inline constexpr std::size_t most_piecewise_depth = 16;

/// The work that expanding a model may still take.
class Budget {
public:
  /// Operations bound the memory, and steps the time.
  explicit Budget(std::size_t operations = 10'000'000, std::size_t steps = 50'000'000)
      : operations_{operations, "operations"}, steps_{steps, "steps"} {}

  /// Accounts for nodes of expressions, or entries of arrays.
  void build(std::size_t count) { operations_.spend(count); }

  /// Accounts for work that leaves nothing behind.
  void step(std::size_t count = 1) { steps_.spend(count); }

  /// Refuses at once what is sure to build so much, and spends nothing.
  void foresee(std::size_t count) const {
    if (count > operations_.left()) operations_.refuse();
  }

  struct Cost {
    std::size_t operations;
    std::size_t steps;
  };

  /// What has been spent since `before` was.
  Cost spent(const Cost& before = {0, 0}) const {
    return {operations_.spent - before.operations, steps_.spent - before.steps};
  }

  std::size_t most_operations() const { return operations_.limit; }

private:
  struct Account {
    std::size_t limit;
    const char* unit;
    std::size_t spent = 0;

    std::size_t left() const { return limit - spent; }

    void spend(std::size_t count) {
      if (count > left()) refuse();
      spent += count;
    }

    [[noreturn]] void refuse() const {
      throw std::invalid_argument("the model expands beyond the limit of " + std::to_string(limit) +
                                  ' ' + unit);
    }
  };

  Account operations_;
  Account steps_;
};

}  // namespace boxwood::detail::reader

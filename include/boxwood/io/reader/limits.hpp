// The limits on a model file. A few lines can expand beyond any machine, so every piece of work is
// counted before it is done: roughly for the whole text (prescan.hpp), then for a stretch of code
// (dry_run.hpp), and at last as the code runs. Only piecewise constraints need a limit on their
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
  struct Cost {
    std::size_t operations = 0;
    std::size_t steps = 0;
  };

  explicit Budget(std::size_t operations = 10'000'000, std::size_t steps = 50'000'000)
      : limit_{operations, steps} {}

  /// Refuses at once what is sure to build so much, and spends nothing.
  void require_room(std::size_t count) const {
    if (count > limit_.operations - spent_.operations) refuse(limit_.operations, " operations");
  }

  /// Accounts for nodes of expressions, or entries of arrays.
  void build(std::size_t count) {
    require_room(count);
    spent_.operations += count;
  }

  /// Accounts for work that leaves nothing behind.
  void step(std::size_t count = 1) {
    if (count > limit_.steps - spent_.steps) refuse(limit_.steps, " steps");
    spent_.steps += count;
  }

  const Cost& limit() const { return limit_; }
  const Cost& spent() const { return spent_; }

private:
  [[noreturn]] static void refuse(std::size_t limit, const char* unit) {
    throw std::invalid_argument("the model expands beyond the limit of " + std::to_string(limit) +
                                unit);
  }

  Cost limit_;
  Cost spent_;
};

}  // namespace boxwood::detail::reader

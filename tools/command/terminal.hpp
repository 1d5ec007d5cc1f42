// What a long run needs of the terminal: Ctrl-C, and a line of progress.
#pragma once

#include <atomic>

#include "boxwood/search/result.hpp"

namespace boxwood::command {

/// From now on SIGINT and SIGTERM only set this flag, so a second one cannot cut the result short.
const std::atomic<bool>& catch_interrupts();

/// A line on standard error, if that is a terminal and the run is long. It is wiped at the end.
class ProgressLine {
public:
  ProgressLine();
  ~ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  void show(const Stats& stats);

private:
  bool is_terminal_;
  bool is_shown_ = false;
};

}  // namespace boxwood::command

// The line of progress during a long run.
#pragma once

#include "boxwood/search/result.hpp"

namespace boxwood::command {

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

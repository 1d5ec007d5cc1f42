// The standard streams during a long run: a line of progress, and streams that are gone.
#pragma once

#include "boxwood/search/result.hpp"

namespace boxwood::command {

/// Occupies any of the three that is closed, lest a file get its number and then its text.
void reserve_standard_streams();

/// Whether standard output is a pipe that nobody reads, or a terminal that has hung up.
bool has_reader_left();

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

#include "terminal.hpp"

#include <cstdio>

#include "system.hpp"

namespace boxwood::command {
namespace {

constexpr double seconds_before_progress = 1;
constexpr const char* wipe_line = "\r\x1b[K";

}  // namespace

ProgressLine::ProgressLine() : is_terminal_(system::is_terminal(stderr)) {}

ProgressLine::~ProgressLine() {
  if (is_shown_) std::fputs(wipe_line, stderr);
}

void ProgressLine::show(const Stats& stats) {
  if (!is_terminal_ || stats.seconds < seconds_before_progress) return;
  is_shown_ = true;
  std::fprintf(stderr, "%s%.0f s, %zu nodes, %zu waiting, %zu found; Ctrl-C stops", wipe_line,
               stats.seconds, stats.nodes, stats.waiting, stats.results);
}

}  // namespace boxwood::command

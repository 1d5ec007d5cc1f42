#include "terminal.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cstdio>

namespace boxwood::command {
namespace {

constexpr double seconds_before_progress = 1;
constexpr const char* wipe_line = "\r\x1b[K";

}  // namespace

void reserve_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    // It is opened the wrong way round, so that using the stream still fails.
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

bool has_reader_left() {
  pollfd stream{STDOUT_FILENO, POLLOUT, 0};
  return poll(&stream, 1, 0) == 1 && (stream.revents & (POLLERR | POLLHUP)) != 0;
}

ProgressLine::ProgressLine() : is_terminal_(isatty(STDERR_FILENO) != 0) {}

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

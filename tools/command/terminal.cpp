#include "terminal.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdio>

namespace boxwood::command {
namespace {

constexpr double seconds_before_progress = 1;
constexpr const char* wipe_line = "\r\x1b[K";

std::atomic<bool> interrupted = false;
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler may not take a lock");

extern "C" void note_interrupt(int /*signal*/) { interrupted = true; }

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action{};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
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

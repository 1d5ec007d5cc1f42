#include "signals.hpp"

#include <poll.h>
#include <pthread.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <string_view>
#include <utility>

namespace boxwood::command {
namespace {

/// Set-up that ends so soon after a signal or the time limit still gives a result.
constexpr double grace_seconds = 0.2;

/// However small the time limit, an ordinary model is read, and so gets a result.
constexpr double least_set_up_seconds = 1;

/// `timeout` and other wrappers deliver one signal twice. No finger is as quick.
constexpr std::int64_t echo_microseconds = 25'000;

std::atomic<bool> is_stop_requested = false;
std::atomic<bool> has_begun = false;
std::atomic<bool> is_set_up_timed = true;
std::atomic<int> first_signal = 0;
std::atomic<std::int64_t> first_ctrl_c = 0;  // in microseconds
std::atomic<EmergencyCleanup*> cleanups = nullptr;
pthread_t main_thread;

static_assert(std::atomic<std::int64_t>::is_always_lock_free, "a handler may not take a lock");

std::int64_t microseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return std::int64_t{now.tv_sec} * 1'000'000 + now.tv_nsec / 1000;
}

/// A message is dropped rather than waited for.
void say(std::string_view message) {
  pollfd stream{STDERR_FILENO, POLLOUT, 0};
  if (poll(&stream, 1, 0) != 1) return;
  [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, message.data(), message.size());
}

/// The process ends by the signal itself, so that a shell's loop ends too.
void exit_by(int signal) {
  EmergencyCleanup::run_all();
  std::signal(signal, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
  std::_Exit(128 + signal);  // the first process of a container is immune
}

/// The action runs on the main thread, and no other signal interrupts it. So that thread stands
/// still while its files are removed.
template <void (*Action)(int)>
void handle(int signal) {
  struct sigaction how{};
  how.sa_handler = [](int received) {
    const int error = errno;
    if (pthread_equal(pthread_self(), main_thread) != 0) {
      Action(received);
    } else {
      pthread_kill(main_thread, received);
    }
    errno = error;
  };
  how.sa_flags = SA_RESTART;
  sigfillset(&how.sa_mask);
  sigaction(signal, &how, nullptr);
}

void give_up_set_up(int /*signal*/) {
  if (has_begun) return;
  if (first_signal != 0) {
    say("boxwood: stopped before the search began; no file was changed\n");
    exit_by(first_signal);
  }
  if (!is_set_up_timed) return;
  say("boxwood: error: --time-limit passed while the model was read and set up; no file was "
      "changed\n");
  EmergencyCleanup::run_all();
  std::_Exit(EXIT_FAILURE);
}

void give_up_set_up_in(double seconds) {
  handle<give_up_set_up>(SIGALRM);
  const auto delay = static_cast<std::int64_t>(std::min(seconds, 1e8) * 1e6);
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(delay / 1'000'000);
  timer.it_value.tv_usec = static_cast<suseconds_t>(delay % 1'000'000);
  setitimer(ITIMER_REAL, &timer, nullptr);
}

/// Only Ctrl-C counts twice: a closing terminal, a batch system and a CPU limit repeat their
/// signals unasked, and that must not cost the result.
void request_stop(int signal) {
  if (signal == SIGINT) {
    if (first_ctrl_c == 0) first_ctrl_c = microseconds();
    if (microseconds() - first_ctrl_c > echo_microseconds) exit_by(SIGINT);
  }
  if (is_stop_requested.exchange(true)) return;
  first_signal = signal;
  if (!has_begun) give_up_set_up_in(grace_seconds);
}

/// SIGHUP stays ignored under nohup, and MPI keeps a signal that it handles. SIGINT is taken even
/// if ignored, as it is in every background job of a script. SIGQUIT is left to dump core.
template <void (*Action)(int)>
void handle_requests_to_stop() {
  handle<Action>(SIGINT);
  handle<Action>(SIGTERM);
  for (const int signal : {SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU}) {
    struct sigaction former{};
    sigaction(signal, nullptr, &former);
    if (former.sa_handler == SIG_DFL) handle<Action>(signal);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // a write beyond `ulimit -f` fails, as on a full disk
}

}  // namespace

void stop_at_signals(std::optional<double> time_limit) {
  main_thread = pthread_self();
  if (time_limit) give_up_set_up_in(std::max(*time_limit + grace_seconds, least_set_up_seconds));
  handle_requests_to_stop<request_stop>();
  std::signal(SIGPIPE, SIG_IGN);
}

void exit_at_signals() {
  main_thread = pthread_self();
  handle_requests_to_stop<exit_by>();
}

const std::atomic<bool>& stop_requested() { return is_stop_requested; }

void search_has_begun() { has_begun = true; }

void exempt_set_up_from_time_limit() { is_set_up_timed = false; }

EmergencyCleanup::EmergencyCleanup(std::function<void()> action)
    : action_(std::move(action)), next_(cleanups.load()) {
  cleanups = this;
}

EmergencyCleanup::~EmergencyCleanup() {
  std::atomic<EmergencyCleanup*>* link = &cleanups;
  while (*link != this) link = &link->load()->next_;
  *link = next_.load();
}

void EmergencyCleanup::run_all() {
  for (const EmergencyCleanup* cleanup = cleanups; cleanup; cleanup = cleanup->next_) {
    cleanup->action_();
  }
}

}  // namespace boxwood::command

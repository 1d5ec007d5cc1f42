// system.hpp on Linux, macOS and their kin.
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdint>
#include <cstdlib>

#include "signals.hpp"
#include "system.hpp"

namespace boxwood::command::system {
namespace {

std::atomic<Action> stop_action = nullptr;
std::atomic<Action> timer_action = nullptr;
pthread_t main_thread;

/// The action runs on the main thread, and no other signal interrupts it. So that thread stands
/// still while its files are removed.
void handle(int signal) {
  struct sigaction how{};
  how.sa_handler = [](int received) {
    const int error = errno;
    if (pthread_equal(pthread_self(), main_thread) != 0) {
      (received == SIGALRM ? timer_action : stop_action).load()(received);
    } else {
      pthread_kill(main_thread, received);
    }
    errno = error;
  };
  how.sa_flags = SA_RESTART;
  sigfillset(&how.sa_mask);
  sigaction(signal, &how, nullptr);
}

double resource_limit(decltype(RLIMIT_AS) resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 ? static_cast<double>(limit.rlim_cur) : HUGE_VAL;
}

}  // namespace

/// SIGHUP stays ignored under nohup, and MPI keeps a signal that it handles. SIGINT is taken even
/// if ignored, as it is in every background job of a script. SIGQUIT is left to dump core.
void on_request_to_stop(Action action) {
  main_thread = pthread_self();
  stop_action = action;
  handle(SIGINT);
  handle(SIGTERM);
  for (const int signal : {SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU}) {
    struct sigaction former{};
    sigaction(signal, nullptr, &former);
    if (former.sa_handler == SIG_DFL) handle(signal);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // a write beyond `ulimit -f` fails, as on a full disk
}

void after(double seconds, Action action) {
  timer_action = action;
  handle(SIGALRM);
  const auto delay = static_cast<std::int64_t>(std::min(seconds, 1e8) * 1e6);
  itimerval timer{};
  timer.it_value.tv_sec = static_cast<time_t>(delay / 1'000'000);
  timer.it_value.tv_usec = static_cast<suseconds_t>(delay % 1'000'000);
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void say(std::string_view message) {
  pollfd stream{STDERR_FILENO, POLLOUT, 0};
  if (poll(&stream, 1, 0) != 1) return;
  [[maybe_unused]] const ssize_t ignored = write(STDERR_FILENO, message.data(), message.size());
}

/// The process ends by the signal itself, so that a shell's loop ends too.
void end_process(int signal) {
  EmergencyCleanup::run_all();
  if (signal == 0) std::_Exit(EXIT_FAILURE);
  std::signal(signal, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal);
  std::_Exit(128 + signal);  // the first process of a container is immune
}

void survive_closed_pipes() { std::signal(SIGPIPE, SIG_IGN); }

/// Occupies any that is closed, lest a file get its number and then its text. It is opened the
/// wrong way round, so that using the stream still fails.
void prepare_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

bool has_reader_left() {
  pollfd stream{STDOUT_FILENO, POLLOUT, 0};
  return poll(&stream, 1, 0) == 1 && (stream.revents & (POLLERR | POLLHUP)) != 0;
}

bool may_write(const std::filesystem::path& path) { return access(path.c_str(), W_OK) == 0; }

MemoryLimits memory_limits() {
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return {.installed = installed > 0 ? installed : HUGE_VAL,
          .addresses = resource_limit(RLIMIT_AS),
          .data = resource_limit(RLIMIT_DATA)};
}

}  // namespace boxwood::command::system

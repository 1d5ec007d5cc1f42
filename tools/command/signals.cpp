#include "signals.hpp"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <utility>

#include "system.hpp"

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

static_assert(std::atomic<std::int64_t>::is_always_lock_free, "a handler may not take a lock");

std::int64_t microseconds() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration_cast<std::chrono::microseconds>(now).count();
}

void give_up_set_up(int /*signal*/) {
  if (has_begun) return;
  if (first_signal != 0) {
    system::say("boxwood: stopped before the search began; no file was changed\n");
    system::end_process(first_signal);
  }
  if (!is_set_up_timed) return;
  system::say(
      "boxwood: error: --time-limit passed while the model was read and set up; no file was "
      "changed\n");
  system::end_process(0);
}

/// Only Ctrl-C counts twice: a closing terminal, a batch system and a CPU limit repeat their
/// signals unasked, and that must not cost the result.
void request_stop(int signal) {
  if (signal == SIGINT) {
    if (first_ctrl_c == 0) first_ctrl_c = microseconds();
    if (microseconds() - first_ctrl_c > echo_microseconds) system::end_process(SIGINT);
  }
  if (is_stop_requested.exchange(true)) return;
  first_signal = signal;
  if (!has_begun) system::after(grace_seconds, give_up_set_up);
}

}  // namespace

void stop_at_signals(std::optional<double> time_limit) {
  system::on_request_to_stop(request_stop);
  system::survive_closed_pipes();
  if (!time_limit) return;
  system::after(std::max(*time_limit + grace_seconds, least_set_up_seconds), give_up_set_up);
  if (is_stop_requested) system::after(grace_seconds, give_up_set_up);  // its timer was replaced
}

void exit_at_signals() { system::on_request_to_stop(system::end_process); }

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

// How signals and the time limit end the process.
//
// A signal that asks it to stop sets a flag, at which the search ends with a valid result. Reading
// and set-up have no result to give and need not poll, so a timer ends the process if they go on
// too long. A second Ctrl-C ends it at once.
#pragma once

#include <atomic>
#include <functional>
#include <optional>

namespace boxwood::command {

/// From now on a signal that asks the process to stop sets `stop_requested`, and a write to a
/// closed pipe merely fails. Until `search_has_begun`, the signal or the time limit ends the
/// process after a moment's grace. Call it once, on the thread that writes the files.
void stop_at_signals(std::optional<double> time_limit);

/// For work that has no partial result: those signals end the process at once.
void exit_at_signals();

const std::atomic<bool>& stop_requested();

/// From now on the search itself answers to signals and limits. Any thread may call it, and again.
void search_has_begun();

/// The time limit will not end the process before the search has begun; a signal still does.
void exempt_set_up_from_time_limit();

/// While it lives, a signal handler that ends the process runs its action first, so the action
/// must be safe there. Only the thread that writes the files may have one.
class EmergencyCleanup {
public:
  explicit EmergencyCleanup(std::function<void()> action);
  ~EmergencyCleanup();
  EmergencyCleanup(const EmergencyCleanup&) = delete;
  EmergencyCleanup& operator=(const EmergencyCleanup&) = delete;

  static void run_all();

private:
  std::function<void()> action_;
  std::atomic<EmergencyCleanup*> next_;
};

}  // namespace boxwood::command

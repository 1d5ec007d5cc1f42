// system.hpp on Windows, which has no signals: each action runs on a thread of its own.
#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <thread>

#include "system.hpp"

namespace boxwood::command::system {
namespace {

std::atomic<Action> stop_action = nullptr;

void run_alone(Action action, int signal) {
  static std::mutex& turn = *new std::mutex;  // an action may come while the process ends
  const std::lock_guard lock(turn);
  action(signal);
}

BOOL WINAPI on_console_event(DWORD event) {
  run_alone(stop_action, event == CTRL_C_EVENT ? SIGINT : SIGTERM);
  // When the console closes, the process ends as soon as this returns, or some seconds later.
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
  return TRUE;
}

}  // namespace

void on_request_to_stop(Action action) {
  stop_action = action;
  SetConsoleCtrlHandler(on_console_event, TRUE);
}

void after(double seconds, Action action) {
  std::thread([=] {
    std::this_thread::sleep_for(std::chrono::duration<double>(std::min(seconds, 1e6)));
    if (seconds <= 1e6) run_alone(action, 0);
  }).detach();
}

void say(std::string_view message) {
  DWORD written = 0;
  WriteFile(GetStdHandle(STD_ERROR_HANDLE), message.data(), static_cast<DWORD>(message.size()),
            &written, nullptr);
}

/// An open file cannot be removed, so drafts and locks stay. The next run finds them stale.
void end_process(int signal) {
  TerminateProcess(GetCurrentProcess(), signal == 0 ? EXIT_FAILURE : STATUS_CONTROL_C_EXIT);
  std::abort();
}

void survive_closed_pipes() {}

void prepare_standard_streams() {
  for (std::FILE* const stream : {stdin, stdout}) {
    if (!is_terminal(stream)) _setmode(_fileno(stream), _O_BINARY);
  }
  // The line of progress is wiped by an escape sequence.
  const HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
  if (DWORD mode = 0; GetConsoleMode(console, &mode)) {
    SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }
}

/// `_isatty` would take any device for one, even NUL.
bool is_terminal(std::FILE* stream) {
  DWORD mode = 0;
  return GetConsoleMode(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))), &mode);
}

/// It is asked after a write has failed, which on a pipe has no other cause.
bool has_reader_left() { return GetFileType(GetStdHandle(STD_OUTPUT_HANDLE)) == FILE_TYPE_PIPE; }

bool may_write(const std::filesystem::path& path) { return _waccess(path.c_str(), W_OK) == 0; }

MemoryLimits memory_limits() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  if (!GlobalMemoryStatusEx(&status)) return {HUGE_VAL, HUGE_VAL, HUGE_VAL};
  return {.installed = static_cast<double>(status.ullTotalPhys),
          .addresses = static_cast<double>(status.ullTotalVirtual),
          .data = HUGE_VAL};
}

}  // namespace boxwood::command::system

// What the command asks of the operating system. posix.cpp and windows.cpp each define all of it.
#pragma once

#include <cstdio>
#include <filesystem>
#include <string_view>

namespace boxwood::command::system {

/// It may do only what a signal handler may. No two run at once.
using Action = void (*)(int signal);

/// Runs `action` whenever the process is asked to stop; for Ctrl-C, with SIGINT. Call it on the
/// thread that writes the files.
void on_request_to_stop(Action action);

/// Runs `action` once, so much later. A second call may cancel the first.
void after(double seconds, Action action);

/// For an action: writes to standard error, or drops the message rather than wait.
void say(std::string_view message);

/// For an action: ends the process as the signal would, or with EXIT_FAILURE if that is 0.
[[noreturn]] void end_process(int signal);

/// From now on, a write to a closed pipe merely fails.
void survive_closed_pipes();

/// Makes the three standard streams safe to use, and has them pass bytes unchanged.
void prepare_standard_streams();

bool is_terminal(std::FILE* stream);

/// Whether standard output is a pipe that nobody reads, or a terminal that has hung up.
bool has_reader_left();

/// For a file that exists. If not, errno says why.
bool may_write(const std::filesystem::path& path);

/// In bytes, and infinite if there is none or it is unknown.
struct MemoryLimits {
  double installed;
  double addresses;
  double data;
};

MemoryLimits memory_limits();

}  // namespace boxwood::command::system

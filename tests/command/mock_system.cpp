// Preloaded into the command, it plays a poorer or stranger system. The variable MOCK lists how:
//   named-drafts  there are no unnamed files, as on NFS or macOS
//   no-locks      the file system has no locks
//   stuck-rename  renaming never returns, so the process can be caught with a whole draft
//   float-mode    a library has set rounding upward, and subnormals to zero

#undef _FORTIFY_SOURCE  // it defines `open` inline

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "support/host_mode.hpp"

namespace {

bool is_asked(const char* trait) {
  const char* const traits = std::getenv("MOCK");
  return traits != nullptr && std::strstr(traits, trait) != nullptr;
}

int fail_with(int error) {
  errno = error;
  return -1;
}

[[gnu::constructor]] void on_loading() {
  if (is_asked("float-mode")) boxwood::test::HostMode{FE_UPWARD, true}.set();
}

}  // namespace

extern "C" int open(const char* path, int flags, ...) {
  const bool is_unnamed = (flags & O_TMPFILE) == O_TMPFILE;
  if (is_unnamed && is_asked("named-drafts")) return fail_with(EOPNOTSUPP);
  std::va_list rest;
  va_start(rest, flags);
  const mode_t mode = is_unnamed || (flags & O_CREAT) != 0 ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  return openat(AT_FDCWD, path, flags, mode);
}

extern "C" int mock_flock(int file, int operation) asm("flock");
extern "C" int mock_flock(int file, int operation) {
  if (is_asked("no-locks")) return fail_with(ENOLCK);
  return static_cast<int>(syscall(SYS_flock, file, operation));
}

extern "C" int mock_rename(const char* from, const char* to) asm("rename");
extern "C" int mock_rename(const char* from, const char* to) {
  while (is_asked("stuck-rename")) pause();
  return renameat(AT_FDCWD, from, AT_FDCWD, to);
}

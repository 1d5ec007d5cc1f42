// A file that belongs to one process for as long as that lives: a draft, or a lock.
//
// Its owner holds a lock on it, which the system releases however the owner ends. So a file of
// such a name that can be locked is stale, and may be removed; one that cannot is never touched.
// On Windows the open file is the lock. A function that returns an int returns an errno, or 0.
#pragma once

#include <fcntl.h>
#include <sys/stat.h>

#include <atomic>
#include <cerrno>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

#if defined(_WIN32)
#include <io.h>
#include <share.h>
#else
#include <sys/file.h>
#include <unistd.h>
#endif

namespace boxwood::detail {

/// The name of a temporary file beside `path`. A name with no room for more is replaced by a hash.
inline std::filesystem::path temporary_name(std::filesystem::path path, std::string_view purpose) {
  constexpr std::size_t longest = 200;
  if (path.filename().native().size() > longest) {
    path.replace_filename(std::to_string(hash_value(path.filename())));
  }
  return path.concat(".boxwood-").concat(purpose);
}

class TemporaryFile {
public:
  TemporaryFile() = default;
  ~TemporaryFile() { discard(); }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;

  /// Leaves a file that has an owner, and anything but a regular file.
  static void remove_if_stale(const std::filesystem::path& name);

  /// Opens a file that has no name, and so cannot outlive the process, if the system can.
  void open_unnamed(const std::filesystem::path& folder);

  /// Creates the file under this name, or gives it to the unnamed one. EEXIST if it is taken.
  int claim(const std::filesystem::path& name);

  bool is_open() const { return descriptor_ >= 0; }
  bool has_name() const { return has_name_; }

  /// False on a file system that has no locks. There no file is ever found stale.
  bool is_locked() const { return is_locked_; }

  int write(std::string_view bytes);
  int flush_to_disk();

  /// Makes it a permanent file, in place of any that has the name.
  int rename(const std::filesystem::path& name);

  /// Removes its name. A signal handler may call this, on the thread that uses the file.
  void unlink() const noexcept;

  /// Removes and closes it, after which it may be opened again.
  void discard() noexcept;

private:
  std::filesystem::path name_;
  std::atomic<int> descriptor_ = -1;
  std::atomic<bool> has_name_ = false;  // name_ changes only while this is false
  bool is_locked_ = false;
};

#if defined(_WIN32)

inline void TemporaryFile::remove_if_stale(const std::filesystem::path& name) {
  std::error_code ignored;
  if (is_regular_file(symlink_status(name, ignored))) ::_wunlink(name.c_str());
}

inline void TemporaryFile::open_unnamed(const std::filesystem::path& /*folder*/) {}

inline int TemporaryFile::claim(const std::filesystem::path& name) {
  name_ = name;
  descriptor_ = ::_wsopen(name.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT,
                          _SH_DENYRW, _S_IREAD | _S_IWRITE);
  has_name_ = is_locked_ = is_open();
  return is_open() ? 0 : errno;
}

inline int TemporaryFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const int count = ::_write(descriptor_, bytes.data(), static_cast<unsigned>(bytes.size()));
    if (count < 0) return errno;
    bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return 0;
}

inline int TemporaryFile::flush_to_disk() { return ::_commit(descriptor_) == 0 ? 0 : errno; }

/// An open file cannot be renamed. Should another writer take it for stale just then, this fails.
inline int TemporaryFile::rename(const std::filesystem::path& name) {
  if (::_close(descriptor_.exchange(-1)) != 0) return errno;
  std::error_code error;
  std::filesystem::rename(name_, name, error);
  has_name_ = static_cast<bool>(error);
  return error.default_error_condition().value();
}

/// It has no effect on a file that is open, be it this one or a successor of the same name.
inline void TemporaryFile::unlink() const noexcept {
  if (has_name_) ::_wunlink(name_.c_str());
}

inline void TemporaryFile::discard() noexcept {
  if (is_open()) ::_close(descriptor_.exchange(-1));
  unlink();
  has_name_ = is_locked_ = false;
}

#else

/// Whether the name leads to this very file. While the file is locked, the answer cannot change.
inline bool is_name_of(const std::filesystem::path& name, int descriptor) noexcept {
  struct stat named{};
  struct stat opened{};
  return ::lstat(name.c_str(), &named) == 0 && ::fstat(descriptor, &opened) == 0 &&
         named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

inline std::string path_of_descriptor(int descriptor) {
  return std::string("/proc/self/fd/").append(std::to_string(descriptor));
}

inline void TemporaryFile::remove_if_stale(const std::filesystem::path& name) {
  if (std::error_code ignored; !is_regular_file(symlink_status(name, ignored))) return;
  // NFS locks only what is open for writing, but another user's file may not allow that.
  constexpr int flags = O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
  int file = ::open(name.c_str(), O_RDWR | flags);
  if (file < 0) file = ::open(name.c_str(), O_RDONLY | flags);
  if (file < 0) return;
  if (::flock(file, LOCK_EX | LOCK_NB) == 0 && is_name_of(name, file)) ::unlink(name.c_str());
  ::close(file);
}

inline void TemporaryFile::open_unnamed([[maybe_unused]] const std::filesystem::path& folder) {
#if defined(O_TMPFILE)
  descriptor_ = ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (!is_open()) return;
  is_locked_ = ::flock(descriptor_, LOCK_EX | LOCK_NB) == 0;
  if (::access(path_of_descriptor(descriptor_).c_str(), F_OK) != 0) discard();
#endif
}

inline int TemporaryFile::claim(const std::filesystem::path& name) {
  name_ = name;
  has_name_ = true;  // already, for a signal that comes during the next call
  int error = 0;
  if (is_open()) {
    const std::string self = path_of_descriptor(descriptor_);
    if (::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      error = errno;
    }
  } else if (descriptor_ = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
             !is_open()) {
    error = errno;
  } else {
    // Until it is locked, another process may take it for stale.
    is_locked_ = ::flock(descriptor_, LOCK_EX | LOCK_NB) == 0;
    if (is_locked_ ? !is_name_of(name, descriptor_) : errno == EWOULDBLOCK) {
      ::close(descriptor_.exchange(-1));
      error = EEXIST;
    }
  }
  has_name_ = error == 0;
  return error;
}

inline int TemporaryFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return 0;
}

inline int TemporaryFile::flush_to_disk() {
  return ::fsync(descriptor_) == 0 || errno == EINVAL ? 0 : errno;
}

inline int TemporaryFile::rename(const std::filesystem::path& name) {
  // NFS reports a failed write only on closing. Closing a copy keeps the lock.
  if (::close(::dup(descriptor_)) != 0) return errno;
  if (!is_name_of(name_, descriptor_)) return ENOENT;
  std::error_code error;
  std::filesystem::rename(name_, name, error);
  has_name_ = static_cast<bool>(error);
  return error.value();
}

inline void TemporaryFile::unlink() const noexcept {
  if (has_name_ && is_name_of(name_, descriptor_)) ::unlink(name_.c_str());
}

inline void TemporaryFile::discard() noexcept {
  unlink();
  has_name_ = is_locked_ = false;
  if (is_open()) ::close(descriptor_.exchange(-1));
}

#endif

}  // namespace boxwood::detail

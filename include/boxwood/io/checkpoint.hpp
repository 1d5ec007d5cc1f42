// Saves a result so that a crash cannot cost it, and keeps two searches from sharing the file.
#pragma once

#include <cerrno>
#include <filesystem>
#include <ostream>
#include <stdexcept>

#include "boxwood/io/atomic_file.hpp"
#include "boxwood/io/json.hpp"
#include "boxwood/search/snapshot.hpp"

namespace boxwood {

/// Writes one region at a time, so it takes no memory to speak of.
inline void write_json(std::ostream& out, const Snapshot<double>& snapshot) {
  JsonWriter writer(out, snapshot.overview());
  snapshot.for_each([&writer](const Region<double>& region) { writer.write(region); });
  writer.finish(snapshot.overview());
}

/// A Result or a Snapshot.
template <class R>
concept Saveable = requires(std::ostream& out, const R& result) { write_json(out, result); };

/// Writes JSON to a draft, puts that on the disk, and renames it. Throws std::system_error if that
/// fails, as on a full disk, and then a former file is as it was. It neither takes nor heeds a
/// lock.
template <Saveable R = Result<double>>
void save_json(const std::filesystem::path& path, const R& result) {
  detail::AtomicFile(path).replace(true, [&](std::ostream& out) { write_json(out, result); });
}

/// Another CheckpointFile has the file, in this process or in another.
struct CheckpointInUse : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The checkpoint of one search. Make it before reading a former result from the file.
///
/// While it lives it holds a lock on `path` + ".boxwood-lock". The system releases that if the
/// process dies, so a crash never leaves a checkpoint locked.
class CheckpointFile {
public:
  /// Follows links, and leaves the checkpoint as it is. Throws CheckpointInUse, or
  /// std::system_error if the folder cannot be written.
  explicit CheckpointFile(const std::filesystem::path& path)
      : file_(weakly_canonical(absolute(path))) {
    const std::filesystem::path lock = detail::temporary_name(file_.path(), "lock");
    detail::TemporaryFile::remove_if_stale(lock);
    const int error = lock_.claim(lock);
    if (error == EEXIST) {
      throw CheckpointInUse("the checkpoint '" + path.string() +
                            "' is in use by another run, which holds '" + lock.string() + "'");
    }
    detail::require_written(path, error);
    // Nobody could tell whether it is stale, so after a crash it would bar every run.
    if (!lock_.is_locked()) lock_.discard();
  }

  const std::filesystem::path& path() const { return file_.path(); }

  /// False only on a file system that has no locks. Saving works there too.
  bool is_locked() const { return lock_.is_locked(); }

  /// As `save_json`.
  template <Saveable R = Result<double>>
  void save(const R& result) {
    file_.replace(true, [&](std::ostream& out) { write_json(out, result); });
  }

  /// Removes the lock file and any draft. It is for a signal handler that ends the process, on the
  /// thread that saves.
  void abandon() const noexcept {
    file_.abandon();
    lock_.unlink();
  }

private:
  detail::AtomicFile file_;
  detail::TemporaryFile lock_;
};

}  // namespace boxwood

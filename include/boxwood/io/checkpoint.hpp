// Saves a result so that a crash cannot cost it, and keeps two searches from sharing the file.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <ostream>
#include <stdexcept>

#include "boxwood/interval/linkage.hpp"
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

namespace detail {
using FileContent = std::function<void(std::ostream&)>;
BOXWOOD_API void save_whole(const std::filesystem::path& path, const FileContent& content);
}  // namespace detail

/// Writes JSON to a draft, puts that on the disk, and renames it. Throws std::system_error if that
/// fails, as on a full disk, and then a former file is as it was. It neither takes nor heeds a
/// lock.
template <Saveable R = Result<double>>
void save_json(const std::filesystem::path& path, const R& result) {
  detail::save_whole(path, [&](std::ostream& out) { write_json(out, result); });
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
  BOXWOOD_API explicit CheckpointFile(const std::filesystem::path& path);
  BOXWOOD_API ~CheckpointFile();
  CheckpointFile(const CheckpointFile&) = delete;
  CheckpointFile& operator=(const CheckpointFile&) = delete;

  BOXWOOD_API const std::filesystem::path& path() const;

  /// False only on a file system that has no locks. Saving works there too.
  BOXWOOD_API bool is_locked() const;

  /// As `save_json`.
  template <Saveable R = Result<double>>
  void save(const R& result) {
    replace([&](std::ostream& out) { write_json(out, result); });
  }

  /// Removes the lock file and any draft. It is for a signal handler that ends the process, on the
  /// thread that saves.
  BOXWOOD_API void abandon() const noexcept;

private:
  struct Files;

  BOXWOOD_API void replace(const detail::FileContent& content);

  std::unique_ptr<Files> files_;
};

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/io/output/checkpoint_definitions.hpp"
#endif

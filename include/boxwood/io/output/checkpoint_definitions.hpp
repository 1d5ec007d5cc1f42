// The definitions of io/checkpoint.hpp.
#pragma once

#include <cerrno>
#include <filesystem>

#include "boxwood/io/checkpoint.hpp"
#include "boxwood/io/output/atomic_file.hpp"

namespace boxwood {

BOXWOOD_API void detail::save_whole(const std::filesystem::path& path, const FileContent& content) {
  AtomicFile(path).replace(true, content);
}

struct CheckpointFile::Files {
  detail::AtomicFile checkpoint;
  detail::TemporaryFile lock{};
};

BOXWOOD_API CheckpointFile::CheckpointFile(const std::filesystem::path& path)
    : files_(new Files{detail::AtomicFile(weakly_canonical(absolute(path)))}) {
  const std::filesystem::path lock = detail::temporary_name(this->path(), "lock");
  detail::TemporaryFile::remove_if_stale(lock);
  const int error = files_->lock.claim(lock);
  if (error == EEXIST) {
    throw CheckpointInUse("the checkpoint '" + path.string() +
                          "' is in use by another run, which holds '" + lock.string() + "'");
  }
  detail::require_written(path, error);
  // Nobody could tell whether it is stale, so after a crash it would bar every run.
  if (!is_locked()) files_->lock.discard();
}

BOXWOOD_API CheckpointFile::~CheckpointFile() = default;

BOXWOOD_API const std::filesystem::path& CheckpointFile::path() const {
  return files_->checkpoint.path();
}

BOXWOOD_API bool CheckpointFile::is_locked() const { return files_->lock.is_locked(); }

BOXWOOD_API void CheckpointFile::replace(const detail::FileContent& content) {
  files_->checkpoint.replace(true, content);
}

BOXWOOD_API void CheckpointFile::abandon() const noexcept {
  files_->checkpoint.abandon();
  files_->lock.unlink();
}

}  // namespace boxwood

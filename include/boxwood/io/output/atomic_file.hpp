// Replaces a file whole or not at all, whether the disk fills up, the process is killed or the
// power fails.
//
// The content goes to a draft, which is then renamed. Where the system allows, the draft has no
// name until it is whole. A named draft that a killed process leaves is removed by the next that
// writes the same file.
#pragma once

#include <cerrno>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <ostream>
#include <streambuf>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "boxwood/io/output/temporary_file.hpp"

namespace boxwood::detail {

/// Buffers what goes to a draft, and keeps the cause of the first failure.
class DraftBuffer : public std::streambuf {
public:
  explicit DraftBuffer(TemporaryFile& draft) : draft_(&draft), bytes_(std::size_t{1} << 16) {}

  /// Returns an errno, or 0.
  int flush() {
    if (error_ == 0) error_ = draft_->write({pbase(), pptr()});
    setp(bytes_.data(), bytes_.data() + bytes_.size());
    return error_;
  }

private:
  int_type overflow(int_type next) override {
    if (flush() != 0) return traits_type::eof();
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
  }

  TemporaryFile* draft_;
  std::vector<char> bytes_;
  int error_ = 0;
};

/// Throws std::system_error unless the errno is 0.
inline void require_written(const std::filesystem::path& path, int error) {
  if (error == 0) return;
  throw std::system_error(error, std::generic_category(), "cannot write '" + path.string() + "'");
}

class AtomicFile {
public:
  explicit AtomicFile(std::filesystem::path path) : path_(std::move(path)) {}

  const std::filesystem::path& path() const { return path_; }

  /// Throws std::system_error if no draft can be made.
  void require_writable() {
    open_draft();
    draft_.discard();
  }

  /// Throws std::system_error if it fails. Then, or if `content` throws, the draft is gone and a
  /// former file is as it was. Only a durable file is sure to survive a power cut.
  template <std::invocable<std::ostream&> Content>
  void replace(bool is_durable, const Content& content) try {
    open_draft();
    DraftBuffer buffer(draft_);
    std::ostream out(&buffer);
    content(out);
    require_written(path_, buffer.flush());
    require_written(path_, out ? 0 : EIO);
    if (is_durable) require_written(path_, draft_.flush_to_disk());
    if (!draft_.has_name()) name_draft();
    require_written(path_, draft_.rename(path_));
    draft_.discard();
  } catch (...) {
    draft_.discard();
    throw;
  }

  /// Removes a draft that is being written. It is for a signal handler that ends the process.
  void abandon() const noexcept { draft_.unlink(); }

private:
  /// Each writer of the file at one time needs a name. So few can be tried in turn, which spares
  /// listing a folder of any size.
  static constexpr int most_drafts = 16;

  std::filesystem::path draft_name(int number) const {
    return temporary_name(path_, "draft-").concat(std::to_string(number));
  }

  void open_draft() {
    for (int i = 0; i < most_drafts; ++i) TemporaryFile::remove_if_stale(draft_name(i));
    draft_.open_unnamed(path_.has_parent_path() ? path_.parent_path() : ".");
    if (!draft_.is_open()) name_draft();
  }

  void name_draft() {
    for (int i = 0; i < most_drafts; ++i) {
      if (const int error = draft_.claim(draft_name(i)); error != EEXIST) {
        return require_written(path_, error);
      }
    }
    throw std::system_error(EBUSY, std::generic_category(),
                            "cannot write '" + path_.string() + "', as it has too many drafts");
  }

  std::filesystem::path path_;
  TemporaryFile draft_;
};

}  // namespace boxwood::detail

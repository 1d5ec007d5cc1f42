#include "output_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <stdexcept>
#include <string>
#include <system_error>

#include "options.hpp"

namespace boxwood::command {
namespace {

namespace fs = std::filesystem;

std::string cannot_write(const fs::path& path, int error) {
  return "cannot write '" + path.string() + "': " + std::generic_category().message(error);
}

}  // namespace

OutputFile::OutputFile(const fs::path& path) : path_(path), draft_(path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (path.empty() || fs::is_directory(status)) {
    throw UsageError(cannot_write(path, path.empty() ? ENOENT : EISDIR));
  }
  if (fs::exists(status)) {
    if (access(path.c_str(), W_OK) != 0) throw UsageError(cannot_write(path, errno));
    if (!fs::is_regular_file(status)) return;
    path_ = fs::canonical(path);
  }
  draft_ = path_.string() + "." + std::to_string(getpid()) + ".tmp";
  if (!std::ofstream(draft_)) throw UsageError(cannot_write(path, errno));
  fs::remove(draft_);
}

void OutputFile::write(const std::function<void(std::ostream&)>& content) const {
  std::ofstream out(draft_, std::ios::binary);
  try {
    content(out);
  } catch (...) {
    if (std::error_code ignored; draft_ != path_) fs::remove(draft_, ignored);
    throw;
  }
  out.close();
  const int error = errno;
  if (draft_ != path_) {
    if (out) {
      fs::rename(draft_, path_);
    } else {
      fs::remove(draft_);
    }
  }
  if (!out) throw std::runtime_error(cannot_write(path_, error));
}

}  // namespace boxwood::command

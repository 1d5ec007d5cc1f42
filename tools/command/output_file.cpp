#include "output_file.hpp"

#include <cerrno>
#include <fstream>
#include <optional>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>

#include "system.hpp"

namespace boxwood::command {
namespace {

namespace fs = std::filesystem;

std::string cannot_write(const fs::path& path, int error) {
  return "cannot write '" + path.string() + "': " + std::generic_category().message(error);
}

/// A link to a regular file is followed, so that the file is replaced and not the link.
fs::path checked_target(const fs::path& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (!fs::status_known(status)) throw UsageError(cannot_write(path, error.value()));
  if (path.empty() || fs::is_directory(status)) {
    throw UsageError(cannot_write(path, path.empty() ? ENOENT : EISDIR));
  }
  if (fs::exists(status) && !system::may_write(path)) {
    throw UsageError(cannot_write(path, errno));
  }
  return fs::is_regular_file(status) ? fs::canonical(path) : path;
}

}  // namespace

OutputFile::OutputFile(const fs::path& path)
    : file_(checked_target(path)), is_replaced_whole_(!fs::is_other(fs::status(path))) {
  try {
    if (is_replaced_whole_) file_.require_writable();
  } catch (const std::system_error& error) {
    throw UsageError(error.what());
  }
}

void OutputFile::write(const std::function<void(std::ostream&)>& content) {
  if (is_replaced_whole_) return file_.replace(false, content);
  std::ofstream out(file_.path(), std::ios::binary);
  content(out);
  out.close();
  if (!out) throw std::runtime_error(cannot_write(file_.path(), errno));
}

void require_distinct_files(const Options& options) {
  const auto is_same = [](const std::optional<std::string>& a,
                          const std::optional<std::string>& b) {
    if (!a || !b || a == "-" || b == "-") return false;
    std::error_code ignored;
    const fs::path first = fs::weakly_canonical(fs::absolute(*a, ignored), ignored);
    return fs::equivalent(*a, *b, ignored) ||
           first == fs::weakly_canonical(fs::absolute(*b, ignored), ignored);
  };
  for (const auto& [flag, name] : {std::pair{"--json", options.json},
                                   {"--csv", options.csv},
                                   {"--checkpoint", options.checkpoint}}) {
    if (is_same(name, options.model)) {
      throw UsageError(flag + (" would overwrite the model '" + options.model + "'"));
    }
  }
  if (options.csv &&
      (options.csv == options.json || is_same(options.csv, options.json) ||
       is_same(options.csv, options.checkpoint) || is_same(options.csv, options.resume))) {
    throw UsageError("--csv needs a file of its own, not '" + *options.csv + "'");
  }
}

}  // namespace boxwood::command

// The definitions of io/json_reader.hpp.
#pragma once

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <istream>
#include <new>
#include <string>
#include <string_view>
#include <system_error>

#include "boxwood/io/json/result_reader.hpp"
#include "boxwood/io/json_reader.hpp"

namespace boxwood {

BOXWOOD_API Result<double> read_json(std::istream& input, std::string_view source_name) {
  const std::string name = detail::reader::printable(source_name);
  if (!input) throw JsonError(name + ": error: cannot read the file");
  detail::json::Scanner scanner(*input.rdbuf(), name);
  try {
    return detail::json::ResultReader(scanner).read();
  } catch (const std::bad_alloc&) {
    scanner.fail_for_memory();
  }
}

BOXWOOD_API Result<double> read_json(const std::filesystem::path& path) {
  const std::string name = detail::reader::printable(path.string());
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    throw JsonError(name + ": error: cannot read the file: this is a folder");
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    const std::string cause = std::generic_category().message(errno);
    throw JsonError(name + ": error: cannot open the file: " + cause);
  }
  return read_json(file, name);
}

}  // namespace boxwood

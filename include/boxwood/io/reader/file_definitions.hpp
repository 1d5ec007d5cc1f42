// The definitions of io/model_file.hpp.
#pragma once

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <istream>
#include <string>
#include <string_view>
#include <system_error>

#include "boxwood/io/model_file.hpp"
#include "boxwood/io/reader/minibex_reader.hpp"
#include "boxwood/io/reader/realpaver_reader.hpp"

namespace boxwood {

BOXWOOD_API Problem read_model(std::istream& input, std::string_view source_name,
                               const OnNotice& on_notice) {
  namespace reader = detail::reader;
  const reader::Source source(reader::read_bytes(input, reader::printable(source_name)),
                              source_name);
  return reader::language_of(source) == reader::Language::minibex
             ? reader::read_with<reader::MinibexReader>(source, on_notice)
             : reader::read_with<reader::RealPaverReader>(source, on_notice);
}

BOXWOOD_API Problem read_model(const std::filesystem::path& path, const OnNotice& on_notice) {
  const std::string name = detail::reader::printable(path.string());
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    throw ModelError(name, "this is a folder, not a model file");
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw ModelError(name, "cannot open the file: " + std::generic_category().message(errno));
  }
  return read_model(file, name, on_notice);
}

}  // namespace boxwood

// Reads a model from a file or a stream, in Minibex or the language of RealPaver. The text tells
// which. Whatever is wrong with the file or the model is a ModelError.
#pragma once

#include <cerrno>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <istream>
#include <new>
#include <string>
#include <string_view>
#include <system_error>

#include "boxwood/io/minibex.hpp"
#include "boxwood/io/reader/language.hpp"
#include "boxwood/io/realpaver.hpp"

namespace boxwood {
namespace detail::reader {

inline std::string read_bytes(std::istream& input, const std::string& name) {
  if (!input) throw ModelError(name, "cannot read the file");
  constexpr std::streamsize block = 1 << 16;
  std::string bytes;
  try {
    // An endless stream is read just far enough to be refused.
    for (std::streamsize count = 1; count > 0 && bytes.size() <= most_bytes;) {
      const std::size_t size = bytes.size();
      bytes.resize(size + block);
      count = input.rdbuf()->sgetn(&bytes[size], block);
      bytes.resize(size + static_cast<std::size_t>(count));
    }
  } catch (const std::ios_base::failure& failure) {
    throw ModelError(name, "cannot read the file: " + failure.code().message());
  } catch (const std::bad_alloc&) {
    throw ModelError(name, out_of_memory);
  }
  return bytes;
}

}  // namespace detail::reader

/// Reads to the end of `input`. Messages call it `source_name`.
inline Problem read_model(std::istream& input, std::string_view source_name,
                          const OnNotice& on_notice = {}) {
  namespace reader = detail::reader;
  const reader::Source source(reader::read_bytes(input, reader::printable(source_name)),
                              source_name);
  return reader::language_of(source) == reader::Language::minibex
             ? reader::read_with<reader::MinibexReader>(source, on_notice)
             : reader::read_with<reader::RealPaverReader>(source, on_notice);
}

inline Problem read_model(const std::filesystem::path& path, const OnNotice& on_notice = {}) {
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

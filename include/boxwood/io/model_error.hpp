// ModelError: why a model file was refused, and where.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace boxwood {

/// what() is "file:line:column: error: cause", then the line and a caret under the place.
class ModelError : public std::runtime_error {
public:
  /// A fault of the file as a whole, such as its absence. Its line and column are 0.
  ModelError(const std::string& file, const std::string& cause)
      : std::runtime_error(file + ": error: " + cause), cause_(cause) {}

  ModelError(const std::string& file, std::size_t line, std::size_t column,
             const std::string& cause, const std::string& excerpt)
      : std::runtime_error(file + ':' + std::to_string(line) + ':' + std::to_string(column) +
                           ": error: " + cause + '\n' + excerpt),
        line_(line),
        column_(column),
        cause_(cause) {}

  /// Both count from 1, and the column counts characters, not bytes.
  std::size_t line() const { return line_; }
  std::size_t column() const { return column_; }

  std::string cause() const { return cause_.what(); }

private:
  std::size_t line_ = 0;
  std::size_t column_ = 0;
  std::runtime_error cause_;  // unlike a string, it is copied without throwing
};

}  // namespace boxwood

// Reads the test vectors of the Interval Test Framework for IEEE 1788, from its .itl files.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "boxwood/interval/interval.hpp"

namespace boxwood::test::itl {

/// One line of the form `operation operands = results;`.
struct Vector {
  std::string source;  ///< the file's name and the line's text
  std::string operation;
  std::vector<std::string> operands;
  std::vector<std::string> results;
};

/// In these files a decimal stands for the nearest double, as it would in C++.
inline double number(const std::string& word) {
  char* end = nullptr;
  const double value = std::strtod(word.c_str(), &end);
  if (word.empty() || *end != '\0') throw std::invalid_argument("not a number: " + word);
  return value;
}

/// An interval, or a number as a point.
inline Interval<double> interval(const std::string& word) {
  if (!word.starts_with('[')) return number(word);
  const std::string inside = word.substr(1, word.find(']') - 1);
  if (inside == "empty") return Interval<double>::empty();
  if (inside == "entire") return Interval<double>::whole();
  const std::size_t comma = inside.find(',');
  if (comma == std::string::npos) return number(inside);
  return {number(inside.substr(0, comma)), number(inside.substr(comma + 1))};
}

inline std::optional<Decoration> decoration(const std::string& word) {
  if (word.ends_with("_trv")) return Decoration::unknown;
  if (word.ends_with("_def")) return Decoration::defined;
  if (word.ends_with("_dac") || word.ends_with("_com")) return Decoration::continuous;
  return std::nullopt;
}

/// Splits a line at white space outside brackets.
inline std::vector<std::string> words(const std::string& line) {
  std::string joined;
  bool inside = false;
  for (const char c : line) {
    inside = c == '[' || (inside && c != ']');
    if (!inside || c != ' ') joined += c;
  }
  std::istringstream stream(joined);
  return {std::istream_iterator<std::string>(stream), {}};
}

inline std::vector<Vector> read(const std::filesystem::path& file) {
  std::ifstream stream(file);
  std::string text(std::istreambuf_iterator<char>(stream), {});
  for (std::size_t at = 0; (at = text.find("/*", at)) != std::string::npos;) {
    text.erase(at, std::min(text.find("*/", at), text.size()) + 2 - at);
  }
  std::vector<Vector> vectors;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    line = line.substr(0, std::min(line.find("//"), line.find(';')));
    const std::size_t equals = line.find('=');
    if (equals == std::string::npos) continue;
    const std::vector<std::string> left = words(line.substr(0, equals));
    if (left.empty()) continue;
    vectors.push_back({file.filename().string() + ':' + line,
                       left.front(),
                       {left.begin() + 1, left.end()},
                       words(line.substr(equals + 1))});
  }
  return vectors;
}

}  // namespace boxwood::test::itl

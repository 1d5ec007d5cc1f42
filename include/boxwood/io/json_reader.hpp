// Reads a result that was written as JSON, with exactly its bounds. Keys may come in any order, and
// unknown ones are passed over. Whatever is wrong with a file is a JsonError.
#pragma once

#include <filesystem>
#include <istream>
#include <string_view>

#include "boxwood/interval/linkage.hpp"
#include "boxwood/io/json.hpp"
#include "boxwood/io/json/error.hpp"

namespace boxwood {

/// Reads to the end of `input`. Messages call it `source_name`.
BOXWOOD_API Result<double> read_json(std::istream& input, std::string_view source_name = "<input>");

BOXWOOD_API Result<double> read_json(const std::filesystem::path& path);

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/io/json/reader_definitions.hpp"
#endif

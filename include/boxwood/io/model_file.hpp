// Reads a model from a file or a stream, in Minibex or the language of RealPaver. The text tells
// which. Whatever is wrong with the file or the model is a ModelError.
#pragma once

#include <filesystem>
#include <istream>
#include <string_view>

#include "boxwood/interval/linkage.hpp"
#include "boxwood/io/minibex.hpp"
#include "boxwood/io/realpaver.hpp"

namespace boxwood {

/// Reads to the end of `input`. Messages call it `source_name`.
BOXWOOD_API Problem read_model(std::istream& input, std::string_view source_name,
                               const OnNotice& on_notice = {});

BOXWOOD_API Problem read_model(const std::filesystem::path& path, const OnNotice& on_notice = {});

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/io/reader/file_definitions.hpp"
#endif

// The definitions of io/minibex.hpp.
#pragma once

#include <string_view>

#include "boxwood/io/minibex.hpp"
#include "boxwood/io/reader/minibex_reader.hpp"

namespace boxwood {

BOXWOOD_API Problem read_minibex(std::string_view text, std::string_view source_name,
                                 const OnNotice& on_notice) {
  return detail::reader::read_with<detail::reader::MinibexReader>({text, source_name}, on_notice);
}

}  // namespace boxwood

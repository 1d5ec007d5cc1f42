// The definitions of io/realpaver.hpp.
#pragma once

#include <string_view>

#include "boxwood/io/reader/realpaver_reader.hpp"
#include "boxwood/io/realpaver.hpp"

namespace boxwood {

BOXWOOD_API Problem read_realpaver(std::string_view text, std::string_view source_name,
                                   const OnNotice& on_notice) {
  return detail::reader::read_with<detail::reader::RealPaverReader>({text, source_name}, on_notice);
}

}  // namespace boxwood

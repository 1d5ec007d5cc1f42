// Writes a result as JSON, in format 1. A bound reads back as exactly the double that was written,
// in any locale and floating-point mode, so the file proves what the result does.
#pragma once

#include <ostream>
#include <string>
#include <string_view>

#include "boxwood/interval/linkage.hpp"
#include "boxwood/search/result.hpp"

namespace boxwood {

/// Writes regions as they come, one a line, and keeps none. The text is not JSON until `finish`,
/// so a file that was cut short cannot pass for a result. Check the stream afterwards.
class JsonWriter {
public:
  /// Starts with the method, precision and variables of `overview`, and its status if final.
  BOXWOOD_API JsonWriter(std::ostream& out, const Result<double>& overview);

  BOXWOOD_API void write(const Region<double>& region);

  /// Ends with what is known only after the search. Call it once.
  BOXWOOD_API void finish(const Result<double>& overview);

private:
  void send() {
    out_->write(text_.data(), std::ssize(text_));
    text_.clear();
  }

  std::ostream* out_;
  bool has_status_;
  bool is_max_ncsp_;
  std::string_view separator_ = "\n  ";
  std::string text_;
};

/// Check the stream afterwards.
BOXWOOD_API void write_json(std::ostream& out, const Result<double>& result);

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/io/json/writer_definitions.hpp"
#endif

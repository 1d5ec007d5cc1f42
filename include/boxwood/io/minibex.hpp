// Reads a model in Minibex, the language of IBEX, as docs/minibex.md describes it.
//
// A decimal means exactly that decimal, and no expression is simplified. Reading never recurses,
// and a model that expands beyond the stated limits is refused.
#pragma once

#include <string_view>

#include "boxwood/interval/constants.hpp"
#include "boxwood/interval/decimal.hpp"
#include "boxwood/interval/linkage.hpp"
#include "boxwood/io/model_error.hpp"
#include "boxwood/io/notice.hpp"
#include "boxwood/model/problem.hpp"

namespace boxwood {

/// `text` may be in UTF-8, UTF-16, UTF-32 or Latin-1. A bad model throws a ModelError, which calls
/// the text `source_name`. An objective is skipped, with a notice.
BOXWOOD_API Problem read_minibex(std::string_view text, std::string_view source_name = "<text>",
                                 const OnNotice& on_notice = {});

}  // namespace boxwood

#ifndef BOXWOOD_COMPILED
#include "boxwood/io/reader/minibex_definitions.hpp"
#endif

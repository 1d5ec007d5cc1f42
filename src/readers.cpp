// The readers of models and results.

#include "boxwood/io/json/reader_definitions.hpp"
#include "boxwood/io/reader/file_definitions.hpp"
#include "boxwood/io/reader/minibex_definitions.hpp"
#include "boxwood/io/reader/realpaver_definitions.hpp"

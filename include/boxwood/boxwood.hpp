// All of Boxwood.
#pragma once

#include <fstream>  // for the streams that the writers take

#include "boxwood/core.hpp"
#include "boxwood/io/checkpoint.hpp"
#include "boxwood/io/csv.hpp"
#include "boxwood/io/json.hpp"
#include "boxwood/io/json_reader.hpp"
#include "boxwood/io/minibex.hpp"
#include "boxwood/io/model_file.hpp"
#include "boxwood/io/realpaver.hpp"
#include "boxwood/io/svg.hpp"

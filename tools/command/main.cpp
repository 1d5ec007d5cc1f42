// The boxwood command: reads a model, searches, and reports.

#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <exception>
#include <filesystem>
#include <iostream>
#include <optional>
#include <system_error>

#include "boxwood/io/json.hpp"
#include "boxwood/io/model_file.hpp"
#include "options.hpp"
#include "output_file.hpp"
#include "search.hpp"
#include "summary.hpp"
#include "terminal.hpp"

namespace boxwood::command {
namespace {

enum ExitStatus : int { complete = 0, failure = 1, bad_input = 2, stopped_early = 3 };

std::size_t memory_limit(const Options& options) {
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  const double bytes = options.megabytes ? *options.megabytes * 1e6 : installed / 2;
  return static_cast<std::size_t>(bytes > 0 ? std::min(bytes, 1e18) : 1e18);
}

std::optional<OutputFile> json_file(const Options& options) {
  if (!options.json || options.json == "-") return std::nullopt;
  if (std::error_code ignored; std::filesystem::equivalent(*options.json, options.model, ignored)) {
    throw UsageError("--json would overwrite the model '" + options.model + "'");
  }
  return OutputFile(*options.json);
}

Result<double> search_watched(const Problem& problem, const Options& options) {
  ProgressLine progress;
  return search(problem, options,
                {.precision = options.precision,
                 .time_limit = options.time_limit,
                 .node_limit = options.node_limit,
                 .result_limit = options.result_limit,
                 .memory_limit = memory_limit(options),
                 .interrupt = &catch_interrupts(),
                 .on_progress = [&](const Stats& stats) { progress.show(stats); }});
}

ExitStatus solve(const Options& options) {
  const Problem problem =
      options.model == "-" ? read_model(std::cin, "<stdin>") : read_model(options.model);
  const std::optional<OutputFile> file = json_file(options);
  const Result<double> result = search_watched(problem, options);

  // The file comes first, since a closed pipe ends the process; but it must not cost the summary.
  std::exception_ptr file_error;
  try {
    if (file) file->write([&](std::ostream& out) { write_json(out, result); });
  } catch (const std::runtime_error&) {
    file_error = std::current_exception();
  }
  if (options.json == "-") {
    write_json(std::cout, result);
  } else {
    print_summary(std::cout, options, problem, result);
  }
  if (file_error) std::rethrow_exception(file_error);
  if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
  return result.status == Status::complete ? complete : stopped_early;
}

}  // namespace
}  // namespace boxwood::command

int main(int argc, char** argv) {
  using namespace boxwood::command;
  try {
    const std::optional<Options> options = parse_options(argc, argv);
    return options ? solve(*options) : complete;
  } catch (const boxwood::ModelError& error) {
    std::cerr << error.what() << '\n';
    return bad_input;
  } catch (const UsageError& error) {
    std::cerr << "boxwood: error: " << error.what() << '\n';
    return bad_input;
  } catch (const std::exception& error) {
    std::cerr << "boxwood: error: " << error.what() << '\n';
    return failure;
  }
}

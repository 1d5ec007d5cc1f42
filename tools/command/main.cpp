// The boxwood command: reads a model, searches, and reports; or draws a result.

#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <iostream>
#include <optional>
#include <system_error>

#include "boxwood/io/json/error.hpp"
#include "boxwood/io/model_file.hpp"
#include "options.hpp"
#include "output_file.hpp"
#include "plot.hpp"
#include "search.hpp"
#include "summary.hpp"
#include "terminal.hpp"

namespace boxwood::command {
namespace {

enum ExitStatus : std::uint8_t { complete = 0, failure = 1, bad_input = 2, stopped_early = 3 };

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

Result<double> search_watched(const Problem& problem, const Options& options, Report report) {
  // On one screen, the line of progress would wipe out lines of the JSON.
  const bool is_screen_taken = options.json == "-" && isatty(STDOUT_FILENO) != 0;
  ProgressLine progress;
  return search(problem, options,
                {.precision = options.precision,
                 .time_limit = options.time_limit,
                 .node_limit = options.node_limit,
                 .result_limit = options.result_limit,
                 .memory_limit = memory_limit(options),
                 .interrupt = &catch_interrupts(),
                 .on_progress =
                     [&](const Stats& stats) {
                       if (!is_screen_taken) progress.show(stats);
                     }},
                report);
}

ExitStatus solve(const Options& options) {
  const Problem problem = weighted(
      options.model == "-" ? read_model(std::cin, "<stdin>") : read_model(options.model), options);
  const std::optional<OutputFile> file = json_file(options);
  Summary summary(options, problem);
  std::optional<Result<double>> overview;
  const auto search_into = [&](std::ostream* json, Summary* totals) {
    overview = search_watched(problem, options, {json, totals});
  };

  // The file comes first, since a closed pipe ends the process; but it must not cost the summary.
  std::exception_ptr file_error;
  if (file) {
    try {
      file->write([&](std::ostream& out) { search_into(&out, &summary); });
    } catch (const std::runtime_error&) {
      if (!overview) throw;
      file_error = std::current_exception();
    }
  } else if (options.json) {
    search_into(&std::cout, nullptr);
  } else {
    search_into(nullptr, &summary);
  }
  if (options.json != "-") summary.print(std::cout, *overview);
  if (file_error) std::rethrow_exception(file_error);
  if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
  return overview->status == Status::complete ? complete : stopped_early;
}

}  // namespace
}  // namespace boxwood::command

int main(int argc, char** argv) {
  using namespace boxwood::command;
  try {
    const std::optional<Options> options = parse_options(argc, argv);
    if (!options) return complete;
    if (!options->plot) return solve(*options);
    plot(*options->plot);
    return complete;
  } catch (const boxwood::JsonError& error) {
    std::cerr << error.what() << '\n';
    return bad_input;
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

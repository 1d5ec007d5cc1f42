#include "command.hpp"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <iostream>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "boxwood/interval/nearest_rounding.hpp"
#include "boxwood/io/json/error.hpp"
#include "boxwood/io/model_file.hpp"
#include "machine.hpp"
#include "output_file.hpp"
#include "plot.hpp"
#include "saved_search.hpp"
#include "signals.hpp"
#include "summary.hpp"
#include "system.hpp"
#include "terminal.hpp"

namespace boxwood::command {
namespace {

enum ExitStatus : std::uint8_t { complete = 0, failure = 1, bad_input = 2, stopped_early = 3 };

std::optional<OutputFile> output_file(const std::optional<std::string>& name) {
  if (!name || name == "-") return std::nullopt;
  return std::optional<OutputFile>(std::in_place, *name);
}

/// Runs `action` with the file, or else with standard output or with none, as the name says.
void with_stream(std::optional<OutputFile>& file, const std::optional<std::string>& name,
                 const std::function<void(std::ostream*)>& action) {
  if (!file) return action(name ? &std::cout : nullptr);
  file->write([&](std::ostream& out) { action(&out); });
}

/// The time that reading takes comes off the time limit.
Problem read_problem(const Options& options, std::optional<double>& time_limit) {
  const auto start = std::chrono::steady_clock::now();
  const auto tell = [](const std::string& notice) { std::cerr << notice << '\n'; };
  Problem problem = weighted(options.model == "-" ? read_model(std::cin, "<stdin>", tell)
                                                  : read_model(options.model, tell),
                             options);
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  if (time_limit) time_limit = std::max(*time_limit - spent.count(), 0.0);
  return problem;
}

ExitStatus solve(const Options& options, const Searcher& searcher) {
  stop_at_signals(options.time_limit);
  Settings settings = settings_of(options);
  const Problem problem = read_problem(options, settings.time_limit);
  require_distinct_files(options);
  std::optional<OutputFile> json_file = output_file(options.json);
  std::optional<OutputFile> csv_file = output_file(options.csv);
  SavedSearch saved(options);
  const bool is_output_taken = options.json == "-" || options.csv == "-";
  const bool has_summary = !is_output_taken && !options.is_quiet;
  Summary summary(options, problem);
  std::optional<Result<double>> overview;

  const auto search_into = [&](std::ostream* json, std::ostream* csv) {
    // On one screen, the line of progress would wipe out lines of the result.
    const bool shows_progress =
        !options.is_quiet && !(is_output_taken && system::is_terminal(stdout));
    ProgressLine progress;
    if (shows_progress) settings.on_progress = [&](const Stats& stats) { progress.show(stats); };
    Report report(json, csv, has_summary ? &summary : nullptr);
    Result<double> result = searcher(problem, options, settings, saved.job(report));
    saved.finish(result);
    report.finish(result);
    overview = std::move(result);
  };

  // The files come first, since standard output may block. An error after the search is held
  // back, so that a bad table does not cost the JSON, nor either of them the summary.
  std::exception_ptr file_error;
  const auto deferring_file_error = [&](const std::function<void()>& write) {
    try {
      write();
    } catch (const std::runtime_error&) {
      if (!overview) throw;
      file_error = std::current_exception();
    }
  };
  deferring_file_error([&] {
    with_stream(json_file, options.json, [&](std::ostream* json) {
      deferring_file_error([&] {
        with_stream(csv_file, options.csv, [&](std::ostream* csv) { search_into(json, csv); });
      });
    });
  });
  if (has_summary) summary.print(std::cout, *overview, !file_error && !saved.has_failed());
  if (file_error) std::rethrow_exception(file_error);
  // A summary that nobody waits for is no loss.
  if (!std::cout.flush() && (is_output_taken || !system::has_reader_left())) {
    throw std::runtime_error("cannot write to standard output");
  }
  if (saved.has_failed()) return failure;
  return overview->status == Status::complete ? complete : stopped_early;
}

}  // namespace

int run_command(int argc, const char* const* argv, const Searcher& searcher) {
  const detail::NearestRounding mode;  // a library may have changed it on loading
  system::prepare_standard_streams();
  try {
    const std::optional<Options> options = parse_options(argc, argv);
    if (!options) return complete;
    if (!options->plot) return solve(*options, searcher);
    plot(*options->plot);
    return complete;
  } catch (const JsonError& error) {
    std::cerr << error.what() << '\n';
    return bad_input;
  } catch (const ModelError& error) {
    std::cerr << error.what() << '\n';
    return bad_input;
  } catch (const UsageError& error) {
    std::cerr << "boxwood: error: " << error.what() << '\n';
    return bad_input;
  } catch (const std::bad_alloc&) {
    std::cerr << "boxwood: error: out of memory\n";
    return failure;
  } catch (const std::exception& error) {
    std::cerr << "boxwood: error: " << error.what() << '\n';
    return failure;
  }
}

}  // namespace boxwood::command

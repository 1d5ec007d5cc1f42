#include "plot.hpp"

#include <cstddef>
#include <filesystem>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <system_error>
#include <utility>
#include <vector>

#include "boxwood/io/json_reader.hpp"
#include "boxwood/io/svg.hpp"
#include "output_file.hpp"
#include "signals.hpp"

namespace boxwood::command {
namespace {

std::optional<OutputFile> svg_file(const PlotOptions& options) {
  if (options.output == "-") return std::nullopt;
  if (std::error_code ignored;
      std::filesystem::equivalent(options.output, options.result, ignored)) {
    throw UsageError("-o would overwrite the result '" + options.result + "'");
  }
  return std::optional<OutputFile>(std::in_place, options.output);
}

Box<double> view_of(const std::vector<double>& bounds) {
  if (bounds.size() % 2 != 0) throw UsageError("--view: each axis needs two bounds");
  Box<double> view(bounds.size() / 2);
  for (std::size_t i = 0; i < view.size(); ++i) view[i] = {bounds[2 * i], bounds[2 * i + 1]};
  return view;
}

}  // namespace

void plot(const PlotOptions& options) try {
  exit_at_signals();
  const SvgSettings settings{.axes = options.axes,
                             .view = view_of(options.view),
                             .size = options.size.value_or(SvgSettings{}.size),
                             .edges = !options.hides_edges};
  std::optional<OutputFile> file = svg_file(options);
  const Result<double> result =
      options.result == "-" ? read_json(std::cin, "<stdin>") : read_json(options.result);
  const auto draw = [&](std::ostream& out) { write_svg(out, result, settings); };
  if (file) return file->write(draw);
  draw(std::cout);
  if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
} catch (const std::invalid_argument& error) {
  throw UsageError(error.what());
}

}  // namespace boxwood::command

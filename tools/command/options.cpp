#include "options.hpp"

#include <CLI/CLI.hpp>

#include "boxwood/interval/instruction_set.hpp"
#include "option_kinds.hpp"

namespace boxwood::command {
namespace {

Names<Method> methods() {
  return {{"auto", Method::automatic},   {"roots", Method::roots},
          {"dmbc", Method::dmbc},        {"dmbc+", Method::dmbc_plus},
          {"uca5", Method::uca5},        {"uca6", Method::uca6},
          {"uca6+", Method::uca6_plus},  {"parallelepiped", Method::parallelepiped},
          {"max-ncsp", Method::max_ncsp}};
}

void add_policies(CLI::App& app, Options& options) {
  add_choice<Method>(app, "--method", "The strategy", methods(),
                     [&](Method method) { options.method = method; });
  add_choice<Contraction>(
      app, "--contractor", "Contractors to run in turn, such as hc4,newton",
      {{"auto", Contraction::automatic},
       {"hc4", Contraction::hc4},
       {"bc3", Contraction::bc3},
       {"bc4", Contraction::bc4},
       {"shave", Contraction::shave},
       {"newton", Contraction::newton},
       {"linear", Contraction::linear},
       {"parametric", Contraction::parametric},
       {"homotopy", Contraction::homotopy}},
      [&](Contraction contractor) { options.contractors.push_back(contractor); })
      ->type_name("LIST")
      ->delimiter(',')
      ->take_all();
  add_choice<Traversal>(app, "--order", "Which node is explored next",
                        {{"auto", Traversal::automatic},
                         {"dfs", Traversal::dfs},
                         {"bfs", Traversal::bfs},
                         {"mdfs", Traversal::mdfs},
                         {"dmdfs", Traversal::dmdfs},
                         {"best-first", Traversal::best_first},
                         {"moderate-first", Traversal::moderate_first}},
                        [&](Traversal order) { options.order = order; });
  app.add_flag_callback(
      "--bfs", [&] { options.order = Traversal::bfs; }, "The same as --order bfs");
  add_choice<Split>(app, "--split", "Which variable is split",
                    {{"auto", Split::automatic},
                     {"round-robin", Split::round_robin},
                     {"largest", Split::largest},
                     {"columns", Split::columns},
                     {"max-smear", Split::max_smear},
                     {"smear-sum", Split::smear_sum},
                     {"nonlinear-smear", Split::nonlinear_smear}},
                    [&](Split split) { options.split = split; });
  add_choice<Gaps>(app, "--gaps", "Split at gaps, and by --split where there is none",
                   {{"off", Gaps::off},
                    {"alg", Gaps::alg},
                    {"rlg", Gaps::rlg},
                    {"asg", Gaps::asg},
                    {"rsg", Gaps::rsg}},
                   [&](Gaps gaps) { options.gaps = gaps; });
  add_variables(app, "--never-split", "Variables that are never split, such as x,y",
                options.never_split);
  app.add_flag("--first-proof", options.first_proof,
               "Keep the pieces of a manifold as large as they are when proved");
}

void add_max_ncsp(CLI::App& app, Options& options) {
  add_choice<Algorithm>(app, "--algorithm", "The algorithm of max-ncsp",
                        {{"auto", Algorithm::automatic},
                         {"split-eval", Algorithm::split_eval},
                         {"midpoint", Algorithm::midpoint},
                         {"local-search", Algorithm::local_search}},
                        [&](Algorithm algorithm) { options.algorithm = algorithm; });
  add_number(app, "--seed", "The seed of the local search", options.seed)->type_name("N");
  const auto add_list = [&](const std::string& flag, const std::string& help) {
    return app.add_option(flag)->description(help)->type_name("LIST")->delimiter(',')->take_all();
  };
  add_list("--require", "Constraints that must hold in max-ncsp, counted from 0, such as 0,3")
      ->each([&](const std::string& word) {
        options.required.push_back(read_number<std::size_t>("--require", word));
      });
  add_list("--weight", "What constraints count for in max-ncsp, such as 0=5,3=2")
      ->each([&](const std::string& word) {
        const std::size_t sign = word.find('=');
        if (sign == std::string::npos)
          throw UsageError("--weight: '" + word + "' is not of the form 3=2");
        options.weights.emplace_back(read_number<std::size_t>("--weight", word.substr(0, sign)),
                                     read_number<std::size_t>("--weight", word.substr(sign + 1)));
      });
}

/// An option that the method would ignore is more likely a mistake than a wish.
void check_method(const CLI::App& solve, const Options& options) {
  const bool is_max_ncsp = options.method == Method::max_ncsp;
  for (const std::string flag : {"--algorithm", "--seed", "--require", "--weight"}) {
    if (!is_max_ncsp && solve.count(flag) > 0) throw UsageError(flag + " needs --method max-ncsp");
  }
  if (!is_max_ncsp && options.order == Traversal::best_first)
    throw UsageError("--order best-first needs --method max-ncsp");
  if (options.order == Traversal::moderate_first && options.method != Method::roots)
    throw UsageError("--order moderate-first needs --method roots");
  if (is_max_ncsp &&
      (options.gaps != Gaps::off || options.contractors != std::vector{Contraction::automatic})) {
    throw UsageError(
        "--contractor and --gaps assume that all constraints hold, so max-ncsp cannot take them");
  }
}

void add_distance(CLI::App& app, Options& options) {
  add_choice<Metric>(app, "--distance", "The norm of mdfs and dmdfs",
                     {{"euclidean", Metric::euclidean}, {"max", Metric::max}},
                     [&](Metric metric) { options.metric = metric; });
  app.add_flag("--scale-distance", options.scaled,
               "Measure each variable as a share of its domain");
  add_variables(app, "--distance-over", "Measure only these variables", options.distance_over);
}

void add_limits(CLI::App& app, Options& options) {
  add_number(app, "-t,--timeout,--time-limit", "Stop after this many seconds", options.time_limit)
      ->type_name("S");
  add_number(app, "--node-limit", "Stop after this many nodes", options.node_limit)->type_name("N");
  add_number(app, "--result-limit", "Stop after this many regions that are not pending",
             options.result_limit)
      ->type_name("N");
  add_number(app, "--memory-limit", "Stop at this many megabytes. Default: half of what there is",
             options.megabytes, false)
      ->type_name("MB");
}

void add_long_runs(CLI::App& app, Options& options, std::optional<double>& seconds) {
  add_number(app, "--threads", "The most threads that search. Default: one for each core",
             options.threads, false)
      ->type_name("N");
  app.add_option("--resume", options.resume, "Go on from this result of the same model")
      ->type_name("FILE");
  app.add_option("--checkpoint", options.checkpoint,
                 "Save the search there now and then, and go on from it if it exists")
      ->type_name("FILE");
  add_number(app, "--checkpoint-every", "Seconds between checkpoints. Default: 60", seconds)
      ->type_name("S")
      ->needs("--checkpoint");
}

void add_output(CLI::App& app, Options& options) {
  app.add_option("--json", options.json, "Write the result there; - replaces the summary with it")
      ->type_name("FILE");
  app.add_option("--csv", options.csv, "Write the boxes there as a table; - as for --json")
      ->type_name("FILE");
  app.add_flag("-s,--sols,--all", options.list_all,
               "List every region and variable in the summary");
  app.add_flag("-q,--quiet", options.is_quiet, "Print no summary, progress or note");
}

CLI::App& add_plot(CLI::App& app, PlotOptions& options) {
  CLI::App& plot = *app.add_subcommand("plot", "Draw a result as SVG");
  plot.add_option("RESULT", options.result, "The file from solve --json, or - for standard input")
      ->required();
  plot.add_option("-o,--output", options.output, "The SVG file, or - for standard output")
      ->type_name("FILE")
      ->take_last()
      ->required();
  add_variables(plot, "--axes", "The variables across and up, such as x,y. Default: the first two",
                options.axes);
  plot.add_option("--view", options.view, "The bounds of each axis, such as 0,1,-2,2")
      ->type_name("LIST")
      ->delimiter(',')
      ->allow_extra_args(false);
  add_number(plot, "--size", "The longer side of the frame, in pixels", options.size, false)
      ->type_name("N")
      ->take_last();
  plot.add_flag("--no-edges", options.hides_edges, "Leave out the edges of boxes");
  return plot;
}

}  // namespace

Method method_named(const std::string& name) {
  for (const auto& [known, method] : methods()) {
    if (known == name) return method;
  }
  return Method::automatic;
}

std::optional<Options> parse_options(int argc, const char* const* argv) {
  Options options;
  CLI::App app("Finds every solution of nonlinear equations and inequalities, with proof.",
               "boxwood");
  app.set_version_flag("--version", [] {
    return std::string("boxwood " BOXWOOD_VERSION "\ninstruction set: ").append(instruction_set());
  });
  app.footer(
      "Exit status: 0 complete, 3 stopped early with a valid result, 2 bad input, 1 otherwise.");

  CLI::App& solve = *app.add_subcommand("solve", "Solve a Minibex or RealPaver model");
  // So that a script can override an option by giving it again.
  solve.option_defaults()->take_last();
  solve.add_option("MODEL", options.model, "The model's file, or - for standard input")
      ->multi_option_policy(CLI::MultiOptionPolicy::Throw)
      ->required();
  add_number(solve, "-e,--eps-min,--eps", "The absolute precision. Default: to suit the problem",
             options.precision, false)
      ->type_name("E");
  add_number(solve, "--rel-eps", "The precision as a share of each variable's magnitude",
             options.relative_precision, false)
      ->type_name("R");
  add_policies(solve, options);
  add_distance(solve, options);
  add_max_ncsp(solve, options);
  add_limits(solve, options);
  std::optional<double> checkpoint_seconds;
  add_long_runs(solve, options, checkpoint_seconds);
  add_output(solve, options);

  PlotOptions plot_options;
  const CLI::App& plot = add_plot(app, plot_options);
  app.require_subcommand(0, 1);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const std::string command = plot.parsed() ? "plot" : "solve";
    throw UsageError(error.what() + ("; see boxwood " + command + " --help"));
  }
  if (plot.parsed()) {
    options.plot = std::move(plot_options);
    return options;
  }
  if (!solve.parsed()) throw UsageError("say what to do, as in: boxwood solve MODEL");
  if (options.contractors.empty()) options.contractors = {Contraction::automatic};
  options.checkpoint_seconds = checkpoint_seconds.value_or(options.checkpoint_seconds);
  check_method(solve, options);
  return options;
}

}  // namespace boxwood::command

// The command line of `boxwood solve` and `boxwood plot`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace boxwood::command {

enum class Method : std::uint8_t {
  automatic,
  roots,
  dmbc,
  dmbc_plus,
  uca5,
  uca6,
  uca6_plus,
  parallelepiped,
  max_ncsp
};
enum class Algorithm : std::uint8_t { automatic, split_eval, midpoint, local_search };
enum class Contraction : std::uint8_t {
  automatic,
  hc4,
  bc3,
  bc4,
  shave,
  newton,
  linear,
  parametric,
  homotopy
};
enum class Traversal : std::uint8_t {
  automatic,
  dfs,
  bfs,
  mdfs,
  dmdfs,
  best_first,
  moderate_first
};
enum class Metric : std::uint8_t { euclidean, max };
enum class Gaps : std::uint8_t { off, alg, rlg, asg, rsg };
enum class Split : std::uint8_t {
  automatic,
  round_robin,
  largest,
  columns,
  max_smear,
  smear_sum,
  nonlinear_smear
};

struct PlotOptions {
  std::string result;
  std::string output;
  std::vector<std::string> axes;
  std::vector<double> view;  ///< the bounds of each axis in turn
  std::optional<int> size;
  bool hides_edges = false;
};

struct Options {
  std::optional<PlotOptions> plot;  ///< if it is set, the rest has no meaning

  std::string model;
  std::optional<std::string> json;
  std::optional<std::string> csv;
  bool list_all = false;
  bool is_quiet = false;

  std::optional<std::size_t> threads;
  std::optional<std::string> resume;
  std::optional<std::string> checkpoint;
  double checkpoint_seconds = 60;

  Method method = Method::automatic;
  std::vector<Contraction> contractors;  ///< never empty
  Traversal order = Traversal::automatic;
  Split split = Split::automatic;
  Gaps gaps = Gaps::off;
  std::vector<std::string> never_split;
  bool first_proof = false;

  Algorithm algorithm = Algorithm::automatic;
  std::optional<std::size_t> seed;
  std::vector<std::size_t> required;
  std::vector<std::pair<std::size_t, std::size_t>> weights;  ///< of some constraints

  Metric metric = Metric::euclidean;
  bool scaled = false;
  std::vector<std::string> distance_over;

  std::optional<double> precision;
  std::optional<double> relative_precision;
  std::optional<double> time_limit;
  std::optional<std::size_t> node_limit;
  std::optional<std::size_t> result_limit;
  std::optional<double> megabytes;
};

/// The user asked for something that cannot be done.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Automatic if no method has that name.
Method method_named(const std::string& name);

/// Gives nothing if it has answered a request for help or for the version. Throws UsageError.
std::optional<Options> parse_options(int argc, const char* const* argv);

}  // namespace boxwood::command

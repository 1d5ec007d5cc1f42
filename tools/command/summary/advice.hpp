// What the regions of a result mean, and what a user can do about them. A hint names only actions
// that can help with this model, method and result.
#pragma once

#include <string>

#include "../options.hpp"
#include "boxwood/search/result.hpp"
#include "group.hpp"
#include "model_facts.hpp"

namespace boxwood::command {

struct Explanation {
  std::string meaning;
  std::string action{};  ///< empty if nothing is left to do
};

struct Advice {
  const Options& options;
  const ModelFacts& model;
  const Result<double>& overview;
  bool are_files_written;

  bool seeks_roots() const { return method_named(overview.method) == Method::roots; }

  Explanation about(Kind kind, Reason reason, const Group& group) const;

  /// For a search that stopped early.
  std::string to_go_on(const Group& pending) const;

  /// For a search that proved that there is no solution. It may be empty.
  std::string without_solution() const;

  /// How to get a picture of the result.
  std::string to_plot() const;

private:
  Explanation about_boundary(const Group& group) const;
  Explanation about_edge(const Group& group) const;
  Explanation about_singular(const Group& group) const;
  std::string to_thin(const Group& group) const;
  bool is_at_precision(const Group& group) const;
  bool has_json_file() const { return are_files_written && options.json.has_value(); }
};

}  // namespace boxwood::command

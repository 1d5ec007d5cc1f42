// A short account of a result, for people. It keeps only the regions that it may list.
#pragma once

#include <cstddef>
#include <map>
#include <ostream>
#include <utility>
#include <vector>

#include "boxwood/model/problem.hpp"
#include "boxwood/search/query/measures.hpp"
#include "conflicts.hpp"
#include "options.hpp"

namespace boxwood::command {

class Summary {
public:
  /// Both must outlive it.
  Summary(const Options& options, const Problem& problem);

  bool lists_all() const { return options_->list_all; }

  void add(Region<double>&& region);
  void print(std::ostream& out, const Result<double>& overview) const;

private:
  void print_regions(std::ostream& out, const Result<double>& overview) const;
  void print_totals(std::ostream& out) const;

  const Options* options_;
  const Problem* problem_;
  std::size_t variables_;  // listed for each region
  std::size_t room_;       // for so many regions
  std::vector<Region<double>> listed_;
  std::map<std::pair<Kind, Reason>, std::size_t> counts_;
  VolumeBounds<double> volume_;
  Conflicts conflicts_;
  bool has_unbounded_rest_ = false;
};

}  // namespace boxwood::command

// A short account of a result, for people: the proved roots, the other regions if they are few, and
// what to do about those that are not settled. It keeps only the regions that it may list.
#pragma once

#include <cstddef>
#include <map>
#include <ostream>
#include <utility>
#include <vector>

#include "boxwood/model/problem.hpp"
#include "boxwood/search/query/measures.hpp"
#include "options.hpp"
#include "summary/advice.hpp"
#include "summary/conflicts.hpp"
#include "summary/group.hpp"
#include "summary/model_facts.hpp"
#include "summary/root_list.hpp"

namespace boxwood::command {

class Summary {
public:
  /// Both must outlive it.
  Summary(const Options& options, const Problem& problem);

  bool lists_all() const { return options_->list_all; }

  void add(Region<double>&& region);

  /// Hints name the output files only if `are_files_written`.
  void print(std::ostream& out, const Result<double>& overview, bool are_files_written) const;

private:
  const Group& group(Kind kind, Reason reason = Reason::none) const;

  void print_heading(std::ostream& out, const Result<double>& overview) const;
  void print_regions(std::ostream& out, const Advice& advice) const;
  void print_totals(std::ostream& out, const Advice& advice) const;
  void print_reach(std::ostream& out, const Advice& advice) const;
  void print_ending(std::ostream& out, const Advice& advice) const;

  const Options* options_;
  ModelFacts model_;
  std::size_t variables_;  // listed for each region
  std::size_t room_;       // for so many regions
  RootList roots_;
  std::vector<Region<double>> listed_;
  std::size_t listable_ = 0;  // those that would be listed, given the room
  std::map<std::pair<Kind, Reason>, Group> groups_;
  VolumeBounds<double> volume_;
  Conflicts conflicts_;
};

}  // namespace boxwood::command
